// The legend of headings. Dragging on it filters by heading.

import { find, setText } from "../core/dom.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { inDegrees } from "../core/wording.js";
import { TURN } from "../draw/camera.js";
import { colourOf, inks } from "../draw/colours.js";
import { cleared } from "../draw/pen.js";
import { chosenBands } from "../modes/bands.js";

const [SIDE, RADIUS] = [108, 25];
const canvas = find("#compass canvas", HTMLCanvasElement);
const canFilter = () => !find("[data-key=heading]", HTMLElement).closest("[hidden]");
let drawn = "";

/**
 * The middle stands for any heading.
 * @param {PointerEvent} event
 */
function choose({ offsetX, offsetY }) {
  const [x, y] = [offsetX / canvas.clientWidth - 0.5, 0.5 - offsetY / canvas.clientHeight];
  const heading = Math.hypot(x, y) * SIDE < RADIUS - 9 ? "" : String(Math.round(inDegrees(Math.atan2(y, x))) % 360);
  state.set({ heading }, "live");
}

canvas.onpointerdown = (event) => {
  if (!canFilter()) return;
  canvas.setPointerCapture(event.pointerId);
  choose(event);
};
canvas.onpointermove = (event) => canvas.hasPointerCapture(event.pointerId) && choose(event);
canvas.addEventListener("lostpointercapture", () => state.set({}));

export function drawCompass() {
  const bands = canFilter() ? chosenBands() : [[0, TURN]];
  const isFiltered = bands[0][1] - bands[0][0] < TURN;
  setText(find("#compass figcaption", HTMLElement), shown.scene?.sketch?.ribbons && !state.get("space") ? "greatest heading" : "heading");
  const key = `${bands.join()} ${inks.ink} ${canFilter()}`;
  if (key === drawn) return;
  drawn = key;
  canvas.title = canFilter() ? "Drag round the ring to filter by heading" : "";
  canvas.style.cursor = canFilter() ? "pointer" : "";
  const context = cleared(canvas, [SIDE, SIDE], 2 * devicePixelRatio);
  context.translate(SIDE / 2, SIDE / 2);
  const hues = context.createConicGradient(0, 0, 0);
  for (let step = 0; step <= 36; step++) hues.addColorStop(step / 36, colourOf((-step * TURN) / 36));
  Object.assign(context, { strokeStyle: hues, lineCap: "butt", fillStyle: inks.muted, textAlign: "center", textBaseline: "middle" });
  /** @type {(band: number[], lineWidth: number, globalAlpha: number) => void} */
  const ring = ([low, high], lineWidth, globalAlpha) => {
    context.beginPath();
    context.arc(0, 0, RADIUS, -high - 0.03, -low + 0.03);
    Object.assign(context, { lineWidth, globalAlpha }).stroke();
  };
  ring([0, TURN], 10, 0.3);
  for (const band of bands) ring(band, isFiltered ? 14 : 10, 1);
  context.font = context.font.replace("11px", "10px");
  [[41, 0], [1, -40], [-42, 0], [1, 41]].forEach(([x, y], quarter) => context.fillText(`${90 * quarter}°`, x, y));
  if (isFiltered) context.fillText("all", 0, 0);
}
