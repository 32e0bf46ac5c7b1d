// The one loop of the page: the address names a map and a question, the server answers, and
// everything is drawn from the last good answer.

import { button, element } from "./core/dom.js";
import { listFiles } from "./core/files.js";
import { Lane } from "./core/lane.js";
import { connection } from "./core/server.js";
import { shown } from "./core/shown.js";
import * as state from "./core/state.js";
import { readInks } from "./draw/colours.js";
import { track } from "./modes/drive.js";
import { antipodal, single } from "./modes/readings.js";
import { robot } from "./modes/robot.js";
import { locate } from "./modes/scan.js";
import { path, sees } from "./modes/sight.js";
import { decomposition, visibility } from "./modes/structures.js";
import { drawCompass } from "./panels/compass.js";
import { showControls } from "./panels/controls.js";
import { drawDock, showDock } from "./panels/dock.js";
import { clearError, showError } from "./panels/errors.js";
import { followMap, forgetMap, mapLane } from "./panels/map.js";
import { uploads } from "./panels/opening.js";
import { watchProgress } from "./panels/progress.js";
import { saveLane } from "./panels/save.js";
import { showSamples } from "./panels/welcome.js";
import "./stage/gestures.js";
import { drawLayers } from "./stage/layers.js";
import { followViewpoint, measureStage, windowOn } from "./stage/viewpoint.js";

/** @import {Mode, Plan, Scene, Track} from "./core/shown.js" */

const MODES = new Map(Object.entries({ single, antipodal, robot, locate, track, sees, path, visibility, decomposition }));
/** How far a sketch may be from the answer, in pixels: during a drag, and at rest. */
const [ROUGH, FINE] = [1.2, 0.3];

const answerLane = new Lane("answer");
const darkness = matchMedia("(prefers-color-scheme: dark)");
const theme = () => state.get("theme") || (darkness.matches ? "dark" : "light");
/** What was last asked: the question, and the part of its answer. */
let asked = { question: "", window: "" };
/** @type {Track | undefined} */
let slider;
let isRough = false;
/** The serial number of the scene that the panel speaks of. */
let worded = 0;
let frame = 0;

function update() {
  if (document.documentElement.dataset.theme !== theme()) {
    document.documentElement.dataset.theme = theme();
    readInks();
  }
  followMap();
  const name = MODES.has(state.get("mode")) ? state.get("mode") : "single";
  const { plan } = shown;
  const mode = MODES.get(name) ?? single;
  if (mode !== shown.mode) {
    Object.assign(shown, { mode, scene: undefined });
    clearError("answer");
  }
  // In a drag the words wait for the picture, which spares most frames all but the slider.
  if (!state.isLive() || answerLane.since === undefined || shown.serial !== worded) showControls(name);
  worded = shown.serial;
  slider = plan && (mode.track?.(plan) ?? shown.scene?.track);
  showDock(slider);
  followViewpoint();
  if (!plan || mapLane.since !== undefined) forgetAnswer();
  else followQuestion(plan, name, mode);
  if (!plan && mapLane.since === undefined) showSamples();
  element("stage").ariaBusy = "true";
  frame ||= requestAnimationFrame(draw);
}

function forgetAnswer() {
  answerLane.cancel();
  asked = { question: "", window: "" };
}

/**
 * @param {Plan} plan
 * @param {string} name
 * @param {Mode} mode
 */
function followQuestion(plan, name, mode) {
  const params = mode.question();
  const question = JSON.stringify([plan.key, name, params]);
  const isNew = question !== asked.question;
  if (!state.isLive()) measureStage();
  // While only the camera moves, the sketch stays as fine as it is.
  isRough = state.isLive() && (isNew || isRough);
  const window = mode.hasPoses ? windowOn(plan, isRough ? ROUGH : FINE) : {};
  if (!isNew && JSON.stringify(window) === asked.window) return;
  asked = { question, window: JSON.stringify(window) };
  /** @param {Scene} scene */
  const accept = (scene) => {
    Object.assign(shown, { scene, serial: shown.serial + 1 });
    clearError("answer");
    state.refresh();
  };
  /** @param {unknown} error */
  const refuse = (error) => {
    showError("answer", error);
    state.refresh();
  };
  answerLane.run((ask) => mode.answer((route, more) => ask(route, { ...plan.params, ...more }), params, window), accept, refuse, state.isLive());
}

function draw() {
  // While another map is read, the address may already speak of that one.
  const isMoving = mapLane.since === undefined && drawLayers(slider);
  drawDock();
  drawCompass();
  frame = isMoving ? requestAnimationFrame(draw) : 0;
  const isWaiting = uploads > 0 || [mapLane, answerLane].some(({ since }) => since !== undefined);
  element("stage").ariaBusy = String(isMoving || isWaiting || state.isLive());
}

button("theme").onclick = () => state.set({ theme: theme() === "dark" ? "light" : "dark" }, "replace");
void watchProgress([mapLane, answerLane, saveLane], () => uploads > 0);
const start = await listFiles();
state.subscribe(update);
state.followAddress(start);
darkness.onchange = state.refresh;
connection.addEventListener("back", () => {
  forgetMap();
  state.refresh();
});
new ResizeObserver(() => {
  measureStage();
  state.refresh();
}).observe(element("stage"));
