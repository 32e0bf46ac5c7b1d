// Values with which each question has something to show on a new map.

import { make } from "../core/dom.js";
import { sample } from "../core/files.js";
import * as state from "../core/state.js";
import { within } from "../core/wording.js";
import { Camera } from "../draw/camera.js";
import { Pen } from "../draw/pen.js";

/** @import {Params, Point} from "../core/schema.js" */
/** @import {Plan} from "../core/shown.js" */

const SIDE = 160;

/**
 * For each of some spots on a small picture of the map, the nearest position that is well inside.
 * @param {Plan} plan
 * @param {Point[]} spots As shares of the picture's sides.
 */
function roomyPlaces(plan, spots) {
  const camera = Camera.fitting([SIDE, SIDE], plan.bounds, 0);
  const pen = new Pen(make("canvas"), camera, false, 1);
  const outline = pen.path(plan.rings, true);
  pen.context.fillStyle = "#f00";
  pen.context.fill(outline, "evenodd");
  // The nearer a pixel is to a wall, the darker it gets.
  for (const width of plan.vertices > 2000 ? [1] : [14, 6, 1]) pen.stroke(outline, "#000", width, 0.3);
  const { data } = pen.context.getImageData(0, 0, SIDE, SIDE);
  return spots.map(([across, down]) => {
    let [best, most] = [0, -Infinity];
    for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
      const gap = Math.hypot((pixel % SIDE) / SIDE - across, pixel / SIDE / SIDE - down);
      const worth = (data[4 * pixel] * data[4 * pixel + 3]) / 255 - 30 * gap;
      if (worth > most) [best, most] = [pixel, worth];
    }
    const position = camera.position([(best % SIDE) + 0.5, Math.floor(best / SIDE) + 0.5]);
    return position.map((part) => within(part, 0.5 / camera.scale)).join(",");
  });
}

/**
 * @param {Plan} plan
 * @returns {Params}
 */
export function defaultsFor(plan) {
  /** @type {string[] | undefined} */
  let places;
  const place = (/** @type {number} */ index) => (places ??= roomyPlaces(plan, [[0.7, 0.42], [0.1, 0.25]]))[index];
  // With three digits it is seldom a critical one.
  const length = (/** @type {number} */ share) => String(+((share * plan.area) / plan.perimeter).toPrecision(3));
  const isApartment = plan.params.map === sample("apartment.wkt");
  return {
    reading: length(0.66),
    ahead: length(1.2),
    behind: length(2),
    spread: "20",
    facing: "30",
    angle: "60",
    candidate: "0",
    // These take a picture to find, so the first answer does not wait for them.
    get from() {
      return place(0);
    },
    get to() {
      return place(1);
    },
    get "range-max"() {
      return state.get("mode") === "track" && state.get("drive") === sample("apartment-drive.csv") ? "4" : "";
    },
    ...(isApartment && { scans: sample("apartment-scan.csv"), drive: sample("apartment-drive.csv") }),
  };
}
