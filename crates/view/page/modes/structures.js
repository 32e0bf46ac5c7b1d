// The structures behind the answers: the visibility graph, and the decomposition at a heading.

import { json } from "../core/lane.js";
import { PICTURES } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted } from "../core/wording.js";
import { TURN } from "../draw/camera.js";
import { colourOf, inks } from "../draw/colours.js";

/** @import {Edge, Point} from "../core/schema.js" */
/** @import {Mode} from "../core/shown.js" */

/** An even sample of this many edges is drawn while the map moves, and of this many at rest. */
const [QUICK_EDGES, FINE_EDGES] = [4000, 100_000];
/** Lines of one path do not darken each other where they cross, so they are drawn in small batches. */
const BATCH = 8;
const TINTS = 12;

/** @type {Mode} */
export const visibility = {
  title: "Which vertices see each other?",
  hint: "The cells, and the index of all readings, are built from this graph.",
  question: () => ({}),
  async answer(ask) {
    /** @type {{vertices: Point[], edges: [number, number][]}} */
    const { vertices, edges } = await json(ask("visibility", {}));
    return {
      summary: () => `${counted(edges.length, "edge")} between ${counted(vertices.length, "vertex", "vertices")}`,
      facts: () => (edges.length > FINE_EDGES ? [["Drawn", `one edge in ${Math.ceil(edges.length / FINE_EDGES)}`]] : []),
      source: { route: "visibility", params: {}, command: { name: "visibility", operands: [] }, formats: [...PICTURES, "json", "geojson"] },
      hasQuickForm: true,
      paint(pen) {
        const stride = Math.ceil(edges.length / (pen.isQuick ? QUICK_EDGES : FINE_EDGES));
        const lines = edges.filter((_, index) => index % stride === 0).map((ends) => ends.map((end) => vertices[end]));
        const opacity = Math.max(0.04, Math.min(0.8, (5 * vertices.length) / lines.length));
        for (let first = 0; first < lines.length; first += BATCH) {
          pen.stroke(pen.path(lines.slice(first, first + BATCH)), inks.blue, 1 / pen.ratio, opacity);
        }
      },
    };
  },
};

const angle = () => ((state.number("angle", 0) % 360) + 360) % 360;

/** @type {Mode} */
export const decomposition = {
  title: "How is the map cut into cells?",
  hint: "Within a trapezoid, every beam along the heading ends on one wall. Those that face one wall have one tint.",
  question: () => ({ heading: state.get("angle") }),
  async answer(ask, params) {
    /** @type {{trapezoids: {corners: Point[], ceiling: Edge}[]}} */
    const { trapezoids } = await json(ask("decomposition", params));
    /** @type {Point[][][]} */
    const byTint = Array.from({ length: TINTS }, () => []);
    for (const { corners, ceiling: [[x0, y0], [x1, y1]] } of trapezoids) {
      // Any mixture of the wall's numbers serves, as long as it stays the same while the cells turn.
      byTint[Math.floor(Math.abs(Math.sin(x0 * 12.99 + y0 * 78.23 + x1 * 37.72 + y1 * 4.58)) * 1e4) % TINTS].push(corners);
    }
    const command = { name: "decomposition", operands: [`${params.heading}deg`] };
    return {
      summary: () => `${counted(trapezoids.length, "trapezoid")} at ${params.heading}°`,
      source: { route: "decomposition", params, command, formats: [...PICTURES, "json"] },
      paint(pen) {
        byTint.forEach((rings, tint) => pen.fill(pen.path(rings, true), colourOf((tint * TURN) / TINTS), 0.38));
        const sides = trapezoids.flatMap(({ corners: [a, b, c, d] }) => [[a, d], [b, c]]);
        pen.stroke(pen.path(sides), inks.ink, 1 / pen.ratio, 0.25);
      },
    };
  },
  track: () => ({
    label: "Heading",
    unit: "degree",
    max: 360,
    pace: 15,
    position: () => (state.get("angle") === "360" ? 360 : angle()),
    value: () => `${state.get("angle")}°`,
    move: (position) => ({ angle: String(Math.round(10 * position) / 10) }),
    step: (direction) => state.set({ angle: String((Math.round(angle()) + direction + 360) % 360) }),
    caption: () => ["", "Turn the heading. Each time that it passes an edge of the visibility graph, one cell closes and another opens."],
    plot(context, across, base) {
      Object.assign(context, { fillStyle: inks.muted, textAlign: "center" });
      for (let degrees = 45; degrees < 360; degrees += 45) context.fillText(`${degrees}°`, across(degrees), base + 20);
    },
  }),
};
