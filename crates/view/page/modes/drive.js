// A drive from a file: at each step its status, its hypotheses and their uncertainty.

import { PICTURES } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted, inDegrees, percent, pose, rounded } from "../core/wording.js";
import { inks } from "../draw/colours.js";
import { READING_KEYS, indexTrack, recordingCommand } from "./recordings.js";

/** @import {Fact} from "../core/dom.js" */
/** @import {Point, Step} from "../core/schema.js" */
/** @import {Mode, Track} from "../core/shown.js" */
/** @import {Pen} from "../draw/pen.js" */

/** Hypotheses after the likeliest this many are not drawn. */
const MOST_DRAWN = 60;

/** @param {Step} step */
const inkOf = ({ status }) => (status === "localized" ? inks.blue : status === "searching" ? inks.orange : inks.muted);

/**
 * The stretches of each drive over which the robot is localized.
 * @param {Step[]} steps
 */
function stretches(steps) {
  /** @type {Point[][]} */
  const lines = [];
  steps.forEach(({ drive, status, hypotheses: [best] }, index) => {
    if (status !== "localized") return;
    if (steps[index - 1]?.status !== status || steps[index - 1].drive !== drive) lines.push([]);
    lines[lines.length - 1].push([best.pose[0], best.pose[1]]);
  });
  return lines;
}

/**
 * @param {Pen} pen
 * @param {Step} step
 */
function drawHypotheses(pen, step) {
  const drawn = step.hypotheses.slice(0, MOST_DRAWN).reverse();
  for (const { pose: mean, covariance, weight } of drawn) {
    const ellipse = pen.ellipse(mean, covariance);
    pen.fill(ellipse, inkOf(step), 0.04 + 0.22 * Math.sqrt(weight));
    pen.stroke(ellipse, inkOf(step), 1, 0.25 + 0.6 * Math.sqrt(weight));
  }
  for (const { pose: mean, weight } of drawn) pen.pointer(mean, inkOf(step), 4 + 8 * Math.sqrt(weight));
}

/**
 * @param {Step} step
 * @returns {Fact[]}
 */
function factsOf({ status, hypotheses }) {
  const best = hypotheses.at(0);
  if (!best) return [["Status", status]];
  const [[xx], [, yy], [, , hh]] = best.covariance;
  return [
    ["Status", status],
    ["Hypotheses", `${hypotheses.length}; the best has ${percent(best.weight)}`],
    ["Best pose", pose(best.pose)],
    ["Deviation", `${rounded(Math.sqrt(xx + yy))} and ${inDegrees(Math.sqrt(hh))}°`],
  ];
}

/**
 * Each step is a bar in its status's colour, as high as its best hypothesis is likely.
 * @param {Step[]} steps
 * @returns {Track}
 */
function timeline(steps) {
  const track = indexTrack("step", steps.length);
  return {
    ...track,
    label: "Step",
    unit: "step",
    pace: Math.max(5, steps.length / 120),
    caption() {
      const { status, drive } = steps[track.position()];
      const which = steps[0].drive === steps[steps.length - 1].drive ? "" : ` in the drive ${drive}`;
      return [`Step ${track.value()}: ${status}${which}.`, "Each bar is the best hypothesis’s weight: blue if localized, orange if searching, grey if lost."];
    },
    look: steps,
    plot(context, across, base) {
      const stride = Math.ceil(steps.length / (across(track.max) - across(0) + 1));
      const width = Math.min(16, across(stride) - across(0));
      for (let index = 0; index < steps.length; index += stride) {
        const height = 3 + (base - 22) * (steps[index].hypotheses[0]?.weight ?? 0);
        Object.assign(context, { fillStyle: inkOf(steps[index]), globalAlpha: 0.7 });
        context.fillRect(across(index) - width / 2, base - height, width > 5 ? width - 2 : width + 0.5, height);
      }
    },
  };
}

/** @type {Mode} */
export const track = {
  title: "Where did it drive?",
  hint: "It starts with no idea where it is. Each ellipse holds a hypothesis with 99% probability.",
  question: () => state.pick(["drive", ...READING_KEYS]),
  async answer(ask, { drive, ...options }) {
    if (!drive) return { summary: () => "Open or drop a table with odometry and readings, or a bag." };
    const params = { readings: drive, ...options };
    const lines = (await (await ask("track", params)).text()).trim().split("\n");
    const [{ warnings }, ...steps] = /** @type {[{warnings?: string[]}, ...Step[]]} */ (lines.map((line) => JSON.parse(line)));
    if (!steps.length) return { summary: () => "The drive has no steps", warnings };
    const slider = timeline(steps);
    const localized = steps.filter(({ status }) => status === "localized").length;
    const formats = [...PICTURES, "json", "csv", "tum", "geojson"];
    return {
      summary: () => `${counted(steps.length, "step")}, ${localized.toLocaleString("en")} localized`,
      facts: () => factsOf(steps[slider.position()]),
      warnings,
      source: { route: "track", params, command: recordingCommand("track", params), formats },
      paint: (pen) => pen.stroke(pen.path(stretches(steps)), inks.blue, 2, 0.22),
      mark(pen) {
        const step = steps[slider.position()];
        const sofar = steps.slice(0, slider.position() + 1).filter((earlier) => earlier.drive === step.drive);
        pen.stroke(pen.path(stretches(sofar)), inks.blue, 2.5);
        drawHypotheses(pen, step);
      },
      track: slider,
    };
  },
};
