/** A document: node-link JSON or React Flow's `{ nodes, edges }`, as an object, as text, or as a file's bytes. */
export type Input = object | string | Uint8Array;

/** Where the WebAssembly is. Under Node, a string may be a path. */
export type Source = URL | string | Response | BufferSource | WebAssembly.Module;

/** A node's id, or a label that no other node has. */
export type Name = string | number;

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** What to change first. Each option is the command's flag of that name, and a list repeats the flag. */
export interface Edits {
  addNode?: readonly Name[];
  addEdge?: readonly (readonly [source: Name, target: Name])[];
  /** Replaces an edge by a new node and two edges. */
  insert?: readonly (readonly [node: Name, source: Name, target: Name])[];
  removeNode?: readonly Name[];
  removeEdge?: readonly (readonly [source: Name, target: Name])[];
  edgeLabel?: readonly (readonly [source: Name, target: Name, text: string])[];
  /** Draws the edges of these nodes anew. */
  reroute?: readonly Name[];
  /** Draws anew the edges that slant, run through a node or a text, or miss one of their nodes. */
  rerouteFaulty?: boolean;
  rerouteAll?: boolean;
  /** Places these nodes anew, with their edges. */
  redraw?: readonly Name[];
  inside?: readonly (readonly [node: Name, group: Name])[];
  /** Gives an added node the size and style of a drawn one. */
  like?: readonly (readonly [node: Name, model: Name])[];
  /** A page of a draw.io or BPMN file: its name, or its number from 1. */
  page?: string | number;
}

/** What a drawing must keep to. */
export interface Rules {
  maxBends?: number;
  maxBendsPerEdge?: number;
  /** Everything new is at least this far from what it does not touch. */
  spacing?: number;
  allowCrossings?: boolean;
}

export interface SolveOptions extends Edits, Rules {
  /** Inserts strips into the drawing where there is no room. */
  makeRoom?: boolean;
  engine?: "auto" | "dp" | "search";
  /** In seconds, and 60 by default. Then the best drawing so far is returned. */
  timeLimit?: number;
  /** In bytes, and 1 GiB by default. */
  memoryLimit?: number;
}

export interface EditOptions extends Edits {
  /** The direction in which edges lead. By default the diagram's. */
  flow?: "right" | "left" | "down" | "up";
  /** Whether edges with a common end may run together. */
  trunks?: "auto" | "yes" | "no";
  /** How many bends it is worth to avoid a crossing. */
  crossingCost?: number;
  spacing?: number;
  /** Shifts a part of the diagram where a new box has no room. */
  makeRoom?: boolean;
  /** In seconds, and 60 by default. */
  timeLimit?: number;
}

export interface CheckOptions extends Edits, Rules {
  /** The document before the run, all of whose drawn parts must be kept. The edits belong to it. */
  instance?: Input;
}

/** A format's name. Only `orthoext/full` has more than the first two. */
export type Format = JsonFormat | "graphml" | "gml" | "drawio" | "drawio.svg" | "bpmn" | "dot" | "svg" | "tikz" | "ipe";
type JsonFormat = "json" | "react-flow" | "elk";

type Point = [x: number, y: number];

/** What an answer in node-link JSON says about itself. */
export interface Extension {
  status: Status;
  bends?: number;
  lower_bound: number;
  crossings?: number;
  nodes: Name[];
  edges: number[];
  conflict?: number[];
}

/** What a route adds to the `data` of an edge of React Flow. */
export type RouteData = {
  /** From the border of the source to that of the target, in absolute flow coordinates. */
  points?: { x: number; y: number }[];
  labelPosition?: { x: number; y: number };
};

type DrawnNode = { x?: number; y?: number; width?: number; height?: number };
type DrawnEdge = { bends?: Point[]; start?: Point; end?: Point };
type Items<List, Drawn> = List extends readonly (infer Item)[] ? (Omit<Item, keyof Drawn> & Drawn)[] : List;

/** A node-link object with what a run adds. */
type NodeLink<T> = {
  [Key in keyof T]: Key extends "nodes"
    ? Items<T[Key], DrawnNode>
    : Key extends "edges" | "links"
      ? Items<T[Key], DrawnEdge>
      : T[Key];
} & { extension: Extension };

/** The same kind as the input. With `to`, an object becomes text unless that format is JSON. */
export type Output<T, To = undefined> = 0 extends 1 & T
  ? T
  : T extends string
    ? string
    : T extends Uint8Array
      ? Uint8Array<ArrayBuffer>
      : To extends JsonFormat
        ? Record<string, unknown>
        : To extends Format
          ? string
          : T extends { nodes: readonly (infer Node)[] }
            ? "position" extends keyof Node
              ? T
              : NodeLink<T>
            : T;

export interface Answer<Document> {
  /** With the drawing, or else with the edits alone. */
  document: Document;
  status: Status;
  /** On the added edges. It is null without a drawing. */
  bends: number | null;
  /** It is null where edges may not cross. */
  crossings: number | null;
  /** No extension has fewer bends. */
  lowerBound: number;
  /** Edges that cannot all be drawn, by their places in the drawing's list. */
  conflict: number[];
  /** The ids of the nodes that were missing. */
  nodes: string[];
  /** The edges that were missing, by their places in the drawing's list. */
  edges: number[];
  /** One line, which starts with the status. */
  summary: string;
  /** What was guessed, dropped or loosened. */
  notices: string[];
  /** Options that might turn a failure into a drawing. */
  hints: string[];
}

export interface Verdict {
  valid: boolean;
  summary: string;
  faults: string[];
  /** What is no fault, and yet worth knowing. */
  remarks: string[];
  bends: number;
  crossings: number;
}

/** There is no drawing, and the document cannot say so. Only node-link JSON can. */
export class NoDrawingError extends Error {
  private constructor();
  answer: Answer<unknown>;
}

/** Loads the WebAssembly, by default from beside this module. Await it before any other call. */
export function init(source?: Source): Promise<void>;

/**
 * Draws what is missing with the fewest bends.
 * @throws {NoDrawingError}
 */
export function solve<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: SolveOptions & { to?: To },
): Output<T, To>;

/**
 * Draws what is missing as the diagram's author would.
 * @throws {NoDrawingError}
 */
export function edit<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: EditOptions & { to?: To },
): Output<T, To>;

/** `solve` or `edit`, with all that there is to say. It does not throw for lack of a drawing. */
export function run<T extends Input, Question extends "solve" | "edit", To extends Format | undefined = undefined>(
  question: Question,
  input: T,
  options?: (Question extends "solve" ? SolveOptions : EditOptions) & { to?: To },
): Answer<Output<T, To>>;

/** Validates a drawing, or an answer against its `instance`. */
export function check(input: Input, options?: CheckOptions): Verdict;

// Without this, a declaration file exports its helper types too.
export {};
