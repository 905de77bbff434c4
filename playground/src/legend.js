// Small samples of the marks in the drawing, styled by the same rules.
import { html, svg } from "./dom.js";

const LINE = "M1 7H23";
const PATCH = "M1 0H23V14H1Z";

/** @type {(kind: string) => SVGElement} */
const line = (kind) => svg("g", { class: kind }, [svg("path", { class: "stroke", d: LINE })]);
/** @type {(attributes: Record<string, string>) => SVGElement} */
const patch = (attributes) =>
  svg("g", attributes, [svg("path", { class: "area", d: PATCH }), svg("path", { class: "border", d: PATCH })]);
/** @type {(kind: string, d: string) => SVGElement} */
const thin = (kind, d) => svg("g", { class: `face ${kind}` }, [svg("path", { class: `thin ${kind}`, d })]);
/** @type {(kind: string, r: number) => SVGElement} */
const ring = (kind, r) => svg("circle", { class: kind, cx: 12, cy: 7, r });

const SAMPLES = {
  old: () => line("old"),
  new: () => line("new"),
  missing: () => line("missing"),
  conflict: () => line("conflict"),
  faint: () => svg("g", { opacity: 0.5 }, [line("new")]),
  bend: () =>
    svg("g", { class: "new" }, [
      svg("path", { class: "stroke", d: "M3 3H17V14" }),
      svg("circle", { class: "bend", cx: 17, cy: 3, r: 3.2 }),
    ]),
  port: () => svg("g", { class: "port" }, [svg("path", { d: "M20 7 7 13V1Z" })]),
  face: () => patch({ class: "face" }),
  pruned: () => patch({ class: "pruned" }),
  near: () => patch({ class: "distance", style: "--depth: 33%" }),
  far: () => patch({ class: "distance", style: "--depth: 100%" }),
  sector: () => patch({ style: "--tint: var(--tint-0)" }),
  cut: () => patch({ class: "cut" }),
  bag: () => patch({ class: "in-bag" }),
  done: () => patch({ class: "done" }),
  waiting: () => patch({ class: "waiting" }),
  ray: () => thin("ray", LINE),
  segment: () => thin("segment", LINE),
  point: () => thin("point", "M16 7Z"),
  dot: () => ring("dot", 4),
  corner: () => ring("corner", 6),
  arc: () => svg("path", { class: "arc", d: LINE }),
};

/** @typedef {keyof typeof SAMPLES} Sample */

/** @type {(entries: [Sample, string][]) => HTMLElement[]} */
export const legendItems = (entries) =>
  entries.map(([sample, text]) => html("li", svg("svg", { "aria-hidden": "true" }, [SAMPLES[sample]()]), text));
