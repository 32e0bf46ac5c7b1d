// Positions that are kept in the address as "x,y".

import * as state from "../core/state.js";
import { parsed, within } from "../core/wording.js";

/** @import {Point} from "../core/schema.js" */
/** @import {Handle} from "../core/shown.js" */
/** @import {Pen} from "../draw/pen.js" */

/**
 * Not a number if it is no pair of numbers or fractions.
 * @param {string} key
 * @returns {Point}
 */
export function placeOf(key) {
  const [x, y] = state.get(key).split(",").map(parsed);
  return [x, y];
}

/** @param {string} text */
export const operands = (text) => text.split(",").map((part) => part.trim());

/**
 * @param {string} key
 * @returns {Handle["drag"]}
 */
export const moving = (key) => (position, step) => ({ [key]: position.map((part) => within(part, step)).join(",") });

/**
 * @param {Pen} pen
 * @param {string} key
 * @param {string} colour
 * @returns {Handle}
 */
export function dotHandle(pen, key, colour) {
  pen.dots([placeOf(key)], colour, 14);
  return { pixel: pen.camera.place(placeOf(key)), drag: moving(key) };
}
