// What a point sees, and the shortest path between two.

import { json } from "../core/lane.js";
import { PICTURES } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted, rounded } from "../core/wording.js";
import { distance } from "../draw/camera.js";
import { inks } from "../draw/colours.js";
import { dotHandle, moving, operands, placeOf } from "./places.js";

/** @import {Edge, Point} from "../core/schema.js" */
/** @import {Mode} from "../core/shown.js" */

const formats = [...PICTURES, "json", "geojson"];

/** @type {Mode} */
export const sees = {
  title: "What does a point see?",
  hint: "Drag the point, or click where it should be.",
  question: () => state.pick(["from", "range"]),
  async answer(ask, params) {
    const { from, ...options } = params;
    /** @type {{polygon: Point[], area: number, walls: (Edge | null)[]}} */
    const { polygon, area, walls } = await json(ask("sees", params));
    const seen = polygon.flatMap((start, side) => (walls[side] ? [[start, polygon[(side + 1) % polygon.length]]] : []));
    return {
      summary: () => `It sees an area of ${rounded(area)}, and ${counted(new Set(walls.filter(Boolean).map(String)).size, "wall")}`,
      source: { route: "sees", params, command: { name: "sees", operands: operands(from), options }, formats },
      paint(pen) {
        pen.fill(pen.path([polygon], true), inks.yellow, 0.5);
        pen.stroke(pen.path(seen), inks.orange, 3);
      },
    };
  },
  handles: (pen) => [dotHandle(pen, "from", inks.blue)],
  tap: moving("from"),
};

/** @type {Mode} */
export const path = {
  title: "What is the shortest way?",
  hint: "Drag either end, or click to move the nearer one.",
  question: () => state.pick(["from", "to"]),
  async answer(ask, params) {
    /** @type {{length: number | null, points: Point[] | null}} */
    const { length, points } = await json(ask("path", params));
    const bends = points?.slice(1, -1) ?? [];
    return {
      summary: () => (length === null ? "There is no path between the two" : `It is ${rounded(length)} long, with ${counted(bends.length, "bend")}`),
      source: { route: "path", params, command: { name: "path", operands: [params.from, params.to].flatMap(operands) }, formats },
      paint(pen) {
        pen.highlight(points ? [points] : [], inks.blue, 3);
        pen.dots(bends, inks.blue, 7);
      },
    };
  },
  handles: (pen) => [dotHandle(pen, "from", inks.green), dotHandle(pen, "to", inks.orange)],
  tap: (at, step) => moving(distance(at, placeOf("from")) < distance(at, placeOf("to")) ? "from" : "to")(at, step),
};
