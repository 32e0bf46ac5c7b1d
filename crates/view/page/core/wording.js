// Numbers, places and counts as a person reads them.

/** @import {Edge, Point, Pose} from "./schema.js" */

/**
 * The value of a decimal or a fraction, and not a number for any other text.
 * @param {string} text
 */
export const parsed = (text) => text.split("/").map((part) => (part.trim() ? Number(part) : NaN)).reduce((a, b) => a / b);

/**
 * To three decimals, or to three digits if that would show fewer.
 * @param {number} value
 */
export const rounded = (value) => String(Math.abs(value) >= 0.1 ? +value.toFixed(3) : +value.toPrecision(3));

/**
 * With no more digits than tell it from a value `step` away.
 * @param {number} value
 * @param {number} step
 */
export function within(value, step) {
  const power = Math.floor(Math.log10(step));
  return String(Number(`${Math.round(value / 10 ** power)}e${power}`));
}

/** @param {Point | Pose} place */
export function point([x, y]) {
  // What is this far below the other coordinate is rounding.
  const noise = 1e-12 * Math.max(Math.abs(x), Math.abs(y));
  return `(${[x, y].map((value) => rounded(Math.abs(value) < noise ? 0 : value)).join(", ")})`;
}

/** @param {Edge} ends */
export const edge = (ends) => ends.map(point).join(" to ");

/**
 * From 0 up to 360.
 * @param {number} radians
 */
export const inDegrees = (radians) => (((Math.round((radians * 1800) / Math.PI) % 3600) + 3600) % 3600) / 10;

/** @param {Pose} place */
export const pose = (place) => `${point(place)} facing ${inDegrees(place[2])}°`;

/** @param {number} share */
export const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`);

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
