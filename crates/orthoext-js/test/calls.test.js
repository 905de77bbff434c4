import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { NoDrawingError, check, edit, init, run, solve } from "orthoext";
import * as full from "orthoext/full";

import { ROOT, bytes, object, text } from "./fixtures.js";

/** A little more than it is now. The aim is elkjs's 480 KB, which the exact engines and `edit` together do not fit into. */
const MOST_GZIPPED_BYTES = 760_000;
const PACKAGE = new URL(".", import.meta.resolve("orthoext"));

await Promise.all([init(), full.init()]);

/**
 * The entry point, not yet loaded.
 * @param {string} name
 * @returns {Promise<typeof import("orthoext")>}
 */
const fresh = (name) => import(`${import.meta.resolve("orthoext")}?${name}`);

test("what JSON users load does not grow unnoticed", () => {
  const scripts = readdirSync(PACKAGE).filter((name) => name.endsWith(".js"));
  const sizes = [...scripts, "wasm/json.js", "wasm/json.wasm"].map(
    (name) => gzipSync(readFileSync(new URL(name, PACKAGE))).length,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  assert.ok(total < MOST_GZIPPED_BYTES, `${total} bytes`);
});

test("the package has the workspace's version", () => {
  const { version } = JSON.parse(readFileSync(new URL("package.json", PACKAGE), "utf8"));
  assert.ok(readFileSync(new URL("Cargo.toml", ROOT), "utf8").includes(`\nversion = "${version}"\n`));
});

test("each kind of input gives the same answer, in its own kind", () => {
  const written = solve(text("room.json"));
  assert.equal(JSON.parse(written).extension.status, "optimal");
  assert.deepEqual(solve(object("room.json")), JSON.parse(written));
  assert.deepEqual(solve(bytes("room.json")), new TextEncoder().encode(written));
  assert.equal(full.solve(text("room.json")), written);
});

test("both engines prove the same minimum", () => {
  const dp = run("solve", text("hall.json"), { engine: "dp" });
  const search = run("solve", text("hall.json"), { engine: "search" });
  assert.deepEqual([dp.status, search.status], ["optimal", "optimal"]);
  assert.equal(dp.bends, search.bends);
});

test("the checker finds a moved node", () => {
  const instance = object("room.json");
  const drawn = structuredClone(solve(instance));
  assert.ok(check(drawn, { instance }).valid);
  drawn.nodes[1].y -= 1;
  assert.equal(check(drawn, { instance }).valid, false);
});

test("only node-link JSON says by itself that there is no drawing", () => {
  assert.deepEqual(solve(object("tangle.json")).extension.conflict, [6, 7, 8]);
  const answer = run("solve", text("tangle.json"), { to: "react-flow" });
  assert.deepEqual([answer.status, answer.bends, answer.conflict], ["infeasible", null, [6, 7, 8]]);
  assert.match(answer.hints[0], /^allowCrossings /);
  assert.throws(
    () => solve(text("tangle.json"), { to: "react-flow" }),
    (error) => error instanceof NoDrawingError && error.answer.summary === answer.summary,
  );
});

test("limits end a run that would go on for long", () => {
  // Twelve rings, one round the other.
  const side = 12;
  const nodes = [];
  const edges = [];
  for (let id = 0; id < side * side; id += 1) {
    nodes.push({ id });
    edges.push({ source: id, target: id - (id % side) + ((id + 1) % side) });
    if (id >= side) {
      edges.push({ source: id - side, target: id });
    }
  }
  assert.match(run("solve", { nodes, edges }, { timeLimit: 0 }).summary, /time limit/);
  assert.match(run("solve", { nodes, edges }, { memoryLimit: 1 }).summary, /memory/);
  assert.equal(run("solve", text("room.json"), { timeLimit: Infinity }).status, "optimal");
});

test("a long path does not overflow the stack", () => {
  const nodes = Array.from({ length: 30_000 }, (_, id) => ({ id, x: id, y: 0 }));
  const edges = nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id, bends: [] }));
  assert.equal(run("solve", { nodes, edges }, { addEdge: [[0, nodes.length - 1]] }).bends, 2);
});

