// The slider of a reading or a sum: its density, its critical values, and what changes at one.

import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { capitalized, counted, edge, point, rounded, within } from "../core/wording.js";
import { inks } from "../draw/colours.js";
import { Critical } from "./critical.js";

/** @import {Change, Params} from "../core/schema.js" */
/** @import {Plan, Track} from "../core/shown.js" */

/**
 * @typedef {object} Quantity
 * @property {string} of The question that it belongs to.
 * @property {string} noun
 * @property {() => string} text Its exact text, or that of two parts with a newline between them.
 * @property {() => number} value
 * @property {(text: string, value: number) => Params} choose
 */

const MAX = 1000;

/** @type {Record<string, string>} */
const EVENTS = {
  I: "a beam through two vertices first reaches the further one",
  II: "a beam through two vertices runs out of room behind",
  III: "a beam that touches a vertex first reaches a wall behind",
  IV: "a beam from a wall past a vertex is as long as it can be",
  V: "the beam first reaches a vertex, square to its wall",
};

/** @param {number} value */
export const toDigits = (value) => String(+value.toPrecision(4));

/** @type {Record<string, string>} */
const PAIR_EVENTS = {
  appears: "a curve appears",
  vanishes: "a curve vanishes",
  merges: "two curves merge",
  splits: "a curve splits",
  switches: "a curve’s end passes to another vertex or wall",
  isolated: "an isolated pose fits",
};

/** @param {Change} change */
function described({ type, kind, edge: wall, vertex }) {
  if (kind) return `${PAIR_EVENTS[kind]}, by the vertex ${point(vertex)}`;
  const event = type ? `type ${type}: ${EVENTS[type]}` : "an arc’s end passes to another vertex or wall";
  return `${event}, by ${point(vertex)}${wall ? `, facing the wall ${edge(wall)}` : ""}`;
}

/**
 * Those of the whole answer that differ below, at and above the change.
 * @param {Change} change
 */
function tallied({ counts: { below, at, above } }) {
  const changing = Object.keys(at).filter((name) => below[name] !== at[name] || at[name] !== above[name]);
  return changing.map((name) => ` ${capitalized(name)}: ${below[name]} before, ${at[name]} here, ${above[name]} after.`).join("");
}

/**
 * Short readings are the likely ones, so the length grows with the square of the slider's position.
 * @param {Plan} plan
 * @param {Quantity} quantity
 * @returns {Track}
 */
export function lengthTrack(plan, { of, noun, text, value, choose }) {
  const critical = Critical.of(plan, of);
  // The first picture comes before any work in the background.
  if (shown.scene) critical.follow(text());
  const positionOf = (/** @type {number} */ length) => MAX * Math.sqrt(length / plan.diagonal);
  const changes = critical.here?.text === text() ? critical.here.changes : [];
  // An end that only changes its name says least.
  const change = changes.find(({ type, kind }) => type ?? (kind && kind !== "switches")) ?? changes.at(0);
  return {
    label: capitalized(noun),
    unit: `critical ${noun}`,
    max: MAX,
    pace: MAX / 20,
    position: () => positionOf(value()),
    value: () => rounded(value()),
    move(position) {
      const at = Math.max(position, 1) / MAX;
      const length = within(plan.diagonal * at * at, (plan.diagonal * at) / MAX);
      return choose(length, +length);
    },
    step: (direction) => critical.step(direction, text, (exact, length) => state.set(choose(exact, length))),
    caption() {
      if (critical.failure) return ["", `The critical ${noun}s are not marked: ${critical.failure}.`];
      if (!critical.marks) return ["", `Finding the critical ${noun}s…`];
      const count = critical.marks.part[1];
      if (change && critical.here) {
        const more = changes.length > 1 ? ` And ${counted(changes.length - 1, "more change")}.` : "";
        const rank = `${(critical.here.part[0] + 1).toLocaleString("en")} of ${count.toLocaleString("en")}`;
        return [`Critical ${noun} ${rank}.`, `${capitalized(described(change))}.${more}${tallied(change)}`];
      }
      const ticks = critical.marks.changes.length < count ? "Ticks mark an even sample of the" : "Ticks mark the";
      const curve = critical.profile ? "The curve is how likely each reading is. " : "";
      return ["", `${curve}${ticks} ${counted(count, `critical ${noun}`)}, where the answer changes its structure. The arrows step through them.`];
    },
    plot(context, across, base) {
      const x = (/** @type {number} */ length) => across(positionOf(length));
      if (critical.profile) plotDensity(context, critical.profile.readings.map(x), critical.profile.density, across(0), base);
      Object.assign(context, { fillStyle: inks.ink, globalAlpha: 0.3 });
      for (const mark of critical.marks?.changes ?? []) context.fillRect(Math.round(x(mark.reading)), base, 1, 7);
      Object.assign(context, { fillStyle: inks.muted, globalAlpha: 1, textAlign: "center" });
      let right = Infinity;
      for (const length of roundLengths(plan.diagonal)) {
        const half = context.measureText(String(length)).width / 2;
        if (x(length) + half + 28 > right || x(length) < half + 16) continue;
        context.fillText(String(length), x(length), base + 20);
        right = x(length) - half;
      }
    },
    look: critical.marks ?? critical.profile ?? critical,
    mark: change && ((pen) => {
      pen.highlight([change.edge ?? change.chord ?? [change.vertex]], inks.ink, change.edge ? 4 : 2);
      pen.dots([change.vertex], inks.ink, 10);
    }),
  };
}

/**
 * From the longest down.
 * @param {number} most
 */
function roundLengths(most) {
  const top = Math.floor(Math.log10(most));
  const lengths = [0, 1, 2, 3].flatMap((less) => [5, 2, 1].map((digit) => Number(`${digit}e${top - less}`)));
  return lengths.filter((length) => length < 0.98 * most);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} xs
 * @param {number[]} density
 * @param {number} left
 * @param {number} base
 */
function plotDensity(context, xs, density, left, base) {
  const scale = (base - 14) / Math.max(...density);
  const curve = new Path2D();
  curve.moveTo(left, base - scale * density[0]);
  xs.forEach((x, index) => curve.lineTo(x, base - scale * density[index]));
  Object.assign(context, { strokeStyle: inks.blue, lineWidth: 1.5 }).stroke(curve);
  curve.lineTo(left, base);
  Object.assign(context, { fillStyle: inks.blue, globalAlpha: 0.13 }).fill(curve);
}
