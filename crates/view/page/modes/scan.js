// A scan from a file: its candidates, and which beams match at each.

import { json } from "../core/lane.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted, inDegrees, percent, point, pose, rounded } from "../core/wording.js";
import { distance } from "../draw/camera.js";
import { inks } from "../draw/colours.js";
import { drawCandidates, inkOf, locateSource } from "./candidates.js";
import { READING_KEYS, indexTrack, recordingCommand } from "./recordings.js";

/** @import {Beam, Candidate, Located} from "../core/schema.js" */
/** @import {Mode, Scene} from "../core/shown.js" */
/** @import {Pen} from "../draw/pen.js" */

/** The candidates that can be picked, on the map that they were found on. @type {WeakMap<Scene, Candidate[]>} */
const listed = new WeakMap();

/**
 * Those that do not match are dashed, so that colour is not needed to tell them.
 * @param {Pen} pen
 * @param {Beam[]} beams
 */
function drawBeams(pen, beams) {
  const weight = beams.length > 40 ? 0.5 : 1;
  for (const isMatched of [false, true]) {
    const [some, ink] = [beams.filter(({ matched }) => matched === isMatched), isMatched ? inks.green : inks.orange];
    pen.context.setLineDash(isMatched ? [] : [5, 5]);
    pen.stroke(pen.path(some.map(({ sensor, end }) => [sensor, end])), ink, 1.8 * weight);
    pen.dots(some.map(({ end }) => end), ink, 8 * weight);
  }
}

/** @type {Mode} */
export const locate = {
  title: "Where was this scan taken?",
  hint: "Green beams match the map, and dashed orange ones do not. Pick a candidate to see its beams.",
  question: () => state.pick(["scans", "scan", "error", "outliers", "best", "through-unknown", ...READING_KEYS]),
  async answer(ask, { scans, scan: index = "0", ...options }) {
    if (!scans) return { summary: () => "Open or drop a table of bearings and ranges, a LaserScan or a bag." };
    const params = { readings: scans, ...options };
    /** @type {Located} */
    const found = await json(ask("locate", { ...params, scan: index }));
    const { scans: [{ scan: name, candidates, ambiguous, advice }], beams: [beams], part: [, count] } = found;
    const picked = () => (state.number("candidate", 0) in beams ? state.number("candidate", 0) : 0);
    const note = () => (count > 1 ? `The file has this scan alone. The command locates all ${count}.` : "");
    /** @type {Scene} */
    const scene = {
      summary: () => (candidates.length ? counted(candidates.length, "candidate") + (ambiguous ? ", none clearly the best" : "") : "No pose fits"),
      facts() {
        const candidate = candidates.at(picked());
        if (!candidate) return [];
        const matched = `${candidate.matched} of ${beams[picked()].length} beams${candidate.confirmed ? "" : "; not confirmed to fit"}`;
        return [["Pose", pose(candidate.pose)], ["Matched", matched], ["Residual", `${rounded(candidate.rms)} rms`]];
      },
      warnings: [...(advice ? [advice] : []), ...(found.warnings ?? [])],
      choices: candidates.slice(0, beams.length).map(({ pose: at, weight }) => `${percent(weight)}  ${point(at)}  ${inDegrees(at[2])}°`),
      source: { ...locateSource({ ...params, scan: index }, recordingCommand("locate", params)), note },
      paint: (pen) => drawCandidates(pen, candidates),
      mark(pen) {
        const candidate = candidates.at(picked());
        if (!candidate) return;
        drawBeams(pen, beams[picked()]);
        pen.pointer(candidate.pose, inkOf(candidate), 15);
      },
    };
    listed.set(scene, candidates.slice(0, beams.length));
    if (count === 1) return scene;
    scene.track = {
      ...indexTrack("scan", count, { candidate: "" }),
      label: "Scan",
      unit: "scan",
      pace: 1,
      caption: () => [`Scan ${+index + 1} of ${count}.`, `Its name in the file is ${name}.`],
      plot() {},
    };
    return scene;
  },
  tap(position) {
    const gaps = (shown.scene && listed.get(shown.scene))?.map(({ pose: [x, y] }) => distance([x, y], position)) ?? [];
    return { candidate: String(gaps.length ? gaps.indexOf(Math.min(...gaps)) : "") };
  },
};
