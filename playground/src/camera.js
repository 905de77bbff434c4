// Pan and zoom. The drawing is painted in pixels round `origin`, so huge coordinates lose no precision, and panning
// only shifts what is painted.
/** @import { Point, Projection, Rect } from "./types.js" */
import { middle } from "./shapes.js";

/** What is left free round a fitted drawing, in pixels. The buttons need more at the top. */
const MARGIN = { side: 28, top: 74, bottom: 32 };
/** As multiples of the scale at which the scene reads well. */
const MOST_FITTED = { boxes: 1.25, points: 3 };
const LEAST_ZOOM = 0.01;
const MOST_ZOOM = 30;

export class Camera {
  /** Pixels to a unit. */
  zoom = 1;
  /** @type {Point} */
  origin = [0, 0];
  /**
   * Where the origin is in the view.
   * @type {Point}
   */
  offset = [0, 0];
  #scale = 1;

  /** @type {Projection} */
  project = ([x, y]) => [(x - this.origin[0]) * this.zoom, (y - this.origin[1]) * this.zoom];

  /** @type {Projection} */
  toView = (point) => {
    const [x, y] = this.project(point);
    return [x + this.offset[0], y + this.offset[1]];
  };

  /** @type {Projection} */
  fromView = ([x, y]) => [
    this.origin[0] + (x - this.offset[0]) / this.zoom,
    this.origin[1] + (y - this.offset[1]) / this.zoom,
  ];

  /**
   * @param {Rect} rect
   * @param {{width: number, height: number}} view
   * @param {{scale: number, kind: "boxes" | "points"}} scene
   */
  fit(rect, view, { scale, kind }) {
    const [left, top, right, bottom] = rect;
    const width = Math.max(view.width - 2 * MARGIN.side, 1);
    const height = Math.max(view.height - MARGIN.top - MARGIN.bottom, 1);
    this.#scale = scale;
    this.zoom = Math.min(width / (right - left), height / (bottom - top), MOST_FITTED[kind] * scale);
    this.origin = middle(rect);
    this.offset = [view.width / 2, MARGIN.top + height / 2];
  }

  /** @param {Point} shift */
  pan([dx, dy]) {
    this.offset = [this.offset[0] + dx, this.offset[1] + dy];
  }

  /**
   * @param {number} factor
   * @param {Point} fixed The point of the view that stays.
   */
  magnify(factor, fixed) {
    this.origin = this.fromView(fixed);
    this.offset = fixed;
    this.zoom = Math.min(Math.max(this.zoom * factor, LEAST_ZOOM * this.#scale), MOST_ZOOM * this.#scale);
  }
}
