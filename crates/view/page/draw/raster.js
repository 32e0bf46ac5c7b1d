// Paints a sketch pixel by pixel, and finds what is under the pointer. The nearest pose hides the
// others, so from above a position has the colour of its greatest heading, and no two colours blend.
// Without a GPU, this is many times as fast as a canvas's paths or WebGL.

import { TURN } from "./camera.js";
import { HUES, PALETTE, SHADES } from "./colours.js";
import { cutRow, facet, span, visitFacets } from "./facets.js";

/** @import {Camera} from "./camera.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Point, Pose, Sketch} from "../core/schema.js" */

/** Facets overlap by this much of a pixel, which closes the cracks between them. */
const BLEED = 0.3;
/** A curve can be pointed at within a stripe this many pixels wide. */
const REACH = 12;

/** They only grow, so that a drag allocates nothing. */
let pixels = new Uint32Array(0);
let depths = new Float32Array(0);

/**
 * @param {Pen} pen
 * @param {Sketch} sketch
 * @param {Point[]} bands
 */
export function paintSketch({ context, camera, ratio }, sketch, bands) {
  const { width, height } = context.canvas;
  if (pixels.length < width * height) [pixels, depths] = [new Uint32Array(width * height), new Float32Array(width * height)];
  pixels.fill(0, 0, width * height);
  depths.fill(-Infinity, 0, width * height);
  const relief = sketch.ribbons ? Math.min(1, 2 * camera.tilt) : 0;
  const lineWidth = (sketch.lines?.length ?? 0) > 2000 ? 1 : 2;
  visitFacets(sketch, camera, bands, lineWidth, () => fillFacet(width, height, ratio, relief && Math.round(relief * shade())));
  context.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer, 0, 4 * width * height), width), 0, 0);
}

/** How far the facet is turned from a light over the viewer's left shoulder. */
function shade() {
  const ax = facet[8] - facet[0], ay = facet[9] - facet[1], az = facet[10] - facet[2];
  const bx = facet[12] - facet[4], by = facet[13] - facet[5], bz = facet[14] - facet[6];
  const x = ay * bz - az * by, y = az * bx - ax * bz, z = ax * by - ay * bx;
  const light = Math.abs(-0.36 * x - 0.48 * y + 0.8 * z) / Math.sqrt(x * x + y * y + z * z);
  return (SHADES - 1) * Math.max(0, 1 - (light || 0));
}

/**
 * @param {number} width
 * @param {number} height
 * @param {number} ratio
 * @param {number} darkness
 */
function fillFacet(width, height, ratio, darkness) {
  const [colours, nearest, palette] = [pixels, depths, darkness * (HUES + 1)];
  const top = Math.min(facet[1], facet[5], facet[9], facet[13]);
  const bottom = Math.max(facet[1], facet[5], facet[9], facet[13]);
  const lastRow = Math.min(height - 1, Math.floor(bottom * ratio - 0.5 + BLEED));
  for (let row = Math.max(0, Math.ceil(top * ratio - 0.5 - BLEED)); row <= lastRow; row++) {
    if (!cutRow(Math.min(bottom, Math.max(top, (row + 0.5) / ratio)))) continue;
    const left = span[0] * ratio - 0.5 - BLEED;
    const right = span[3] * ratio - 0.5 + BLEED;
    const first = Math.max(0, Math.ceil(left));
    const end = (row * width + Math.min(width - 1, Math.floor(right))) | 0;
    const depthStep = (span[4] - span[1]) / (right - left);
    const hueStep = ((span[5] - span[2]) * (HUES / TURN)) / (right - left);
    let depth = span[1] + (first - left) * depthStep;
    let hue = palette + 0.5 + span[2] * (HUES / TURN) + (first - left) * hueStep;
    for (let at = (row * width + first) | 0; at <= end; at++, depth += depthStep, hue += hueStep) {
      if (depth > nearest[at]) {
        nearest[at] = depth;
        colours[at] = PALETTE[hue | 0];
      }
    }
  }
}

/**
 * The poses at a pixel with their patches or curves, the one that is seen first.
 * @param {Sketch} sketch
 * @param {Camera} camera
 * @param {Point[]} bands
 * @param {Point} pixel
 */
export function posesAt(sketch, camera, bands, [x, y]) {
  /** @type {{piece: number, nearness: number, pose: Pose}[]} */
  const hits = [];
  visitFacets(sketch, camera, bands, REACH, (piece) => {
    if (!cutRow(y) || x < span[0] - BLEED || x > span[3] + BLEED) return;
    const share = Math.max(0, Math.min(1, (x - span[0]) / (span[3] - span[0]) || 0));
    const heading = span[2] + share * (span[5] - span[2]);
    hits.push({ piece, nearness: span[1] + share * (span[4] - span[1]), pose: [...camera.position([x, y], heading), heading] });
  });
  hits.sort((a, b) => b.nearness - a.nearness);
  // On the seam between two facets, a pose is found twice.
  return hits.filter(({ pose }, index) => !index || Math.abs(pose[2] - hits[index - 1].pose[2]) > 0.02);
}
