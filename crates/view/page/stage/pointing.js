// Pointing at a patch, an arc or a curve: its beam, its walls, and a card with its data.

import { element, find, setFacts, setText } from "../core/dom.js";
import { Lane, json } from "../core/lane.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { ahead, distance } from "../draw/camera.js";
import { colourOf, inks } from "../draw/colours.js";
import { posesAt } from "../draw/raster.js";
import { describe } from "./card.js";
import { cameraOn, isTilted } from "./viewpoint.js";

/** @import {Arc, Curve, Patch, Point, Pose} from "../core/schema.js" */
/** @import {Scene} from "../core/shown.js" */
/** @import {Camera} from "../draw/camera.js" */
/** @import {Pen} from "../draw/pen.js" */

/** The pointer is on an arc within this many pixels of it. */
const NEAR = 7;

const lane = new Lane("piece");
/**
 * The poses under the pointer. A pin keeps them when it moves on.
 * @type {{scene: Scene, piece: number, poses: Pose[], isPinned: boolean} | undefined}
 */
let pointed;
/** The piece that was asked for last, and its data once that has come. @type {{scene: Scene, piece: number, data?: Patch | Curve} | undefined} */
let known;

/**
 * @param {Point | undefined} pixel
 * @param {boolean} isPinned
 */
export function pointAt(pixel, isPinned = false) {
  if (!isPinned && pointed?.isPinned) return;
  const { scene, plan } = shown;
  const was = pointed;
  const hits = pixel && plan && scene?.sketch && scene.bands ? posesAt(scene.sketch, cameraOn(plan), scene.bands(), pixel) : [];
  const poses = hits.slice(0, isTilted() || scene?.sketch?.lines ? 1 : 24).map(({ pose }) => pose);
  pointed = scene && hits.length ? { scene, piece: hits[0].piece, poses, isPinned } : undefined;
  if (pointed && (known?.scene !== scene || known?.piece !== pointed.piece)) askForPiece(pointed.scene, pointed.piece);
  if (was || pointed) state.refresh();
}

/**
 * @param {Scene} scene
 * @param {number} piece
 */
function askForPiece(scene, piece) {
  const { source, sketch } = scene;
  if (!source || !sketch) return;
  /** @type {NonNullable<typeof known>} */
  const asked = (known = { scene, piece });
  const params = { ...shown.plan?.params, ...source.params, piece: String(piece), exact: "1", tolerance: String(4 * sketch.step) };
  /** @param {{patches?: Patch[], curves?: Curve[]}} found */
  const accept = ({ patches, curves }) => {
    // A curve comes with its twin.
    asked.data = patches?.[0] ?? curves?.[piece % 2];
    state.refresh();
  };
  lane.run((ask) => json(ask(source.route, params)), accept, () => {}, true);
}

/**
 * The pose of some arcs or curves that is nearest to a pixel.
 * @template {Arc | Curve} T
 * @param {T[]} traced
 * @param {Camera} camera
 * @param {Point} pixel
 */
function nearest(traced, camera, pixel) {
  /** @type {{gap: number, on?: T, pose?: Pose}} */
  let best = { gap: Infinity };
  for (const on of traced) {
    on.poses.forEach((start, index) => {
      const end = on.poses[index + 1] ?? start;
      const [[x0, y0], [x1, y1]] = [camera.place(start), camera.place(end)];
      const along = ((pixel[0] - x0) * (x1 - x0) + (pixel[1] - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
      const pose = /** @type {Pose} */ (start.map((part, axis) => part + Math.max(0, Math.min(1, along || 0)) * (end[axis] - part)));
      const gap = distance(camera.place(pose), pixel);
      if (gap < best.gap) best = { gap, on, pose };
    });
  }
  return best;
}

/**
 * Breaks a line where its heading passes a full turn, and so jumps from the top to the floor.
 * @param {Pose[]} poses
 */
function unbroken(poses) {
  const turns = (/** @type {Pose} */ pose) => Math.floor(pose[2] / (2 * Math.PI));
  return poses.slice(1).flatMap((pose, index) => (turns(pose) === turns(poses[index]) || !isTilted() ? [[poses[index], pose]] : []));
}

export function isPointing() {
  // A pin outlasts a finer sketch of the same answer, but not another answer.
  const isSame = (/** @type {Scene} */ scene) => JSON.stringify(scene.source?.params) === JSON.stringify(shown.scene?.source?.params);
  if (pointed && !isSame(pointed.scene)) pointed = undefined;
  if (!pointed) element("card").hidden = true;
  return Boolean(pointed);
}

/** @param {Pen} pen */
export function drawPointed(pen) {
  const data = pointed && known?.piece === pointed.piece ? known.data : undefined;
  element("card").hidden = !data;
  if (!pointed?.scene.sketch) return;
  const { readings } = pointed.scene.sketch;
  let [pose] = pointed.poses;
  if (data) {
    const isPatch = "loops" in data;
    const traced = isPatch ? data.loops.flat() : [data];
    const near = nearest(traced, pen.camera, pen.camera.place(pose));
    const on = !isPatch || near.gap < NEAR ? near.on : undefined;
    pose = (on && near.pose) ?? pose;
    pen.highlight(traced.flatMap(({ poses }) => unbroken(poses)), inks.ink, 1);
    pen.highlight(on ? unbroken(on.poses) : [], inks.ink, 3);
    pen.highlight(isPatch ? [data.edge] : [data.ahead, data.behind], inks.ink, 5);
    if (on && "vertex" in on && on.vertex) pen.dots([on.vertex], inks.ink, 8);
    const { title, facts } = describe(data, on, pose, pointed.poses.slice(1));
    setText(find("#card h2", HTMLElement), title);
    setFacts(find("#card dl", HTMLElement), facts);
    element("card").classList.toggle("pinned", pointed.isPinned);
  }
  for (const other of pointed.poses.slice(1)) pen.highlight([[other, ahead(other, readings[0])]], colourOf(other[2]), 1.5);
  const ends = readings.map((reading, index) => ahead(pose, reading, index * Math.PI));
  pen.stroke(pen.path([pose, ...ends].map((at) => [at, [at[0], at[1]]])), inks.ink, 1, 0.5);
  pen.highlight(ends.map((end) => [pose, end]), inks.ink, 2);
  pen.dots(ends, inks.ink, 8);
  pen.pointer(pose, colourOf(pose[2]), 10);
}
