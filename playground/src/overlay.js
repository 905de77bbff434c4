// Painting one of the paper's stages in one face. Lengths are in pixels.
/** @import { Face, Graph, Lens, Point, Port, Projection, Scene, Shape } from "./types.js" */
import { svg } from "./dom.js";
import { fillPath, hasArea, isPoint, largest, middle, outlinePath, projected, stacked } from "./shapes.js";
import { counted, portNames } from "./words.js";

/** As many as theme.css has. */
const TINTS = 7;
/** The room that a note needs. */
const NOTE = { characterWidth: 5.2, padding: 4, height: 15 };
/** The darkest shade is for this many bends, unless some point needs more. */
const LEAST_DEPTH = 3;
const SECTOR_RADIUS = 4;
const ROW_RADIUS = 9;
const CORNER_RADIUS = 6;
const PORT_ANGLES = { right: 0, bottom: 90, left: 180, top: 270 };
/** A port's name stands clear of its arrow, and of the node's name at the upper right. */
const PORT_NAME_OFFSETS = { right: [20, 15], bottom: [-16, 18], left: [-20, 15], top: [-16, -18] };

/** @typedef {{below: SVGElement[], above: SVGElement[]}} Layers What goes below the drawing, and what above. */

/**
 * @param {Face} face
 * @param {Lens} lens
 * @param {Scene} scene
 * @param {Projection} project
 * @returns {Layers}
 */
export function paintStage(face, lens, scene, project) {
  const scaled = inPixels(face, project);
  const { below, above } = layers(scaled, lens, portNames(scene, face.ports));
  below.unshift(region(scaled.area, { class: lens.stage === "ports" ? "face" : "pruned" }));
  for (const [index, port] of face.ports.entries()) {
    if (lens.stage !== "distances" || index === lens.port) {
      above.push(portArrow(port, index, project(port.at)));
    }
  }
  return { below, above };
}

/** @type {(face: Face, project: Projection) => Face} */
function inPixels(face, project) {
  /** @type {(shape: Shape) => Shape} */
  const scaled = (shape) => stacked(shape).map((rect) => projected(rect, project));
  return {
    ...face,
    area: scaled(face.area),
    cleanArea: scaled(face.cleanArea),
    sectors: face.sectors.map((sector) => ({ ...sector, shape: scaled(sector.shape) })),
    criticalCorners: face.criticalCorners.map(project),
    subsectors: face.subsectors.map(scaled),
    rows: face.rows.map(scaled),
  };
}

/** @type {(face: Face, lens: Lens, ports: string[]) => Layers} */
function layers(face, lens, ports) {
  switch (lens.stage) {
    case "pruning":
      return { below: [region(face.cleanArea, { class: "face chord" })], above: [] };
    case "distances":
      return distances(face, lens.port, ports[lens.port]);
    case "sectors":
      return {
        below: sectors(face, ports),
        above: face.sectors.flatMap(({ shape, bendVector }) => note(shape, bendVector.join(","))),
      };
    case "graph":
      return {
        below: sectors(face, ports),
        above: graph(
          face.sectors.map(({ shape }) => shape),
          face.sectorGraph,
          SECTOR_RADIUS,
        ),
      };
    case "subsectors":
      return {
        below: regions(face.subsectors, () => ({ class: "cut" })),
        above: face.criticalCorners.map(([cx, cy]) => svg("circle", { class: "corner", cx, cy, r: CORNER_RADIUS })),
      };
    case "rows":
      return rows(face, lens.step);
    default:
      return { below: [], above: [] };
  }
}

/** @type {(face: Face, port: number, name: string) => Layers} */
function distances(face, port, name) {
  const greatest = face.sectors.reduce((most, { bendVector }) => Math.max(most, bendVector[port]), 0);
  /** @type {Shape[]} */
  const bands = Array.from({ length: greatest + 1 }, () => []);
  for (const { bendVector, shape } of face.sectors) {
    bands[bendVector[port]].push(...shape);
  }
  return {
    below: regions(bands, (bends) => ({
      class: bends === 0 ? "distance ray" : "distance",
      style: `--depth: ${(100 * bends) / Math.max(greatest, LEAST_DEPTH)}%`,
      ...withTip(bends, `${counted(bends, "bend")}\nfrom ${name}`),
    })),
    above: face.sectors.flatMap(({ shape, bendVector }) => note(shape, String(bendVector[port]))),
  };
}

