// The mouse, fingers and keys on the picture.

import { element } from "../core/dom.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { distance } from "../draw/camera.js";
import { handles } from "./layers.js";
import { pointAt } from "./pointing.js";
import { followPointer } from "./ruler.js";
import { cameraOn, isTilted, middle, moved, showWhole, turned, zoom } from "./viewpoint.js";

/** @import {Params, Point} from "../core/schema.js" */
/** @import {Handle} from "../core/shown.js" */

/** In pixels: how far a tap may slip, how near a handle is caught, and an arrow key's move. */
const [SLIP, GRIP, STRIDE] = [5, 22, 40];
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const surface = element("surface");
/** Where each pointer that is down was last. @type {Map<number, Point>} */
const pointers = new Map();
/** @type {{handle?: Handle, hasMoved: boolean}} */
let drag = { hasMoved: false };
let wheelTimer = 0;

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
const pixelOf = (event) => [event.offsetX, event.offsetY];

/** @param {Point} pixel */
function handleAt(pixel) {
  const near = isTilted() ? [] : handles.filter((handle) => distance(handle.pixel, pixel) < GRIP);
  return near.sort((a, b) => distance(a.pixel, pixel) - distance(b.pixel, pixel)).at(0);
}

/**
 * @param {Handle["drag"]} action
 * @param {Point} pixel
 * @returns {Params}
 */
function applied(action, pixel) {
  const camera = shown.plan && cameraOn(shown.plan);
  return camera ? action(camera.position(pixel), 1 / camera.scale) : {};
}

/** @param {Point} pixel */
function tap(pixel) {
  if (shown.mode?.tap && !isTilted()) state.set(applied(shown.mode.tap, pixel));
  else pointAt(pixel, true);
}

/** @param {Point | undefined} pixel */
function hover(pixel) {
  const handle = pixel && handleAt(pixel);
  surface.style.cursor = handle ? "move" : "";
  followPointer(pixel);
  pointAt(handle || state.isLive() ? undefined : pixel);
}

surface.onpointerdown = (event) => {
  surface.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, pixelOf(event));
  drag = pointers.size > 1 ? { hasMoved: true } : { handle: handleAt(pixelOf(event)), hasMoved: false };
};

surface.onpointermove = (event) => {
  const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
  if (!from) return hover(to);
  if (!drag.hasMoved && distance(from, to) < SLIP) return;
  drag.hasMoved = true;
  pointers.set(event.pointerId, to);
  followPointer(to);
  pointAt(undefined);
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  if (other) {
    const between = (/** @type {Point} */ [x, y]) => /** @type {Point} */ ([(x + other[0]) / 2, (y + other[1]) / 2]);
    state.set(moved(between(from), between(to), distance(to, other) / distance(from, other) || 1), "live");
  } else if (drag.handle) {
    state.set(applied(drag.handle.drag, to), "live");
  } else {
    const isTurn = isTilted() && !event.shiftKey && event.buttons === 1;
    state.set(isTurn ? turned([to[0] - from[0], to[1] - from[1]]) : moved(from, to), "live");
  }
};

surface.onpointerup = surface.onpointercancel = (event) => {
  if (!pointers.delete(event.pointerId) || pointers.size) return;
  if (drag.hasMoved) state.set({}, drag.handle ? "push" : "replace");
  else if (event.type === "pointerup" && event.button === 0 && !drag.handle) tap(pixelOf(event));
};

surface.onpointerleave = () => hover(undefined);

surface.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
  state.set(moved(pixelOf(event), pixelOf(event), Math.exp(-Math.max(-200, Math.min(200, pixels)) / 500)), "live");
  clearTimeout(wheelTimer);
  wheelTimer = setTimeout(() => state.set({}, "replace"), 200);
}, { passive: false });

surface.onkeydown = (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [x, y] = middle();
  if (Object.hasOwn(ARROWS, event.key)) {
    const [across, down] = ARROWS[event.key].map((sign) => sign * STRIDE);
    state.set(isTilted() && !event.shiftKey ? turned([-across / 2, -down / 2]) : moved([x, y], [x + across, y + down]), "replace");
    hover([x, y]);
  } else if (event.key === "+" || event.key === "=") zoom(1.5);
  else if (event.key === "-") zoom(1 / 1.5);
  else if (event.key === "0") showWhole();
  else if (event.key === "Enter") tap([x, y]);
  else if (event.key === "Escape") pointAt(undefined, true);
  else return;
  event.preventDefault();
};
