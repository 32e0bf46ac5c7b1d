// Lines, areas and markers on a canvas, given in the map's units.

import { TURN, ahead } from "./camera.js";
import { inks } from "./colours.js";

/** @import {Camera} from "./camera.js" */
/** @import {Covariance, Point, Pose} from "../core/schema.js" */
/** @typedef {(Point | Pose)[]} Line */

/** A normal distribution in the plane has 99% within this many deviations. */
const DEVIATIONS = 3.035;

/**
 * Empties a canvas, and makes its units CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {Point} size
 * @param {number} ratio The canvas's own pixels along a CSS pixel.
 */
export function cleared(canvas, size, ratio = devicePixelRatio) {
  const [width, height] = size.map((side) => Math.max(1, Math.round(side * ratio)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.reset();
  context.scale(ratio, ratio);
  context.font = `11px ${FONT}`;
  context.lineJoin = context.lineCap = "round";
  return context;
}

const FONT = getComputedStyle(document.documentElement).fontFamily;

export class Pen {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Camera} camera
   * @param {boolean} isQuick Whether a finer picture will follow.
   * @param {number} ratio
   */
  constructor(canvas, camera, isQuick = false, ratio = devicePixelRatio) {
    this.context = cleared(canvas, camera.size, ratio);
    this.camera = camera;
    this.isQuick = isQuick;
    this.ratio = ratio;
  }

  /**
   * Steps of far less than a pixel are left out.
   * @param {Iterable<Line>} lines
   * @param {boolean} isClosed
   */
  path(lines, isClosed = false) {
    const path = new Path2D();
    for (const line of lines) {
      let last = this.camera.place(line[0]);
      const first = last;
      path.moveTo(...first);
      for (let index = 1; index < line.length; index++) {
        const next = this.camera.place(line[index]);
        if (index + 1 < line.length && Math.abs(next[0] - last[0]) + Math.abs(next[1] - last[1]) < 0.3) continue;
        path.lineTo(...(last = next));
      }
      // Unlike closePath, this takes no time that grows with the path.
      if (isClosed) path.lineTo(...first);
      // A line of no length would be left out, caps and all.
      else if (last[0] === first[0] && last[1] === first[1]) path.lineTo(first[0] + 0.01, first[1]);
    }
    return path;
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} width
   * @param {number} opacity
   */
  stroke(path, colour, width, opacity = 1) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity }).stroke(path);
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} opacity
   */
  fill(path, colour, opacity = 1) {
    Object.assign(this.context, { fillStyle: colour, globalAlpha: opacity }).fill(path);
  }

  /**
   * With a halo, so that they show on any colour.
   * @param {Line[]} lines
   * @param {string} colour
   * @param {number} width
   */
  highlight(lines, colour, width) {
    const path = this.path(lines);
    this.stroke(path, inks.paper, width + 2.5, 0.85);
    this.stroke(path, colour, width);
  }

  /**
   * @param {Line} places
   * @param {string} colour
   * @param {number} width
   */
  dots(places, colour, width) {
    this.highlight(places.map((place) => [place]), colour, width);
  }

  /**
   * An arrowhead at a pose.
   * @param {Pose} pose
   * @param {string} colour
   * @param {number} size
   */
  pointer(pose, colour, size) {
    const corners = [[1, 0], [0.85, 2.4], [0.3, Math.PI], [0.85, -2.4]];
    const path = this.path([corners.map(([reach, bearing]) => ahead(pose, (reach * size) / this.camera.scale, bearing))], true);
    this.stroke(path, inks.paper, 5);
    this.stroke(path, inks.ink, 2);
    this.fill(path, colour);
  }

  /**
   * The ellipse that holds a position with 99% probability.
   * @param {Pose} mean
   * @param {Covariance} covariance
   */
  ellipse([x, y], [[xx, xy], [, yy]]) {
    // The covariance's Cholesky factor takes the unit circle to it.
    const first = Math.sqrt(xx);
    const shear = first ? xy / first : 0;
    const second = Math.sqrt(Math.max(0, yy - shear * shear));
    /** @type {(_: unknown, index: number) => Point} */
    const corner = (_, index) => {
      const [u, v] = [Math.cos, Math.sin].map((part) => DEVIATIONS * part((index * TURN) / 48));
      return [x + first * u, y + shear * u + second * v];
    };
    return this.path([Array.from({ length: 48 }, corner)], true);
  }
}