test("a flow keeps all that did not change", () => {
  const element = { $$typeof: Symbol.for("react.element"), props: { id: 1n } };
  /** @type {(id: string, y: number) => import("@xyflow/react").Node} */
  const node = (id, y) => ({ id, position: { x: 0, y }, data: { label: id, onClick() {}, icon: element } });
  const nodes = [node("a", 0), node("gone", 500), node("b", 120), node("c", 240)];
  nodes[0].data.owner = nodes;
  nodes[2].data.label = element;
  /** @type {import("@xyflow/react").Edge[]} */
  const edges = [{ id: "ab", source: "a", target: "b", label: /** @type {never} */ (element), data: { onDelete() {} } }];

  const first = edit(Object.freeze({ nodes, edges: Object.freeze(edges) }));
  assert.equal(first.nodes, nodes);
  assert.equal(first.edges[0].label, element);
  assert.equal(first.edges[0].data?.onDelete, edges[0].data?.onDelete);
  assert.deepEqual(first.edges[0].data?.points, [{ x: 75, y: 40 }, { x: 75, y: 120 }]);
  assert.equal(edges[0].data?.points, undefined);

  const second = edit(first, { removeNode: ["gone"], addNode: ["d"], addEdge: [["c", "d"]] });
  assert.deepEqual(second.nodes.map((own) => nodes.indexOf(own)), [0, 2, 3, -1]);
  assert.equal(second.edges[0], first.edges[0]);
  assert.equal(edit(second), second);
});

test("parallel edges without ids keep their own fields", () => {
  const nodes = [{ id: 1, x: 0, y: 0 }, { id: 2, x: 4, y: 0 }];
  const edges = [{ source: 1, target: 2, act: () => "first" }, { source: 1, target: 2, act: () => "second" }];
  assert.deepEqual(solve({ nodes, edges }).edges.map((edge) => edge.act()), ["first", "second"]);
  const replaced = solve({ nodes, edges }, { removeEdge: [[1, 2]], addEdge: [[1, 2]] });
  assert.deepEqual(replaced.edges.map((edge) => edge.act?.()), ["second", undefined]);
  assert.deepEqual(Object.keys(replaced.edges[0]), ["source", "target", "act", "bends"]);
});

test("bad input is named, and the next call works", () => {
  const room = text("room.json");
  /** @type {[unknown, unknown, RegExp][]} */
  const cases = [
    [undefined, {}, /a document is an object/],
    [Promise.resolve(room), {}, /of the type Promise/],
    [room.slice(0, 100), {}, /cut off/],
    ["[".repeat(100_000), {}, /deep|object/],
    [{ nodes: [{ id: "a" }], edges: [{ source: "a", target: "b" }] }, {}, /"b", which is no node's id/],
    [{ nodes: [{ id: "a", x: NaN, y: NaN }], edges: [] }, {}, /"x" of "a" is NaN/],
    [room, "fast", /the options are an object/],
    [room, { addNodes: ["a"] }, /no option addNodes; did you mean addNode\?/],
    [room, { timeLimit: -1 }, /the option timeLimit is wrong/],
    [room, { spacing: NaN }, /the option spacing is wrong/],
    [room, { to: "svg" }, /orthoext\/full/],
    [text("diagrams/system.drawio"), {}, /orthoext\/full/],
    [object("diagrams/system.elk.json"), {}, /orthoext\/full/],
    [bytes("diagrams/system.drawio.png"), {}, /orthoext\/full/],
  ];
  for (const [input, options, message] of cases) {
    assert.throws(() => solve(/** @type {never} */ (input), /** @type {never} */ (options)), { name: /Error$/, message });
  }
  assert.equal(run("solve", room).status, "optimal");
});

test("the module is usable after a fault in the middle of a call", (context) => {
  const clock = context.mock.method(performance, "now", () => {
    throw new RangeError("no clock");
  });
  assert.throws(() => solve(text("room.json")), /orthoext failed \(RangeError: no clock\)/);
  clock.mock.restore();
  assert.equal(run("solve", text("room.json")).status, "optimal");
});

test("init takes every kind of source, and may be tried again", async () => {
  const url = new URL(import.meta.resolve("orthoext/orthoext.wasm"));
  const wasm = readFileSync(url);
  const sources = { url, wasm, module: await WebAssembly.compile(wasm), response: new Response(wasm) };
  for (const [name, source] of Object.entries(sources)) {
    const own = await fresh(name);
    assert.throws(() => own.check("{}"), /await init\(\)/);
    await assert.rejects(own.init("absent.wasm"), /did not load/);
    await own.init(source);
    assert.ok(own.check(text("diagrams/system.json")).valid);
  }
});

test("the full entry point edits every format", () => {
  const names = ["system.drawio", "system.drawio.svg", "system.elk.json", "system.gv", "yed.gml", "yed.graphml"];
  for (const name of names) {
    const instance = bytes(`diagrams/${name}`);
    const answer = full.run("edit", instance, { addNode: ["Cache"] });
    assert.deepEqual(answer.nodes, ["Cache"], name);
    assert.ok(full.check(answer.document).valid, name);
  }
  assert.match(full.edit(text("diagrams/half-drawn.bpmn")), /BPMNEdge/);
  assert.match(full.convert(object("room.json"), { to: "svg" }), /<svg/);
  assert.ok(full.explain(object("hall.json")).faces[0].sectors.length > 1);
});
