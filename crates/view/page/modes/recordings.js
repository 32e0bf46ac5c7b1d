// What a scan and a drive share: the options of their files, and a slider over their items.

import { pathOf } from "../core/command.js";
import * as state from "../core/state.js";

/** @import {Command} from "../core/command.js" */
/** @import {Params} from "../core/schema.js" */

export const READING_KEYS = [
  "range-max", "beams", "cone", "angle-unit", "length-unit", "rig", "every",
  "topic", "odom-topic", "odom-frame", "base-frame", "clockwise",
];

/**
 * @param {string} name
 * @param {Params} params
 * @returns {Command}
 */
export function recordingCommand(name, { readings, ...given }) {
  const options = { ...given, ...(given.cone && { cone: `${given.cone}deg` }), ...(given.rig && { rig: pathOf(given.rig) }) };
  return { name, operands: [pathOf(readings)], options };
}

/**
 * The parts of a track that moves through the items of a list.
 * @param {string} key
 * @param {number} count
 * @param {Params} reset What goes back to its default at each move.
 */
export function indexTrack(key, count, reset = {}) {
  const clamped = (/** @type {number} */ index) => Math.max(0, Math.min(count - 1, Math.floor(index)));
  const position = () => clamped(state.number(key, 0));
  const move = (/** @type {number} */ index) => ({ [key]: String(clamped(index)), ...reset });
  return {
    max: count - 1,
    position,
    value: () => `${position() + 1} of ${count}`,
    move,
    step: (/** @type {number} */ direction) => state.set(move(position() + direction)),
  };
}
