// Geometry of nodes and of unions of rectangles.
/** @import { Point, Projection, Rect, SceneNode, Shape } from "./types.js" */

/** @type {(node: SceneNode) => Rect} */
export const extent = ({ x, y, width, height }) => [x - width / 2, y - height / 2, x + width / 2, y + height / 2];

/** @type {(rect: Rect) => Point} */
export const middle = ([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2];

/** @type {(rect: Rect) => boolean} */
export const hasArea = ([left, top, right, bottom]) => left < right && top < bottom;

/** @type {(rect: Rect) => boolean} */
export const isPoint = ([left, top, right, bottom]) => left === right && top === bottom;

/** @type {(rect: Rect, project: Projection) => Rect} */
export const projected = ([left, top, right, bottom], project) => [
  ...project([left, top]),
  ...project([right, bottom]),
];

/** @type {(a: Rect, b: Rect) => Rect} */
export const hull = (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

/**
 * Where a note or a dot goes. With one more pixel each way, segments compare by their lengths.
 * @type {(shape: Shape) => Rect}
 */
export function largest(shape) {
  /** @type {(rect: Rect) => number} */
  const area = ([left, top, right, bottom]) => (right - left + 1) * (bottom - top + 1);
  return shape.reduce((best, rect) => (area(rect) > area(best) ? rect : best));
}

/**
 * The same shape, in which rectangles of one width that lie on top of each other are one.
 * @type {(shape: Shape) => Shape}
 */
export function stacked(shape) {
  /** @type {Shape} */
  const stacks = [];
  for (const rect of shape.toSorted((a, b) => a[0] - b[0] || a[2] - b[2] || a[1] - b[1])) {
    const last = stacks.at(-1);
    if (last && last[0] === rect[0] && last[2] === rect[2] && last[3] >= rect[1]) {
      stacks[stacks.length - 1] = hull(last, rect);
    } else {
      stacks.push(rect);
    }
  }
  return stacks;
}

/** @type {(shape: Shape) => string} */
export const fillPath = (shape) =>
  shape.map(([left, top, right, bottom]) => `M${left} ${top}H${right}V${bottom}H${left}Z`).join("");

/**
 * The sides of the rectangles, less those parts that two of them share.
 * @type {(shape: Shape) => string}
 */
export function outlinePath(shape) {
  const areas = shape.filter(hasArea);
  const level = unshared(
    areas.flatMap(([left, top, right, bottom]) => [top, bottom].map((at) => ({ at, from: left, to: right }))),
  );
  const upright = unshared(
    areas.flatMap(([left, top, right, bottom]) => [left, right].map((at) => ({ at, from: top, to: bottom }))),
  );
  return [
    ...level.map(({ at, from, to }) => `M${from} ${at}H${to}`),
    ...upright.map(({ at, from, to }) => `M${at} ${from}V${to}`),
  ].join("");
}

/** @typedef {{at: number, from: number, to: number}} Side */

/**
 * On each line, the sorted ends bound in pairs what only one side covers.
 * @type {(sides: Side[]) => Side[]}
 */
function unshared(sides) {
  const ends = sides.flatMap(({ at, from, to }) => [
    { at, end: from },
    { at, end: to },
  ]);
  ends.sort((a, b) => a.at - b.at || a.end - b.end);
  const stretches = [];
  for (let index = 0; index < ends.length; index += 2) {
    stretches.push({ at: ends[index].at, from: ends[index].end, to: ends[index + 1].end });
  }
  return stretches.filter(({ from, to }) => from < to);
}
