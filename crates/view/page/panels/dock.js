// The slider under the picture, with its plot, its buttons and its caption.

import { button, element, find, make, setPressed } from "../core/dom.js";
import * as state from "../core/state.js";
import { inks } from "../draw/colours.js";
import { cleared } from "../draw/pen.js";

/** @import {Point} from "../core/schema.js" */
/** @import {Track} from "../core/shown.js" */

/** Half the width of the slider's thumb in the style sheet, and the height of its line. */
const [INSET, BASE] = [8, 48];

const slider = find("#slider", HTMLInputElement);
const [plot, thumb] = ["#plot", "#thumb"].map((id) => find(id, HTMLCanvasElement));
/** What the plot was last drawn from. @type {unknown[]} */
let plotted = [];
/** @type {Track | undefined} */
let track;
/** @type {Point} */
let size = [0, 0];
/** The frame that playing waits for, or 0. */
let playing = 0;
let isHeld = false;
let isKeyDown = false;

new ResizeObserver(([{ contentRect }]) => {
  size = [contentRect.width, contentRect.height];
  drawDock();
}).observe(element("track"));

slider.oninput = () => {
  const position = slider.valueAsNumber;
  isHeld = true;
  pause();
  if (track) state.set(track.move(position), "live");
};
slider.onchange = slider.onpointerup = slider.onkeyup = slider.onblur = (/** @type {Event} */ event) => {
  // A key that is held down is one drag.
  if (event.type === "change" && isKeyDown) return;
  isKeyDown = false;
  if (!isHeld) return;
  isHeld = false;
  state.set({});
};
slider.onkeydown = (event) => {
  isKeyDown = true;
  if (event.key !== "PageUp" && event.key !== "PageDown") return;
  event.preventDefault();
  step(event.key === "PageUp" ? 1 : -1);
};
button("back").onclick = () => step(-1);
button("forward").onclick = () => step(1);
button("play").onclick = () => (playing ? pause() : play());

/** @param {1 | -1} direction */
function step(direction) {
  pause();
  track?.step(direction);
}

function play() {
  if (!track) return;
  let position = track.position() < track.max ? track.position() : 0;
  let last = performance.now();
  const advance = () => {
    if (!track) return;
    position = Math.min(track.max, position + (track.pace * Math.min(performance.now() - last, 250)) / 1000);
    last = performance.now();
    playing = requestAnimationFrame(advance);
    state.set(track.move(position), "live");
    if (position === track.max) pause();
  };
  setPressed(button("play"), true);
  advance();
}

function pause() {
  if (!playing) return;
  cancelAnimationFrame(playing);
  playing = 0;
  setPressed(button("play"), false);
  state.set({});
}

/** @param {Track | undefined} next */
export function showDock(next) {
  const isAnother = next?.label !== track?.label;
  track = next;
  element("dock").toggleAttribute("hidden", !track);
  if (isAnother) pause();
  if (!track) return;
  Object.assign(slider, { max: String(track.max), ariaLabel: track.label, ariaValueText: track.value() });
  // It stays where it was put, whatever the value was rounded to, or the arrow keys could be trapped.
  if (!isHeld && !(Math.abs(slider.valueAsNumber - track.position()) < 1)) slider.valueAsNumber = track.position() || 0;
  for (const [id, word] of [["back", "Previous"], ["forward", "Next"]]) button(id).title = button(id).ariaLabel = `${word} ${track.unit}`;
  const [headline, rest] = track.caption();
  if (element("caption").textContent !== `${headline} ${rest}`) element("caption").replaceChildren(make("b", headline), ` ${rest}`);
}

export function drawDock() {
  if (!track || !size[0]) return;
  const { max } = track;
  const across = (/** @type {number} */ position) => INSET + ((size[0] - 2 * INSET) * position) / (max || 1);
  const sources = [track.label, track.look, size, inks.ink];
  if (sources.some((source, index) => source !== plotted[index])) {
    plotted = sources;
    const under = cleared(plot, size);
    track.plot(under, across, BASE);
    Object.assign(under, { fillStyle: inks.muted, globalAlpha: 1 }).fillRect(INSET, BASE - 1, size[0] - 2 * INSET, 1);
  }
  const context = cleared(thumb, size);
  const x = across(Math.max(0, Math.min(max, track.position())));
  Object.assign(context, { fillStyle: inks.ink }).fillRect(x - 0.75, 4, 1.5, BASE - 4);
  context.beginPath();
  context.arc(x, BASE, 7, 0, 2 * Math.PI);
  context.fill();
  const isLate = x > size[0] - 90;
  Object.assign(context, { textAlign: isLate ? "right" : "left", font: `600 ${context.font}` }).fillText(track.value(), x + (isLate ? -6 : 6), 12);
}
