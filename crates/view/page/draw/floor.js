// The map itself, and the axis of heading that stands on it.

import { TURN } from "./camera.js";
import { colourOf, inks } from "./colours.js";

/** @import {Pen} from "./pen.js" */
/** @import {LoadedMap, Point} from "../core/schema.js" */

/**
 * @param {Pen} pen
 * @param {LoadedMap} map
 */
export function drawFloor(pen, map) {
  const outline = pen.path(map.rings, true);
  const wallPixels = (map.perimeter / map.vertices) * pen.camera.scale;
  // The fill covers the stroke's inner half, so that no wall takes room from an answer.
  pen.stroke(outline, inks.ink, Math.max(2, Math.min(3.6, Math.sqrt(wallPixels))), 1 - 0.45 * pen.camera.tiltSin);
  Object.assign(pen.context, { fillStyle: inks.paper, globalAlpha: 1 }).fill(outline, "evenodd");
  if (pen.camera.tilt > 0) drawAxis(pen, map.bounds);
}

/**
 * At the map's leftmost corner, or else at the edge of the picture.
 * @param {Pen} pen
 * @param {[Point, Point]} bounds
 */
function drawAxis({ camera, context }, [[x0, y0], [x1, y1]]) {
  /** @type {Point[]} */
  const corners = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
  const [left, foot] = corners.map((corner) => camera.place(corner)).reduce((a, b) => (b[0] < a[0] ? b : a));
  const height = TURN * camera.rise * camera.tiltSin;
  const x = Math.max(46, left - 8);
  const y = Math.max(height + 56, Math.min(foot, camera.size[1] - 48));
  const hues = context.createLinearGradient(0, y, 0, y - height);
  for (let step = 0; step <= 24; step++) hues.addColorStop(step / 24, colourOf((step * TURN) / 24));
  Object.assign(context, { fillStyle: hues, globalAlpha: Math.min(1, height / 120) }).fillRect(x, y - height, 3, height);
  Object.assign(context, { fillStyle: inks.muted, textAlign: "right", textBaseline: "middle" });
  for (let quarter = 0; quarter <= 4; quarter++) context.fillText(`${90 * quarter}°`, x - 7, y - (quarter * height) / 4);
}
