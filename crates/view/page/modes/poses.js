// The scene of the poses that give one reading or a pair.

import { json } from "../core/lane.js";
import { PICTURES } from "../core/shown.js";
import { counted, inDegrees, parsed, rounded } from "../core/wording.js";
import { TURN } from "../draw/camera.js";
import { colourOf } from "../draw/colours.js";
import { paintSketch } from "../draw/raster.js";

/** @import {Command} from "../core/command.js" */
/** @import {Fact} from "../core/dom.js" */
/** @import {Ask} from "../core/lane.js" */
/** @import {Params, Point, Sketch, Slice} from "../core/schema.js" */
/** @import {Scene} from "../core/shown.js" */

/**
 * @param {Params} params
 * @returns {Command}
 */
function commandOf({ reading, ahead, behind, sum, heading }) {
  const options = { ...(sum && { sum }), ...(heading && { heading: `${heading}deg` }) };
  if (reading) return { name: "single", operands: [reading], options };
  return { name: "antipodal", operands: sum ? [ahead] : [ahead, behind], options };
}

/**
 * @param {Ask} ask
 * @param {Params} params
 * @param {Params} window
 * @param {() => Point[]} bands
 * @returns {Promise<Scene>}
 */
export async function posesScene(ask, params, window, bands = () => [[0, TURN]]) {
  const command = commandOf(params);
  const source = { route: command.name, params, command, formats: [...PICTURES, "json", "geojson"] };
  if (params.heading) return { ...sliceScene(await json(ask(source.route, params)), parsed(params.heading)), source };
  /** @type {Sketch} */
  const sketch = await json(ask(source.route, { ...params, ...window }));
  const { patches, arcs = 0, curves = 0, readings } = sketch;
  const pieces = patches ? `${counted(patches, "patch", "patches")} of poses` : curves ? `${counted(curves, "curve")} of poses` : "No pose";
  const verb = (patches ?? curves) > 1 ? "read" : "reads";
  const isWhole = () => bands()[0][1] - bands()[0][0] === TURN;
  /** @type {Fact[]} */
  const bounded = arcs ? [["Bounded by", counted(arcs, "arc")]] : [];
  const note = () => (isWhole() ? "" : "The file has every heading. Set “Give or take” to 0 to save one heading alone.");
  return {
    summary: () => `${pieces} ${verb} ${readings.map(rounded).join(" and ")}`,
    facts: () => [...bounded, ...(isWhole() ? [] : [shownHeadings(bands())])],
    source: { ...source, formats: [...source.formats, "obj"], note },
    sketch,
    bands,
    paint: (pen) => paintSketch(pen, sketch, bands()),
    hasQuickForm: true,
  };
}

/**
 * @param {Point[]} bands
 * @returns {Fact}
 */
const shownHeadings = (bands) => ["Shown", `from ${inDegrees(bands[0][0])}° to ${inDegrees(bands[bands.length - 1][1])}°`];

/**
 * The exact answer at one heading.
 * @param {Slice} slice
 * @param {number} degrees
 * @returns {Scene}
 */
function sliceScene({ segments, points = [] }, degrees) {
  const heading = (degrees * TURN) / 360;
  const found = [segments.length && counted(segments.length, "segment"), points.length && counted(points.length, "point")];
  return {
    summary: () => `${found.filter(Boolean).join(" and ") || "No position"} at exactly ${rounded(degrees)}°`,
    paint(pen) {
      pen.highlight(segments.map((ends) => ends.map(([x, y]) => [x, y, heading])), colourOf(heading), 3);
      pen.dots(points.map(([x, y]) => [x, y, heading]), colourOf(heading), 8);
    },
  };
}
