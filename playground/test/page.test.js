// Drives the built page as a user would.
/** @import { BrowserContextOptions, Page } from "playwright-core" */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { centre, choose, chooseExample, download, drag, drop, launch, node, place, settled, visit } from "./browser.js";

const SYSTEM = "A system, from draw.io";
const browser = await launch();
after(() => browser.close());

/**
 * Every scenario must also leave the console and the network alone.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 * @param {BrowserContextOptions} [options]
 */
function scenario(name, steps, options) {
  test(name, async () => {
    const { page, troubles } = await visit(browser, options);
    try {
      await steps(page);
      assert.deepEqual(troubles, []);
    } finally {
      await page.context().close();
    }
  });
}

/** @type {(page: Page, selector: string) => Promise<string>} */
const text = (page, selector) => page.locator(selector).innerText();
/** @type {(page: Page, selector: string) => Promise<number>} */
const count = (page, selector) => page.locator(`#canvas ${selector}`).count();
/** @type {(path: string) => Promise<Buffer>} */
const fixture = (path) => readFile(new URL(`../../fixtures/${path}`, import.meta.url));
/** @type {(page: Page) => Promise<{nodes: {id: string, x: number, y: number}[], edges: {source: string, target: string}[]}>} */
const downloadJson = async (page) => JSON.parse(String((await download(page)).bytes));

/** @type {(page: Page, ...keys: string[]) => Promise<void>} */
async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
  }
  await settled(page);
}

/** @type {(page: Page, id: string) => Promise<{x: number, y: number}>} */
async function handle(page, id) {
  const { x, y } = await place(page, id);
  await page.mouse.click(x, y);
  return centre(node(page, id).locator(".handle"));
}

scenario("every example gets its answer", async (page) => {
  const statuses = [];
  for (const label of await page.locator("#example option").allInnerTexts()) {
    await chooseExample(page, label);
    statuses.push(await text(page, "#status"));
  }
  assert.deepEqual(statuses, ["optimal", "optimal", "optimal", "infeasible", "feasible", "feasible"]);
});

scenario("the mouse adds nodes and edges, and that can be undone", async (page) => {
  await chooseExample(page, SYSTEM);
  const edges = await count(page, ".edge");
  await drag(page, await handle(page, "browser"), await place(page, "db"));
  assert.equal(await count(page, ".edge"), edges + 1);

  const open = { x: 400, y: 110 };
  await drag(page, await handle(page, "db"), open);
  assert.equal(await count(page, ".edge"), edges + 2);
  assert.equal(await count(page, '.new[data-node="New 1"]'), 1);

  await page.mouse.dblclick(open.x, open.y);
  await settled(page);
  assert.equal(await node(page, "New 2").count(), 1);

  await page.getByRole("button", { name: "Undo" }).click();
  await press(page, "Control+z", "Control+z");
  assert.equal(await count(page, ".edge"), edges);
  await press(page, "Control+Shift+z");
  assert.equal(await count(page, ".edge"), edges + 1);
});

scenario("the keyboard adds, moves and removes", async (page) => {
  await page.getByLabel("Name of the new node").focus();
  await press(page, "w", "Enter");
  await press(page, "Tab", "Tab", "b", "Tab", "Tab", "Enter");
  await node(page, "c").focus();
  await press(page, "n");
  await press(page, "ArrowDown", "ArrowDown");
  await node(page, "a").focus();
  await press(page, "e");
  await node(page, "w").focus();
  await press(page, "e");
  const saved = await downloadJson(page);
  assert.deepEqual(
    saved.edges.slice(6).map(({ source, target }) => `${source}-${target}`),
    ["b-w", "c-v1", "a-w"],
  );
  assert.equal(saved.nodes.find(({ id }) => id === "c")?.y, 14);

  await node(page, "v").focus();
  await press(page, "Delete");
  assert.deepEqual(
    (await downloadJson(page)).nodes.map(({ id }) => id),
    ["a", "b", "c", "w", "v1"],
  );
});

scenario("a dragged box is in the downloaded file, with its edges drawn anew", async (page) => {
  await chooseExample(page, SYSTEM);
  const before = await count(page, ".edge.new");
  const from = await place(page, "browser");
  const level = await place(page, "worker");
  await drag(page, from, { x: from.x, y: level.y + 3 });
  assert.equal(await count(page, ".edge.new"), before + 1);

  const { name, bytes } = await download(page);
  assert.equal(name, "system.drawio");
  assert.match(String(bytes), /<!-- keep me -->/);
  assert.match(String(bytes), /id="browser"[^>]*>\s*<mxGeometry x="40" y="220"/);
  await press(page, "Control+z");
  assert.match(String((await download(page)).bytes), /id="browser"[^>]*>\s*<mxGeometry x="40" y="60"/);
});

