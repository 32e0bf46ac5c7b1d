// The scale bar, and the coordinates of the pointer.

import { element, setText } from "../core/dom.js";
import { within } from "../core/wording.js";

/** @import {Point} from "../core/schema.js" */
/** @import {Camera} from "../draw/camera.js" */

/** The bar is at most this many pixels long. */
const LONGEST = 120;

/** @type {{camera?: Camera, pixel?: Point}} */
const last = {};

/** @param {Camera} camera */
export function showRuler(camera) {
  const power = Math.floor(Math.log10(LONGEST / camera.scale));
  const length = [5, 2, 1].map((digit) => Number(`${digit}e${power}`)).find((it) => it * camera.scale <= LONGEST) ?? 0;
  element("scale").style.width = `${length * camera.scale}px`;
  setText(element("scale"), String(length));
  last.camera = camera;
  followPointer(last.pixel);
}

/** @param {Point | undefined} pixel */
export function followPointer(pixel) {
  const { camera } = Object.assign(last, { pixel });
  // In three dimensions a pixel is no one position.
  const [x, y] = pixel && camera && !camera.tilt ? camera.position(pixel).map((part) => within(part, 1 / camera.scale)) : [];
  setText(element("coordinates"), x ? `x ${x}, y ${y}` : "");
}
