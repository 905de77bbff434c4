// Painting a scene. Lengths are in pixels.
/** @import { Point, Projection, Rect, Scene, SceneEdge, SceneNode } from "./types.js" */
import { svg } from "./dom.js";
import { isVertex } from "./scene.js";
import { extent, isPoint, middle, projected } from "./shapes.js";
import { title } from "./words.js";

const DOT_RADIUS = 4;
const RING_RADIUS = 6;
const BEND_RADIUS = 3.2;
const CORNER_RADIUS = 5;
/** Edges are orthogonal, so a point's name and its handle are safe on its diagonals. */
const NAME_OFFSET = { x: 8, y: -12 };
const HANDLE_OFFSET = 14;
const HANDLE_RADIUS = 9;
/** More names than this beside points hide the drawing. */
const MOST_NAMED_POINTS = 150;
const LINE_HEIGHT = 1.2;
const ARROW = { length: 10, halfWidth: 4.2, leastShare: 0.5 };
/** A missing edge bows by this share of its length, which keeps it off drawn edges between the same nodes. */
const BOW = 0.12;
const LOOP = 44;
/** From back to front. */
const STATES = ["old", "missing", "new", "conflict"];

/**
 * From back to front: boxes, the largest first; edges, the most striking last; points.
 * @param {Scene} scene
 * @param {Projection} project
 * @param {number} zoom
 * @returns {SVGElement[]}
 */
export function paintScene(scene, project, zoom) {
  const rects = scene.nodes.map((node) => projected(extent(node), project));
  const shown = scene.nodes
    .map((node, index) => ({ node, rect: rects[index] }))
    .filter(({ node }) => node.role !== "hidden");
  const boxes = shown.filter(({ rect }) => !isPoint(rect));
  boxes.sort((a, b) => b.node.width * b.node.height - a.node.width * a.node.height);
  const points = shown.filter(({ node, rect }) => isPoint(rect) && node.role === "vertex");
  const edges = scene.edges.map((edge, index) => ({ edge, index }));
  edges.sort((a, b) => STATES.indexOf(a.edge.state) - STATES.indexOf(b.edge.state));
  const arrowShare = Math.min(Math.max(zoom / scene.scale, ARROW.leastShare), 1);
  return [
    ...boxes.map(({ node, rect }) => box(node, rect, zoom)),
    ...edges.map(({ edge, index }) => {
      const ends = [rects[edge.source], rects[edge.target]];
      const marks = edge.points ? route(edge, edge.points.map(project), ends, arrowShare) : bow(ends);
      return svg("g", { class: `edge ${edge.state}`, "data-edge": index }, marks);
    }),
    ...points.map(({ node, rect }) => point(node, middle(rect), points.length <= MOST_NAMED_POINTS)),
  ];
}

/** @type {(node: SceneNode, rect: Rect, zoom: number) => SVGElement} */
function box(node, [left, top, right, bottom], zoom) {
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  const rx = node.partOf === null ? Math.min(CORNER_RADIUS, frame.height / 8) : 0;
  const marks = [];
  if (node.role !== "text") {
    marks.push(svg("rect", { class: "body", ...frame, rx }));
  }
  if (node.text) {
    marks.push(label(node.text, middle([left, top, right, bottom]), zoom));
  }
  // A part lets the pointer through to its whole.
  if (!isVertex(node)) {
    return svg("g", { class: `${node.role === "group" ? "group" : "text"} ${node.state}` }, marks);
  }
  return vertex(node, [svg("rect", { class: "halo", ...frame, rx }), ...marks, handle([right, bottom])]);
}

/** @type {(text: NonNullable<SceneNode["text"]>, centre: Point, zoom: number) => SVGElement} */
function label({ lines, size, shift, isTurned }, [x, y], zoom) {
  const transform = `translate(${x + shift[0] * zoom} ${y + shift[1] * zoom}) rotate(${isTurned ? -90 : 0})`;
  const texts = lines.map((line, number) =>
    svg("text", { y: `${(number - (lines.length - 1) / 2) * LINE_HEIGHT}em` }, [line]),
  );
  return svg("g", { class: "label", transform, "font-size": size * zoom }, texts);
}

