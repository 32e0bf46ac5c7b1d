// What is on the screen: the last good map, and the last good answer on it.

/** @import {Command} from "./command.js" */
/** @import {Fact} from "./dom.js" */
/** @import {Ask} from "./lane.js" */
/** @import {LoadedMap, Params, Point, Sketch} from "./schema.js" */
/** @import {Pen} from "../draw/pen.js" */

/**
 * A map, with the parameters that make it.
 * @typedef {LoadedMap & {params: Params, key: string, diagonal: number}} Plan
 */

/**
 * An answer, ready to be drawn, described and saved.
 * @typedef {object} Scene
 * @property {() => string} summary
 * @property {() => Fact[]} [facts]
 * @property {string[]} [warnings]
 * @property {string[]} [choices] The candidates that one can be picked from.
 * @property {{route: string, params: Params, command: Command, formats: string[], note?: () => string}} [source]
 * @property {Sketch} [sketch]
 * @property {() => Point[]} [bands] The headings of the sketch that show.
 * @property {(pen: Pen) => void} [paint] What is costly, and changes only with the camera.
 * @property {boolean} [hasQuickForm] Whether `paint` heeds `isQuick`.
 * @property {(pen: Pen) => void} [mark] What is drawn anew for each frame.
 * @property {Track} [track]
 */

/**
 * What the slider moves.
 * @typedef {object} Track
 * @property {string} label
 * @property {string} unit What the buttons step by.
 * @property {number} max
 * @property {number} pace Positions in a second of playing.
 * @property {() => number} position
 * @property {() => string} value In words.
 * @property {(position: number) => Params} move
 * @property {(direction: 1 | -1) => void} step
 * @property {() => [headline: string, rest: string]} caption
 * @property {(context: CanvasRenderingContext2D, across: (position: number) => number, base: number) => void} plot
 * @property {unknown} [look] What the plot is made of. It is drawn again when this is another.
 * @property {(pen: Pen) => void} [mark] Shows on the map what the caption speaks of.
 */

/**
 * Something on the map that can be dragged.
 * @typedef {object} Handle
 * @property {Point} pixel
 * @property {(position: Point, step: number) => Params} drag `step` is a pixel in the map's units.
 */

/**
 * A kind of question.
 * @typedef {object} Mode
 * @property {string} title
 * @property {string} hint
 * @property {() => Params} question All that its answer depends on, besides the map.
 * @property {(ask: Ask, question: Params, window: Params) => Promise<Scene>} answer
 * @property {boolean} [hasPoses] Whether the answer has three dimensions, and is asked for by window.
 * @property {(pen: Pen) => Handle[]} [handles] Draws them, and says where they are.
 * @property {(position: Point, step: number) => Params} [tap]
 * @property {(plan: Plan) => Track} [track] Otherwise it is the scene's.
 */

export const shown = {
  /** @type {Plan | undefined} */
  plan: undefined,
  /** @type {Mode | undefined} */
  mode: undefined,
  /** @type {Scene | undefined} */
  scene: undefined,
  /** Counts the scenes. */
  serial: 0,
};

export const PICTURES = ["svg", "png", "pdf"];
