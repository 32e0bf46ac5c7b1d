// The camera, which follows from the address and the size of the stage.

import { button, element, setPressed } from "../core/dom.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { within } from "../core/wording.js";
import { Camera, TURN } from "../draw/camera.js";

/** @import {Params, Point} from "../core/schema.js" */
/** @import {Plan} from "../core/shown.js" */

/** Yaw and tilt in degrees, until the picture is turned. */
const ANGLES = [-28, 62];
/** What is left of the scale in three dimensions, where the picture needs more room. */
const SHRINK = 0.8;
const [LEAST_ZOOM, MOST_ZOOM] = [0.2, 20_000];
/** The milliseconds that the picture takes to tip over. */
const TIPPING = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 450;

/** @type {Point} */
let size = [1, 1];
/** From 0, seen from above, to 1, tilted. */
let tip = { from: 0, to: 0, since: -Infinity };

/** Call it whenever the layout may have changed. */
export function measureStage() {
  size = [Math.max(1, element("stage").clientWidth), Math.max(1, element("stage").clientHeight)];
}

/**
 * Nothing unless it is that many plain numbers.
 * @param {string} key
 * @param {number} count
 */
function numbers(key, count) {
  const parts = state.get(key).split(",").map(Number);
  return parts.length === count && parts.every(Number.isFinite) ? parts : undefined;
}

export const isTilted = () => Boolean(state.get("space") && shown.mode?.hasPoses);
export const isTipping = () => performance.now() - tip.since < TIPPING;

function tipped() {
  const share = Math.min(1, (performance.now() - tip.since) / TIPPING);
  return tip.from + (tip.to - tip.from) * share * share * (3 - 2 * share);
}

/**
 * @param {Plan} plan
 * @param {number} share How far it has tipped over.
 */
export function cameraOn(plan, share = tipped()) {
  const whole = Camera.fitting(size, plan.bounds);
  const [x, y, span] = numbers("at", 3) ?? [...whole.centre, Math.min(...size) / whole.scale];
  const scale = Math.max(LEAST_ZOOM * whole.scale, Math.min(MOST_ZOOM * whole.scale, Math.min(...size) / span));
  const [yaw, tilt] = numbers("turn", 2) ?? ANGLES;
  const [yawed, tilted] = [yaw, Math.max(0, Math.min(85, tilt))].map((degrees) => (share * degrees * TURN) / 360);
  return new Camera(size, [x, y], scale * (1 - share * (1 - SHRINK)), yawed, tilted);
}

export function followViewpoint() {
  const to = Number(isTilted());
  if (to !== tip.to) tip = { from: tipped(), to, since: shown.scene ? performance.now() : -Infinity };
  setPressed(button("above"), !to);
  setPressed(button("space"), Boolean(to));
}

/**
 * The part of an answer to ask for, and how finely. It moves in steps, so that a small pan asks nothing.
 * @param {Plan} plan
 * @param {number} pixels The tolerance, roughly.
 * @returns {Params}
 */
export function windowOn(plan, pixels) {
  const camera = cameraOn(plan, tip.to);
  const pixel = 2 ** Math.round(-Math.log2(camera.scale));
  const tile = 256 * pixel;
  /** @type {Point[]} */
  const corners = [[0, 0], [size[0], 0], [0, size[1]], size];
  const seen = corners.flatMap((corner) => [camera.position(corner, 0), camera.position(corner, TURN)]);
  const [least, greatest] = plan.bounds;
  const low = [0, 1].map((axis) => Math.max(least[axis] - tile, tile * Math.floor(Math.min(...seen.map((at) => at[axis])) / tile - 0.5)));
  const high = [0, 1].map((axis) => Math.min(greatest[axis] + tile, tile * Math.ceil(Math.max(...seen.map((at) => at[axis])) / tile + 0.5)));
  return { window: [...low, ...high].join(), tolerance: String(pixels * pixel) };
}

/**
 * Brings what is at one pixel to another, and zooms about it.
 * @param {Point} from
 * @param {Point} to
 * @param {number} factor
 * @returns {Params}
 */
export function moved(from, to, factor = 1) {
  if (!shown.plan) return {};
  const [camera, flat, whole] = [cameraOn(shown.plan), cameraOn(shown.plan, 0), Camera.fitting(size, shown.plan.bounds)];
  const zoom = Math.max(LEAST_ZOOM * whole.scale, Math.min(MOST_ZOOM * whole.scale, flat.scale * factor)) / flat.scale;
  const [held, target] = [from, to].map((pixel) => camera.position(pixel, Math.PI));
  const centre = [0, 1].map((axis) => held[axis] - (target[axis] - camera.centre[axis]) / zoom);
  const step = 0.01 / (flat.scale * zoom);
  return { at: [...centre, Math.min(...size) / (flat.scale * zoom)].map((value) => within(value, step)).join() };
}

/**
 * @param {Point} by In pixels.
 * @returns {Params}
 */
export function turned([across, down]) {
  const [yaw, tilt] = numbers("turn", 2) ?? ANGLES;
  return { turn: [((yaw + 0.4 * across + 540) % 360) - 180, Math.max(0, Math.min(85, tilt - 0.4 * down))].map((angle) => within(angle, 0.1)).join() };
}

/** @returns {Point} */
export const middle = () => [size[0] / 2, size[1] / 2];

/** @param {number} factor */
export const zoom = (factor) => state.set(moved(middle(), middle(), factor), "replace");
export const showWhole = () => state.set({ at: "", turn: "" }, "replace");

button("zoom-in").onclick = () => zoom(1.5);
button("zoom-out").onclick = () => zoom(1 / 1.5);
button("fit").onclick = showWhole;
button("above").onclick = () => state.set({ space: "" });
button("space").onclick = () => state.set({ space: "1" });
