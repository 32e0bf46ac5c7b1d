// The samples that are offered while there is no map.

import { element, make } from "../core/dom.js";
import { sample } from "../core/files.js";
import { json } from "../core/lane.js";
import { request } from "../core/server.js";
import { Camera, TURN } from "../draw/camera.js";
import { inks } from "../draw/colours.js";
import { drawFloor } from "../draw/floor.js";
import { Pen } from "../draw/pen.js";
import { paintSketch } from "../draw/raster.js";
import { openMap } from "./map.js";

/** @import {LoadedMap, Sketch} from "../core/schema.js" */

const SAMPLES = [
  ["apartment.wkt", "Apartment"],
  ["gallery.wkt", "Gallery"],
  ["ell.wkt", "One corner"],
  ["office.dxf", "CAD drawing"],
];

let paper = "";

export function showSamples() {
  if (paper === inks.paper) return;
  paper = inks.paper;
  const tiles = SAMPLES.map(([name, title]) => {
    const [id, canvas] = [sample(name), make("canvas")];
    // A tile without its picture still opens the map.
    drawSample(canvas, id).catch(() => {});
    return Object.assign(make("button", canvas, title), { onclick: () => openMap(id) });
  });
  element("samples").replaceChildren(...tiles);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {string} id
 */
async function drawSample(canvas, id) {
  /** @type {LoadedMap} */
  const map = await json(request("map", { map: id }));
  const camera = Camera.fitting([176, 140], map.bounds, 6);
  const reading = ((0.6 * map.area) / map.perimeter).toPrecision(2);
  /** @type {Sketch} */
  const sketch = await json(request("single", { map: id, reading, window: map.bounds.join(), tolerance: String(0.2 / camera.scale) }));
  const [floor, answer] = [canvas, make("canvas")].map((layer) => new Pen(layer, camera, false, 2));
  drawFloor(floor, map);
  paintSketch(answer, sketch, [[0, TURN]]);
  floor.context.drawImage(answer.context.canvas, 0, 0, ...camera.size);
  canvas.className = "drawn";
}
