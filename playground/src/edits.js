// The edits to a file. Each function returns new ones, and leaves those that it is given alone.
/** @import { Edits, Ends, Move, Scene } from "./types.js" */

/** @type {Edits} */
export const NO_EDITS = { addNode: [], addEdge: [], removeNode: [], removeEdge: [], redraw: [], moves: [] };

/** @type {(edits: Edits, name: string) => Edits} */
export const withNode = (edits, name) => ({ ...edits, addNode: [...edits.addNode, name] });

/** @type {(edits: Edits, ends: Ends) => Edits} */
export const withEdge = (edits, ends) => ({ ...edits, addEdge: [...edits.addEdge, ends] });

/** @type {(edits: Edits, move: Move) => Edits} */
export function withMove(edits, move) {
  const rest = unplaced(edits, move.node);
  return { ...rest, moves: [...rest.moves, move] };
}

/** @type {(edits: Edits, id: string) => Edits} */
export function withRedraw(edits, id) {
  const rest = unplaced(edits, id);
  return rest.addNode.includes(id) ? rest : { ...rest, redraw: [...rest.redraw, id] };
}

/** @type {(edits: Edits, id: string) => Edits} */
export function withoutNode(edits, id) {
  const rest = { ...unplaced(edits, id), addEdge: edits.addEdge.filter((ends) => !ends.includes(id)) };
  if (rest.addNode.includes(id)) {
    return { ...rest, addNode: rest.addNode.filter((name) => name !== id) };
  }
  return { ...rest, removeNode: [...rest.removeNode, id] };
}

/** @type {(edits: Edits, ends: Ends) => Edits} */
export function withoutEdge(edits, [source, target]) {
  let added = edits.addEdge.findLastIndex(([from, to]) => from === source && to === target);
  if (added < 0) {
    added = edits.addEdge.findLastIndex(([from, to]) => from === target && to === source);
  }
  if (added < 0) {
    return { ...edits, removeEdge: [...edits.removeEdge, [source, target]] };
  }
  return { ...edits, addEdge: edits.addEdge.toSpliced(added, 1) };
}

/**
 * A name that no node has. The scene may be older than the edits.
 * @type {(edits: Edits, scene: Scene) => string}
 */
export function freshName(edits, scene) {
  const stem = scene.nodes.some((node) => node.role === "vertex" && node.width > 0) ? "New " : "v";
  const taken = new Set([...edits.addNode, ...scene.nodes.flatMap((node) => [node.id, node.label])]);
  let number = 1;
  while (taken.has(`${stem}${number}`)) {
    number++;
  }
  return `${stem}${number}`;
}

/** @type {(edits: Edits, id: string) => Edits} */
function unplaced(edits, id) {
  return {
    ...edits,
    moves: edits.moves.filter((move) => move.node !== id),
    redraw: edits.redraw.filter((name) => name !== id),
  };
}
