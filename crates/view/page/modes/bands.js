// The filter by heading.

import * as state from "../core/state.js";
import { TURN } from "../draw/camera.js";

/** @import {Params, Point} from "../core/schema.js" */

/**
 * The ranges of headings that show, within one turn from 0.
 * @returns {Point[]}
 */
export function chosenBands() {
  const spread = Math.abs(state.number("spread", 180) / 360) * TURN;
  const middle = (state.number("heading", NaN) / 360) * TURN;
  if (Number.isNaN(middle) || 2 * spread >= TURN) return [[0, TURN]];
  const low = (((middle - spread) % TURN) + TURN) % TURN;
  const high = low + 2 * spread;
  return high <= TURN ? [[low, high]] : [[low, TURN], [0, high - TURN]];
}

/**
 * One heading alone is a question for the server. So is text that is no number, for it to refuse.
 * @returns {Params}
 */
export function exactHeading() {
  const isFilter = state.number("spread", 1) !== 0 && !Number.isNaN(state.number("heading", NaN));
  return isFilter ? {} : state.pick(["heading"]);
}
