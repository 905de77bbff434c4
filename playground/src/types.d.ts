// What the page's modules and its worker hand each other. `scene.rs` in orthoext-render writes scenes and faces.

export type Point = [x: number, y: number];
export type Rect = [left: number, top: number, right: number, bottom: number];
/** A union of rectangles, some of which may be segments or points. */
export type Shape = Rect[];
/** From the drawing's coordinates to pixels. */
export type Projection = (point: Point) => Point;

export type State = "old" | "new" | "missing" | "conflict";

export interface SceneNode {
  id: string;
  label: string | null;
  role: "vertex" | "group" | "text" | "hidden";
  state: State;
  x: number;
  y: number;
  width: number;
  height: number;
  /** `shift` leads from the box's centre to the text's. */
  text: { lines: string[]; size: number; shift: Point; isTurned: boolean } | null;
  partOf: number | null;
}

export interface SceneEdge {
  source: number;
  target: number;
  state: State;
  arrows: [boolean, boolean];
  points: Point[] | null;
}

export interface Scene {
  /** The pixels to a unit at which it reads well. */
  scale: number;
  nodes: SceneNode[];
  edges: SceneEdge[];
}

export interface Port {
  node: string;
  side: "left" | "right" | "top" | "bottom";
  at: Point;
}

export interface Graph {
  edges: [number, number][];
  width: number;
}

export interface Face {
  area: Shape;
  ports: Port[];
  cleanArea: Shape;
  sectorsBeforePruning: number;
  sectors: { bendVector: number[]; dimension: "area" | "segment" | "point"; shape: Shape }[];
  sectorGraph: Graph;
  criticalCorners: Point[];
  subsectors: Shape[];
  rows: Shape[];
  rowGraph: Graph;
  decomposition: {
    kind: "leaf" | "introduce" | "forget" | "join";
    row: number | null;
    bag: number[];
    records: number;
  }[];
  records: number | null;
}

export type Ends = [source: string, target: string];

export interface Move {
  node: string;
  x: number;
  y: number;
}

export interface Edits {
  addNode: string[];
  addEdge: Ends[];
  removeNode: string[];
  removeEdge: Ends[];
  redraw: string[];
  moves: Move[];
}

export interface Source {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A file as it was opened, and all that was asked of it since. It is never changed, so it can be undone. */
export interface Work {
  file: Source;
  edits: Edits;
}

export type Goal = "solve" | "edit";

export interface Rules {
  goal: Goal;
  allowCrossings: boolean;
  makeRoom: boolean;
}

export interface Question {
  work: Work;
  rules: Rules;
  wantsFaces: boolean;
}

export interface Answer {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  bends: number | null;
  crossings: number | null;
  lowerBound: number;
  summary: string;
  notices: string[];
  scene: Scene;
  /** `null` unless they were asked for. */
  faces: Face[] | null;
  /** The edited file, if there is a drawing. */
  document: Uint8Array<ArrayBuffer> | null;
}

/** A question gets its instance, perhaps an early answer, and then an answer; or an error at any time. */
export type Reply =
  | { kind: "instance"; scene: Scene }
  | { kind: "early" | "answer"; answer: Answer }
  | { kind: "error"; message: string };

export type Stage = "task" | "ports" | "pruning" | "distances" | "sectors" | "graph" | "subsectors" | "rows" | "answer";

/** Which stage is shown, and of what. */
export interface Lens {
  stage: Stage;
  face: number;
  port: number;
  step: number;
}

export type Selection = { kind: "node"; id: string } | { kind: "edge"; ends: Ends; index: number };

/** What the pointer, the keys and the forms can ask for. */
export interface Actions {
  addNode(details: { name?: string; neighbour?: string; at?: Point }): void;
  addEdge(ends: Ends): void;
  removeEdge(ends: Ends): void;
  removeNode(id: string): void;
  redraw(id: string): void;
  move(move: Move): void;
  /** Shows a move that is not yet made. `null` takes it back. */
  preview(move: Move | null): void;
}
