// A sketch as flat four-cornered facets on the screen.

import { TURN } from "./camera.js";

/** @import {Camera} from "./camera.js" */
/** @import {Point, Sketch} from "../core/schema.js" */

/** Four corners in order round a convex facet, each its x, y, nearness and heading. */
export const facet = new Float64Array(16);

/**
 * Puts each facet into `facet`, and calls `visit` with the index of its patch or curve.
 * @param {Sketch} sketch
 * @param {Camera} camera
 * @param {Point[]} bands The ranges of headings to show, within one turn from 0.
 * @param {number} lineWidth
 * @param {(piece: number) => void} visit
 */
export function visitFacets(sketch, camera, bands, lineWidth, visit) {
  const { origin: [x0, y0], step, turn, ribbons } = sketch;
  const stride = ribbons ? 5 : 3;

  /**
   * The corner that is `share` of the way from the point at `numbers[at]` to that of the next rung.
   * @type {(corner: number, numbers: number[], at: number, share: number, heading: number) => void}
   */
  const put = (corner, numbers, at, share, heading) => {
    const x = numbers[at] + share * (numbers[at + stride] - numbers[at]);
    const y = numbers[at + 1] + share * (numbers[at + stride + 1] - numbers[at + 1]);
    camera.project(x0 + x * step, y0 + y * step, heading, facet, 4 * corner);
    facet[4 * corner + 3] = heading;
  };

  for (const piece of ribbons ?? sketch.lines ?? []) {
    const isDot = piece.length === 1 + stride;
    const numbers = isDot ? [...piece, ...piece.slice(1)] : piece;
    for (let at = 1; at + stride < numbers.length; at += stride) {
      const first = numbers[at + stride - 1] * turn;
      const last = numbers[at + 2 * stride - 1] * turn;
      for (let wrap = TURN * Math.floor(first / TURN); wrap <= last; wrap += TURN) {
        for (let band = 0; band < bands.length; band++) {
          const low = Math.max(first - wrap, bands[band][0]);
          const high = Math.min(last - wrap, bands[band][1]);
          if (low > high || (low === high && first < last)) continue;
          const from = first < last ? (low + wrap - first) / (last - first) : 0;
          const to = first < last ? (high + wrap - first) / (last - first) : 1;
          put(0, numbers, at, from, low);
          put(1, numbers, at, to, high);
          if (ribbons) {
            put(2, numbers, at + 2, to, high);
            put(3, numbers, at + 2, from, low);
          } else {
            widen(isDot ? lineWidth / 2 + 2 : lineWidth / 2, isDot ? 1 : 0.4);
          }
          visit(numbers[0]);
        }
      }
    }
  }
}

/**
 * Makes a rectangle of the segment between the first two corners.
 * @param {number} radius
 * @param {number} cap How far it reaches past each end, as a share of the radius.
 */
function widen(radius, cap) {
  const [dx, dy] = [facet[4] - facet[0], facet[5] - facet[1]];
  const length = Math.sqrt(dx * dx + dy * dy);
  const u = length ? (dx / length) * radius : radius;
  const v = length ? (dy / length) * radius : 0;
  for (let corner = 3; corner >= 0; corner--) {
    const end = corner === 1 || corner === 2 ? 4 : 0;
    const along = end ? cap : -cap;
    const across = corner < 2 ? 1 : -1;
    facet[4 * corner] = facet[end] + along * u - across * v;
    facet[4 * corner + 1] = facet[end + 1] + along * v + across * u;
    facet[4 * corner + 2] = facet[end + 2];
    facet[4 * corner + 3] = facet[end + 3];
  }
}

/** The left end of what `cutRow` found and then the right, each its x, nearness and heading. */
export const span = new Float64Array(6);

/**
 * Whether a row of the screen meets the facet.
 * @param {number} y
 */
export function cutRow(y) {
  span[0] = Infinity;
  span[3] = -Infinity;
  for (let from = 12, to = 0; to < 16; from = to, to += 4) {
    const above = facet[from + 1] - y;
    const below = facet[to + 1] - y;
    if (above * below > 0 || above === below) continue;
    const share = above / (above - below);
    const x = facet[from] + share * (facet[to] - facet[from]);
    const nearness = facet[from + 2] + share * (facet[to + 2] - facet[from + 2]);
    const heading = facet[from + 3] + share * (facet[to + 3] - facet[from + 3]);
    if (x < span[0]) {
      span[0] = x;
      span[1] = nearness;
      span[2] = heading;
    }
    if (x > span[3]) {
      span[3] = x;
      span[4] = nearness;
      span[5] = heading;
    }
  }
  return span[0] <= span[3];
}
