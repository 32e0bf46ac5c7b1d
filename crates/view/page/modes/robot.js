// A robot that is placed and turned, its beams, and every other pose that reads the same.

import { button } from "../core/dom.js";
import { json } from "../core/lane.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted, inDegrees, parsed, rounded } from "../core/wording.js";
import { TURN, ahead } from "../draw/camera.js";
import { colourOf, inks } from "../draw/colours.js";
import { drawCandidates, locateSource } from "./candidates.js";
import { moving, placeOf } from "./places.js";
import { posesScene } from "./poses.js";

/** @import {Fact} from "../core/dom.js" */
/** @import {Ask} from "../core/lane.js" */
/** @import {Located, Params, Pose} from "../core/schema.js" */
/** @import {Mode, Scene} from "../core/shown.js" */

/** In degrees, and in opposite pairs. */
const BEARINGS = [0, 180, 90, 270, 45, 225, 135, 315];
/** The pixels from the robot to the knob that turns it. */
const ARM = 46;

const beamCount = () => Math.max(1, Math.min(BEARINGS.length, Math.round(state.number("rays", 1))));

/** @returns {Pose} */
const robotPose = () => [...placeOf("from"), (state.number("facing", 0) * TURN) / 360];

button("add-beam").onclick = () => state.set({ rays: String(Math.min(beamCount() + 1, BEARINGS.length)) });
button("remove-beam").onclick = () => state.set({ rays: String(beamCount() - 1 || "") });
state.subscribe(() => {
  button("add-beam").disabled = beamCount() === BEARINGS.length;
  button("remove-beam").disabled = beamCount() === 1;
});

/**
 * @param {Ask} ask
 * @param {Params} question
 */
async function measure(ask, { from, facing, rays }) {
  const ranges = [];
  for (let beam = 0; beam < +rays; beam += 2) {
    const heading = beam ? String(parsed(facing) + BEARINGS[beam]) : facing;
    /** @type {{ahead: number, behind: number}} */
    const read = await json(ask("measure", { from, heading }));
    ranges.push(read.ahead, read.behind);
  }
  return ranges.slice(0, +rays);
}

/**
 * Three or more readings are searched for, within a bound that is small for the map.
 * @param {Ask} ask
 * @param {number[]} ranges
 * @returns {Promise<Scene>}
 */
async function candidatesScene(ask, ranges) {
  const table = ["bearing_deg,range", ...ranges.map((range, beam) => `${BEARINGS[beam]},${range}`), ""].join("\n");
  const { area = 1, perimeter = 1 } = shown.plan ?? {};
  const options = { error: String(+(area / perimeter / 50).toPrecision(1)), outliers: "0" };
  const source = locateSource({ table, ...options }, { name: "locate", operands: ["-"], options, input: table });
  /** @type {Located} */
  const { scans: [{ candidates, advice }] } = await json(ask("locate", source.params));
  return {
    summary: () => `${counted(candidates.length, "place reads", "places read")} the same, within ${options.error}`,
    warnings: advice ? [advice] : [],
    source,
    paint: (pen) => drawCandidates(pen, candidates),
  };
}

/** @type {Mode} */
export const robot = {
  title: "Which other poses read the same?",
  hint: "Drag the robot, and turn it by its knob. Add beams, and watch the other poses fall away.",
  question: () => ({ ...state.pick(["from", "facing"]), rays: String(beamCount()) }),
  hasPoses: true,
  async answer(ask, question, window) {
    const pose = robotPose();
    const ranges = await measure(ask, question);
    const [first, second] = ranges.map(String);
    const scene = await (ranges.length > 2
      ? candidatesScene(ask, ranges)
      : posesScene(ask, second ? { ahead: first, behind: second } : { reading: first }, window));
    const ends = ranges.map((range, beam) => ahead(pose, range, (BEARINGS[beam] * TURN) / 360));
    return {
      ...scene,
      facts: () => ranges.map((range, beam) => /** @type {Fact} */ ([`Beam at ${BEARINGS[beam]}°`, rounded(range)])),
      mark(pen) {
        pen.highlight(ends.map((end) => [pose, end]), inks.ink, 1.5);
        pen.dots(ends, inks.ink, 7);
      },
    };
  },
  handles(pen) {
    const pose = robotPose();
    const knob = ahead(pose, ARM / pen.camera.scale);
    pen.highlight([[pose, [pose[0], pose[1]]], [pose, knob]], inks.ink, 1.5);
    pen.dots([knob], inks.ink, 13);
    pen.stroke(pen.path([[knob]]), inks.paper, 8);
    pen.dots([pose], inks.ink, 28);
    pen.pointer(pose, colourOf(pose[2]), 10);
    return [
      { pixel: pen.camera.place(pose), drag: moving("from") },
      {
        pixel: pen.camera.place(knob),
        drag: ([x, y]) => ({ facing: String(Math.round(inDegrees(Math.atan2(y - pose[1], x - pose[0]))) % 360) }),
      },
    ];
  },
  tap: moving("from"),
};
