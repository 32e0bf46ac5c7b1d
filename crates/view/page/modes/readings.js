// One reading, and a pair.

import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { chosenBands, exactHeading } from "./bands.js";
import { lengthTrack, toDigits } from "./lengths.js";
import { posesScene } from "./poses.js";

/** @import {Mode} from "../core/shown.js" */

/** @type {Mode["answer"]} */
const answer = (ask, question, window) => posesScene(ask, question, window, chosenBands);

/**
 * Text such as `sqrt(2)` has its value once the server has answered to it.
 * @param {string} key
 */
const valueOf = (key) => state.number(key, shown.scene?.sketch?.readings.reduce((a, b) => a + b) ?? 0);

/** @type {Mode} */
export const single = {
  title: "Where can it be, if it reads one distance?",
  hint: "Drag the slider, or type a reading exactly, such as 3/2 or sqrt(2). Point at the answer to see the beam.",
  question: () => ({ ...state.pick(["reading"]), ...exactHeading() }),
  answer,
  hasPoses: true,
  track: (plan) =>
    lengthTrack(plan, {
      of: "single",
      noun: "reading",
      text: () => state.get("reading"),
      value: () => valueOf("reading"),
      choose: (reading) => ({ reading }),
    }),
};

/** @param {0 | 1} index */
const part = (index) => state.number(["ahead", "behind"][index], shown.scene?.sketch?.readings[index] ?? 1);
const sum = () => (state.isChosen("sum") ? valueOf("sum") : part(0) + part(1));

/** The share of the sum that is ahead. It is kept while the slider moves, or rounding would shift it. */
let held = { ahead: "", share: 0.5 };

/** @type {Mode} */
export const antipodal = {
  title: "Where can it be, if it reads ahead and behind?",
  hint: "Only the sum decides which curves exist, so that is what the slider moves.",
  question: () => ({ ...state.pick(["ahead", state.isChosen("sum") ? "sum" : "behind"]), ...exactHeading() }),
  answer,
  hasPoses: true,
  track: (plan) =>
    lengthTrack(plan, {
      of: "antipodal",
      noun: "sum",
      text: () => state.get("sum") || `${state.get("ahead")}\n${state.get("behind")}`,
      value: sum,
      choose(text, value) {
        const share = held.ahead === state.get("ahead") && state.isChosen("sum") ? held.share : Math.min(part(0) / sum(), 0.99) || 0.5;
        held = { ahead: toDigits(share * value), share };
        return { sum: text, ahead: held.ahead, behind: "" };
      },
    }),
};
