// Only compiled: the result's type follows the input's.

import type { Edge, Node } from "@xyflow/react";
import { edit, run, solve, type Status } from "orthoext";
import { convert, explain } from "orthoext/full";

declare const flow: { nodes: Node<{ price: number }>[]; edges: Edge[] };
const graph = { nodes: [{ id: "a", mine: true }], edges: [{ source: "a", target: "a" }] };

edit(flow) satisfies typeof flow;
solve("{}") satisfies string;
solve(new Uint8Array()) satisfies Uint8Array;
solve(graph).extension.status satisfies Status;
solve(graph).nodes[0] satisfies { mine: boolean; x?: number };
solve(graph).edges[0].bends satisfies [number, number][] | undefined;
run("edit", flow, { flow: "down", addEdge: [["a", "b"]] }).document satisfies typeof flow;
convert(flow, { to: "svg" }) satisfies string;
explain(graph).faces[0].sectors[0].bendVector satisfies unknown[];

// @ts-expect-error: a string gives no object
solve("{}").nodes;
// @ts-expect-error: a flow has no extension
edit(flow).extension;
// @ts-expect-error: only edit takes this
run("solve", flow, { flow: "down" });
// @ts-expect-error: an edge has two ends
edit(flow, { addEdge: [["a"]] });
