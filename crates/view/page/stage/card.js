// A patch, an arc or a curve in words.

import * as words from "../core/wording.js";

/** @import {Fact} from "../core/dom.js" */
/** @import {Arc, Curve, ExactPoint, Patch, Pose} from "../core/schema.js" */

/** @type {Record<string, string>} */
const CURVES = { arc: "Arc of an ellipse", segment: "Segment between parallel walls", point: "Isolated pose" };

/** @param {ExactPoint} point */
const exactPoint = (point) => `(${point.join(", ")})`;

/**
 * @param {Arc | Curve} traced
 * @returns {Fact[]}
 */
function exactFacts({ exact: { equation, ends: [start, end] } }) {
  /** @type {Fact[]} */
  const ends = [["From", exactPoint(start.position), "exact"], ["To", exactPoint(end.position), "exact"]];
  return equation ? [["Equation", `${equation} = 0`, "exact"], ...ends] : ends;
}

/**
 * @param {Patch | Curve} piece
 * @param {Arc | Curve | undefined} on The arc of the patch that is pointed at, if any.
 * @param {Pose} pose
 * @param {Pose[]} others More poses at the same position.
 * @returns {{title: string, facts: Fact[]}}
 */
export function describe(piece, on, pose, others) {
  /** @type {Fact[]} */
  const facts = [["Pose", words.pose(pose)]];
  if (!("loops" in piece)) {
    facts.push(["Wall ahead", words.edge(piece.ahead)], ["Wall behind", words.edge(piece.behind)], ...exactFacts(piece));
    return { title: CURVES[piece.kind], facts };
  }
  facts.push(["Wall", words.edge(piece.edge)]);
  if (!on) {
    const wall = piece.loops[0][0].exact.ahead.map(exactPoint).join(" to ");
    if (wall !== words.edge(piece.edge)) facts.push(["Exactly", wall, "exact"]);
    const headings = new Set(others.map(([, , heading]) => `${Math.round(words.inDegrees(heading))}°`));
    if (headings.size) facts.push(["Also fits", [...headings].join(", ")]);
    const holes = piece.loops.length > 1 ? ` and ${words.counted(piece.loops.length - 1, "hole")}` : "";
    return { title: `Patch of ${words.counted(piece.loops.flat().length, "arc")}${holes}`, facts };
  }
  if ("vertex" in on && on.vertex) facts.push(["Kind", `the beam touches the vertex ${words.point(on.vertex)}`]);
  if ("edge" in on && on.edge) facts.push(["Kind", `the sensor is on the wall ${words.edge(on.edge)}`]);
  const title = on.shape.type === "segment" ? "Straight arc" : `Arc of a ${on.shape.type}`;
  return { title, facts: [...facts, ...exactFacts(on)] };
}