/** @type {(face: Face, ports: string[]) => SVGElement[]} */
function sectors(face, ports) {
  const tints = colouring(face);
  return regions(
    face.sectors.map(({ shape }) => shape),
    (index) => {
      const { bendVector, dimension } = face.sectors[index];
      const lines = bendVector.map((bends, port) => `${counted(bends, "bend")} from ${ports[port]}`);
      const heading = `Bend vector (${bendVector.join(", ")})`;
      const kind = `Sector ${index + 1}, ${dimension === "area" ? "an" : "a"} ${dimension}`;
      return {
        class: "sector",
        style: `--tint: var(--tint-${tints[index]})`,
        ...withTip(index, [heading, ...lines, kind].join("\n")),
      };
    },
  );
}

/**
 * A tint for each sector, which differs from its neighbours' where that is easy.
 * @type {(face: Face) => number[]}
 */
function colouring(face) {
  /** @type {number[][]} */
  const earlier = face.sectors.map(() => []);
  for (const [a, b] of face.sectorGraph.edges) {
    earlier[Math.max(a, b)].push(Math.min(a, b));
  }
  /** @type {number[]} */
  const tints = [];
  for (const [index, neighbours] of earlier.entries()) {
    const taken = new Set(neighbours.map((other) => tints[other]));
    const candidates = Array.from({ length: TINTS }, (_, turn) => (index + turn) % TINTS);
    tints.push(candidates.find((tint) => !taken.has(tint)) ?? candidates[0]);
  }
  return tints;
}

/** @type {(face: Face, step: number) => Layers} */
function rows(face, step) {
  const bag = face.decomposition[step]?.bag ?? [];
  const forgotten = face.decomposition
    .slice(0, step + 1)
    .filter(({ kind }) => kind === "forget")
    .map(({ row }) => row);
  const below = regions(face.rows, (row) => {
    if (bag.includes(row)) {
      return { class: "in-bag" };
    }
    return { class: forgotten.includes(row) ? "done" : "waiting" };
  });
  const numbers = face.rows.map((shape, row) => {
    const [x, y] = middle(largest(shape));
    return svg("text", { class: "note", x, y }, [String(row + 1)]);
  });
  return { below, above: [...graph(face.rows, face.rowGraph, ROW_RADIUS), ...numbers] };
}

/** @type {(shapes: Shape[], graph: Graph, radius: number) => SVGElement[]} */
function graph(shapes, { edges }, r) {
  const spots = shapes.map((shape) => middle(largest(shape)));
  const arcs = svg("path", { class: "arc", d: edges.map(([a, b]) => `M${spots[a]}L${spots[b]}`).join("") });
  return [arcs, ...spots.map(([cx, cy]) => svg("circle", { class: "dot", cx, cy, r }))];
}

/** @type {(index: number, tip: string) => Record<string, string | number>} */
const withTip = (index, tip) => ({
  "data-tip": tip,
  "data-key": `sector ${index}`,
  tabindex: 0,
  role: "img",
  "aria-label": tip,
});

/**
 * Areas first and points last, so that nothing is painted over.
 * @type {(shapes: Shape[], attributes: (index: number) => Record<string, string | number>) => SVGElement[]}
 */
function regions(shapes, attributes) {
  const areas = [];
  const segments = [];
  const points = [];
  for (const [index, shape] of shapes.entries()) {
    const painted = region(shape, attributes(index));
    if (shape.some(hasArea)) {
      areas.push(painted);
    } else if (shape.every(isPoint)) {
      points.push(painted);
    } else {
      segments.push(painted);
    }
  }
  return [...areas, ...segments, ...points];
}

/** @type {(shape: Shape, attributes: Record<string, string | number>) => SVGElement} */
function region(shape, attributes) {
  const d = fillPath(shape);
  const marks = shape.some(hasArea)
    ? [svg("path", { class: "area", d }), svg("path", { class: "border", d: outlinePath(shape) })]
    : [svg("path", { class: "reach", d }), svg("path", { class: shape.every(isPoint) ? "thin point" : "thin", d })];
  return svg("g", attributes, marks);
}

/**
 * The text, if the shape has room for it.
 * @type {(shape: Shape, text: string) => SVGElement[]}
 */
function note(shape, text) {
  const room = largest(shape);
  const [left, top, right, bottom] = room;
  if (right - left < text.length * NOTE.characterWidth + NOTE.padding || bottom - top < NOTE.height) {
    return [];
  }
  const [x, y] = middle(room);
  return [svg("text", { class: "note", x, y }, [text])];
}

/** @type {(port: Port, index: number, at: Point) => SVGElement} */
function portArrow({ side }, index, [x, y]) {
  const [nameX, nameY] = PORT_NAME_OFFSETS[side];
  return svg("g", { class: "port", transform: `translate(${x} ${y})` }, [
    svg("path", { d: "M20 0 7 6V-6Z", transform: `rotate(${PORT_ANGLES[side]})` }),
    svg("text", { x: nameX, y: nameY }, [`p${index + 1}`]),
  ]);
}
