import type { Answer, Edits, Format, Input, Output, SolveOptions } from "./index.js";

export * from "./index.js";

/** Makes the edits, and changes the format or makes a picture. It draws nothing. */
export function convert<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: Edits & { to?: To },
): To extends Format ? Output<T, To> : T extends string | Uint8Array ? Output<T> : T;

/** Solves, and takes each face that the answer draws in through the paper's stages. */
export function explain<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: SolveOptions & { to?: To },
): Answer<Output<T, To>> & { faces: Face[] };

type Point = [x: number, y: number];

/** A union of rectangles. */
type Shape = [left: number, top: number, right: number, bottom: number][];

interface Graph {
  edges: [number, number][];
  /** Of its tree decomposition. */
  width: number;
}

/** The stages of one face, in the drawing's own coordinates. Ports, sectors, rows and bags count from 0. */
export interface Face {
  area: Shape;
  ports: { node: string; side: "left" | "right" | "top" | "bottom"; at: Point }[];
  /** What pruning leaves of the area. */
  cleanArea: Shape;
  sectorsBeforePruning: number;
  /** A bend vector has the bend distance to each port. */
  sectors: { bendVector: number[]; dimension: "area" | "segment" | "point"; shape: Shape }[];
  sectorGraph: Graph;
  criticalCorners: Point[];
  subsectors: Shape[];
  rows: Shape[];
  rowGraph: Graph;
  /** The nice tree decomposition of the row graph. */
  decomposition: {
    kind: "leaf" | "introduce" | "forget" | "join";
    row: number | null;
    bag: number[];
    children: number[];
    records: number;
  }[];
  records: number | null;
}

export {};
