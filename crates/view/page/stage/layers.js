// Draws the three canvases of the stage, each only when it has changed: the map, the answer, and
// the marks that follow the pointer. An answer is drawn quickly first, and finely once it rests.

import { element, find } from "../core/dom.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { inks } from "../draw/colours.js";
import { drawFloor } from "../draw/floor.js";
import { Pen } from "../draw/pen.js";
import { drawPointed, isPointing } from "./pointing.js";
import { showRuler } from "./ruler.js";
import { cameraOn, isTipping } from "./viewpoint.js";

/** @import {Handle, Scene, Track} from "../core/shown.js" */
/** @import {Camera} from "../draw/camera.js" */

/** The most pixels of a quick and of a fine sketch. */
const [QUICK_PIXELS, FINE_PIXELS] = [1e6, 5e6];
/** The milliseconds without a change after which the fine picture is drawn. */
const REST = 120;

const [floor, answer, marks] = ["#floor", "#answer", "#marks"].map((id) => find(id, HTMLCanvasElement));
// Without a GPU, each layer that must be blended costs milliseconds in each frame.
floor.getContext("2d", { alpha: false });
const drawn = { floor: "", answer: "", at: 0, isFine: true };

/** What can be dragged, as it was last drawn. @type {Handle[]} */
export let handles = [];

/**
 * @param {Track | undefined} track
 * @returns {boolean} Whether another frame is needed although nothing changes.
 */
export function drawLayers(track) {
  const { plan, scene, mode, serial } = shown;
  if (!plan) return false;
  const camera = cameraOn(plan);
  const view = JSON.stringify([plan.key, camera, inks.paper, devicePixelRatio]);
  if (view !== drawn.floor) {
    drawn.floor = view;
    const pen = new Pen(floor, camera);
    Object.assign(pen.context, { fillStyle: inks.solid }).fillRect(0, 0, camera.size[0] + 1, camera.size[1] + 1);
    drawFloor(pen, plan);
    showRuler(camera);
  }
  const picture = view + (scene ? `${serial} ${scene.bands?.()}` : "");
  if (picture !== drawn.answer) {
    paint(scene, camera, true);
    Object.assign(drawn, { answer: picture, at: performance.now(), isFine: !scene?.hasQuickForm });
    element("stage").dataset.scene = String(serial);
  } else if (!drawn.isFine && !state.isLive() && performance.now() - drawn.at > REST) {
    paint(scene, camera, false);
    drawn.isFine = true;
  }
  handles = [];
  marks.hidden = !(isPointing() || track?.mark || scene?.mark || mode?.handles);
  if (!marks.hidden) {
    const pen = new Pen(marks, camera);
    track?.mark?.(pen);
    scene?.mark?.(pen);
    drawPointed(pen);
    handles = mode?.handles?.(pen) ?? [];
  }
  return isTipping() || (!drawn.isFine && !state.isLive());
}

/**
 * @param {Scene | undefined} scene
 * @param {Camera} camera
 * @param {boolean} isQuick
 */
function paint(scene, camera, isQuick) {
  const most = Math.sqrt((isQuick ? QUICK_PIXELS : FINE_PIXELS) / (camera.size[0] * camera.size[1]));
  // Two pixels for each of the screen's smooth a sketch's edges.
  const pen = new Pen(answer, camera, isQuick, scene?.sketch ? Math.min(most, isQuick ? 1 : 2) : devicePixelRatio);
  scene?.paint?.(pen);
}
