// Where a pose is on the screen. Heading is height, so the view from above is the one with no tilt.

/** @import {Point, Pose} from "../core/schema.js" */

export const TURN = 2 * Math.PI;

/** The pixels that are kept free beside a whole map, for the legend, and above it, for the buttons. */
const MARGINS = [116, 52];

export class Camera {
  /**
   * @param {Point} size In CSS pixels.
   * @param {Point} centre
   * @param {number} scale Pixels for a unit of the map.
   * @param {number} yaw
   * @param {number} tilt
   */
  constructor(size, centre, scale, yaw = 0, tilt = 0) {
    this.size = size;
    this.centre = centre;
    this.scale = scale;
    this.tilt = tilt;
    /** Pixels for a radian of heading. */
    this.rise = (0.56 * Math.min(...size)) / TURN;
    this.yawCos = Math.cos(yaw);
    this.yawSin = Math.sin(yaw);
    this.tiltCos = Math.cos(tilt);
    this.tiltSin = Math.sin(tilt);
  }

  /**
   * From above, with all of a box in sight.
   * @param {Point} size
   * @param {[Point, Point]} bounds
   * @param {number} [margin]
   */
  static fitting(size, [[x0, y0], [x1, y1]], margin) {
    const margins = size[0] < 600 ? [12, MARGINS[1]] : MARGINS;
    const [width, height] = size.map((side, axis) => Math.max(1, side - 2 * (margin ?? margins[axis])));
    return new Camera(size, [(x0 + x1) / 2, (y0 + y1) / 2], Math.min(width / (x1 - x0), height / (y1 - y0)));
  }

  /**
   * Writes the screen's x and y, and the nearness to the eye, at `into[at]`.
   * @param {number} x
   * @param {number} y
   * @param {number} heading From 0 to a turn.
   * @param {Float64Array | number[]} into
   * @param {number} at
   */
  project(x, y, heading, into, at) {
    const east = (x - this.centre[0]) * this.scale;
    const north = (y - this.centre[1]) * this.scale;
    const away = east * this.yawSin + north * this.yawCos;
    const up = (heading - Math.PI) * this.rise;
    into[at] = this.size[0] / 2 + east * this.yawCos - north * this.yawSin;
    into[at + 1] = this.size[1] / 2 - away * this.tiltCos - up * this.tiltSin;
    into[at + 2] = up * this.tiltCos - away * this.tiltSin;
  }

  /**
   * A point is on the floor.
   * @param {Point | Pose} pose
   * @returns {Point}
   */
  place([x, y, heading = 0]) {
    const place = [0, 0, 0];
    this.project(x, y, heading >= 0 && heading <= TURN ? heading : heading - TURN * Math.floor(heading / TURN), place, 0);
    return [place[0], place[1]];
  }

  /**
   * The position that is seen at a pixel, at the height of a heading.
   * @param {Point} pixel
   * @param {number} heading
   * @returns {Point}
   */
  position([x, y], heading = 0) {
    const right = (x - this.size[0] / 2) / this.scale;
    const away = (this.size[1] / 2 - y - (heading - Math.PI) * this.rise * this.tiltSin) / this.tiltCos / this.scale;
    return [this.centre[0] + right * this.yawCos + away * this.yawSin, this.centre[1] - right * this.yawSin + away * this.yawCos];
  }
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * Where a beam of this length ends, at the pose's own height.
 * @param {Pose} pose
 * @param {number} length
 * @param {number} bearing
 * @returns {Pose}
 */
export const ahead = ([x, y, heading], length, bearing = 0) => [
  x + length * Math.cos(heading + bearing),
  y + length * Math.sin(heading + bearing),
  heading,
];
