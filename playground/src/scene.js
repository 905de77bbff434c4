// Questions about a scene.
/** @import { Move, Point, Rect, Scene, SceneNode, Shape } from "./types.js" */
import { extent, hull } from "./shapes.js";

/** A step of a move is the power of ten nearest to this many pixels, at the scene's own scale. */
const STEP_PIXELS = 20;

/** @type {(node: SceneNode) => boolean} */
export const isVertex = (node) => node.role === "vertex" && node.partOf === null;

/** @type {(scene: Scene) => number} */
export const gridStep = (scene) => 10 ** Math.round(Math.log10(STEP_PIXELS / scene.scale));

/**
 * Without the noise that sums of tenths leave.
 * @type {(value: number) => number}
 */
export const tidy = (value) => Number(value.toPrecision(14));

/** @type {(scene: Scene, more: Shape) => Rect} */
export function bounds(scene, more) {
  const rects = [...more, ...scene.nodes.filter((node) => node.role !== "hidden").map(extent)];
  for (const edge of scene.edges) {
    for (const [x, y] of edge.points ?? []) {
      rects.push([x, y, x, y]);
    }
  }
  return rects.length > 0 ? rects.reduce(hull) : [0, 0, 0, 0];
}

/**
 * The scene with these nodes already in their places, since a drag must not wait for the solver.
 * @type {(scene: Scene, moves: Move[]) => Scene}
 */
export function withMoves(scene, moves) {
  const places = new Map(moves.map((move) => [move.node, move]));
  const nodes = scene.nodes.map((node) => {
    const whole = node.partOf === null ? node : scene.nodes[node.partOf];
    const place = places.get(whole.id);
    return place ? { ...node, x: place.x + (node.x - whole.x), y: place.y + (node.y - whole.y) } : node;
  });
  return { ...scene, nodes };
}

/**
 * A place near `wanted`: in line with an old vertex within `reach`, or else whole steps from `start`.
 * @type {(scene: Scene, drag: {id?: string, start: Point, wanted: Point, reach: number}) => Point}
 */
export function snapped(scene, { id, start, wanted, reach }) {
  const step = gridStep(scene);
  const others = scene.nodes.filter((node) => isVertex(node) && node.state === "old" && node.id !== id);
  /** @type {(axis: 0 | 1) => number} */
  const along = (axis) => {
    const lines = others.map((node) => (axis === 0 ? node.x : node.y));
    const line = lines.find((at) => Math.abs(at - wanted[axis]) < reach);
    return line ?? tidy(start[axis] + Math.round((wanted[axis] - start[axis]) / step) * step);
  };
  return [along(0), along(1)];
}