/** @type {(node: SceneNode, at: Point, isNamed: boolean) => SVGElement} */
function point(node, [cx, cy], isNamed) {
  const r = node.state === "old" ? DOT_RADIUS : RING_RADIUS;
  const marks = [
    svg("circle", { class: "halo", cx, cy, r: RING_RADIUS + 1 }),
    svg("circle", { class: "body", cx, cy, r }),
  ];
  if (isNamed) {
    marks.push(svg("text", { class: "name", x: cx + NAME_OFFSET.x, y: cy + NAME_OFFSET.y }, [title(node)]));
  }
  return vertex(node, [...marks, handle([cx + HANDLE_OFFSET, cy + HANDLE_OFFSET])]);
}

/** @type {(node: SceneNode, marks: SVGElement[]) => SVGElement} */
function vertex(node, marks) {
  const attributes = { class: `vertex ${node.state}`, "data-node": node.id, "data-key": `node ${node.id}` };
  return svg(
    "g",
    { ...attributes, tabindex: 0, role: "button", "aria-label": `${title(node)}, ${node.state} node` },
    marks,
  );
}

/** @type {(at: Point) => SVGElement} */
function handle([x, y]) {
  const marks = [svg("circle", { r: HANDLE_RADIUS }), svg("path", { d: "M-4 0h8M0-4v8" })];
  return svg("g", { class: "handle", transform: `translate(${x} ${y})` }, marks);
}

/** @type {(edge: SceneEdge, route: Point[], ends: Rect[], arrowShare: number) => SVGElement[]} */
function route(edge, all, ends, arrowShare) {
  const points = all.filter(([x, y], index) => index === 0 || x !== all[index - 1][0] || y !== all[index - 1][1]);
  const marks = [];
  if (edge.state === "new") {
    for (const [cx, cy] of points.slice(1, -1)) {
      marks.push(svg("circle", { class: "bend", cx, cy, r: BEND_RADIUS }));
    }
  }
  // Each end has its turn at the front of the line, which ends up as it was.
  for (const [end, hasArrow] of edge.arrows.entries()) {
    if (hasArrow && points.length > 1) {
      const [[x, y], [nextX, nextY]] = points;
      const angle = Math.atan2(nextY - y, nextX - x);
      const tip = isPoint(ends[end]) ? RING_RADIUS : 0;
      const length = ARROW.length * arrowShare;
      const aside = ARROW.halfWidth * arrowShare;
      const transform = `translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`;
      marks.push(svg("path", { class: "head", d: `M${tip} 0l${length} ${aside}v${-2 * aside}Z`, transform }));
      // The line ends inside the head, or it would blunt the tip.
      const cut = Math.min(tip + length / 2, Math.hypot(nextX - x, nextY - y));
      points[0] = [x + cut * Math.cos(angle), y + cut * Math.sin(angle)];
    }
    points.reverse();
  }
  return [...line(`M${points.join("L")}`), ...marks];
}

/** @type {(ends: Rect[]) => SVGElement[]} */
function bow([source, target]) {
  const [[x, y], [farX, farY]] = [middle(source), middle(target)];
  if (x === farX && y === farY) {
    return line(`M${source[0]} ${source[1]}c${-LOOP} 0 0 ${-LOOP} 0 0`);
  }
  /** @type {Point} */
  const control = [(x + farX) / 2 - BOW * (farY - y), (y + farY) / 2 + BOW * (farX - x)];
  return line(`M${exit(source, control)}Q${control} ${exit(target, control)}`);
}

/**
 * Where the line from a rectangle's middle to a point leaves it.
 * @type {(rect: Rect, towards: Point) => Point}
 */
function exit(rect, [farX, farY]) {
  const [x, y] = middle(rect);
  const shares = [(rect[2] - x) / Math.abs(farX - x), (rect[3] - y) / Math.abs(farY - y)];
  const share = Math.min(1, ...shares.filter((value) => !Number.isNaN(value)));
  return [x + share * (farX - x), y + share * (farY - y)];
}

/** @type {(d: string) => SVGElement[]} */
const line = (d) => [svg("path", { class: "halo", d }), svg("path", { class: "stroke", d })];