scenario("the goal can be switched", async (page) => {
  await chooseExample(page, SYSTEM);
  assert.match(await text(page, "#summary"), /No minimum is claimed/);
  await choose(page, "Fewest bends");
  assert.equal(await text(page, "#status"), "optimal");
  await choose(page, "Like the author");
  assert.equal(await text(page, "#status"), "feasible");
});

scenario("the stages lie over the drawing", async (page) => {
  await choose(page, "Task");
  assert.equal(await count(page, ".edge.missing"), 3);

  await choose(page, "Sectors");
  const sectors = await count(page, ".sector");
  assert.match(await text(page, "#finding"), new RegExp(`are ${sectors} sectors`));
  await page.locator("#canvas").focus();
  await press(page, "Tab");
  assert.match(await text(page, "#tip"), /^Bend vector \(\d, \d, \d\)/);
  const { x, y } = await place(page, "v");
  await page.mouse.move(x + 40, y + 40);
  assert.match(await text(page, "#tip"), /bends? from p3/);

  await choose(page, "Sector graph");
  assert.equal(await count(page, ".dot"), sectors);

  await choose(page, "Distances");
  const notes = () => page.locator("#canvas .note").allTextContents();
  const first = await notes();
  await page.locator("#port").selectOption({ index: 1 });
  assert.notDeepEqual(await notes(), first);
  assert.deepEqual(await page.locator("#canvas .port").allTextContents(), ["p2"]);

  await choose(page, "Program");
  await page.locator("#step").press("End");
  assert.ok((await count(page, ".done")) > 0);
  assert.equal(await count(page, ".waiting"), 0);
});

scenario("a conflict is shown, and crossings end it", async (page) => {
  await chooseExample(page, "Three chords in conflict");
  assert.equal(await count(page, ".edge.conflict"), 3);
  assert.ok(await page.getByRole("button", { name: "Download" }).isDisabled());
  await page.getByLabel("Allow crossings").check();
  await settled(page);
  assert.match(await text(page, "#summary"), /1 crossing/);
  assert.equal(await count(page, ".edge.conflict"), 0);
});

scenario("a dropped file is edited in its own format, and a broken one loses nothing", async (page) => {
  await drop(page, "mine.graphml", await fixture("diagrams/yed.graphml"));
  await settled(page);
  await page.getByLabel("Name of the new node").fill("Queue");
  await press(page, "Enter");

  await drop(page, "notes.txt", "no diagram");
  await page.getByRole("alert").waitFor();
  await settled(page);
  assert.match(await text(page, "#error"), /format is not recognised/);

  const { name, bytes } = await download(page);
  assert.equal(name, "mine.graphml");
  assert.match(String(bytes), /<y:NodeLabel[^>]*>Queue</);
});

scenario("a label that looks like markup stays text", async (page) => {
  const label = '<img src="x"><b>bold</b>';
  const nodes = [
    { id: "a", label, x: 0, y: 0, width: 300, height: 40 },
    { id: label, x: 400, y: 100 },
  ];
  await drop(page, "<i>.json", JSON.stringify({ nodes, edges: [{ source: "a", target: label }] }));
  await settled(page);
  await choose(page, "Distances");
  await node(page, "a").focus();
  assert.deepEqual(await page.locator("#canvas .vertex text").allTextContents(), [label, label]);
  assert.equal(await text(page, "#selected"), label);
  assert.equal(await page.locator("img, i, main b:not(#help b)").count(), 0);
});

/** A ring of boxes with scrambled chords and nothing drawn. Its fewest crossings are far beyond proof. */
function hardInstance() {
  const size = 40;
  const nodes = Array.from({ length: size }, (_, index) => ({ id: index, width: 40, height: 40 }));
  const ring = nodes.map(({ id }) => ({ source: id, target: (id + 1) % size }));
  const chords = nodes.map(({ id }) => ({ source: id, target: (7 * id + 3) % size }));
  return JSON.stringify({ nodes, edges: [...ring, ...chords] });
}

scenario("a long run can be stopped, and a newer question takes its place", async (page) => {
  await page.getByLabel("Allow crossings").check();
  await drop(page, "hard.json", hardInstance());
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await text(page, "#activity"), "Stopped.");
  await page.getByRole("button", { name: "Go on" }).click();
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await chooseExample(page, "Three chords in conflict");
  assert.equal(await text(page, "#status"), "infeasible");
  assert.equal(await count(page, ".vertex"), 6);
});

scenario(
  "a phone has room for everything, and taps add an edge",
  async (page) => {
    await chooseExample(page, SYSTEM);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
    const edges = await count(page, ".edge");
    for (const target of [
      node(page, "browser").locator(".body"),
      node(page, "browser").locator(".handle"),
      node(page, "db").locator(".body"),
    ]) {
      const { x, y } = await centre(target);
      await page.touchscreen.tap(x, y);
    }
    await settled(page);
    assert.equal(await count(page, ".edge"), edges + 1);
  },
  { viewport: { width: 380, height: 760 }, hasTouch: true, isMobile: true, colorScheme: "dark" },
);
