// What a search for noisy readings found.

import { PICTURES } from "../core/shown.js";
import { colourOf, inks } from "../draw/colours.js";

/** @import {Command} from "../core/command.js" */
/** @import {Candidate, Params, Pose} from "../core/schema.js" */
/** @import {Pen} from "../draw/pen.js" */

/** More than the best this many would only hide each other. */
const MOST_DRAWN = 2000;

/**
 * @param {Params} params
 * @param {Command} command
 */
export const locateSource = (params, command) => ({ route: "locate", params, command, formats: [...PICTURES, "json", "geojson"] });

/** @param {Candidate} candidate */
export const inkOf = ({ confirmed, pose }) => (confirmed ? colourOf(pose[2]) : inks.muted);

/**
 * Each within the box of its bounds.
 * @param {Pen} pen
 * @param {Candidate[]} candidates
 */
export function drawCandidates(pen, candidates) {
  const drawn = candidates.slice(0, MOST_DRAWN).reverse();
  for (const candidate of drawn) {
    const { bounds: { x, y }, pose: [, , heading] } = candidate;
    /** @type {Pose[]} */
    const corners = [[x[0], y[0], heading], [x[1], y[0], heading], [x[1], y[1], heading], [x[0], y[1], heading]];
    const box = pen.path([corners], true);
    pen.fill(box, inkOf(candidate), 0.3);
    pen.stroke(box, inkOf(candidate), 1);
  }
  for (const candidate of drawn) pen.pointer(candidate.pose, inkOf(candidate), drawn.length > 200 ? 5 : 9);
}
