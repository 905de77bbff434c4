// Runs the examples of docs/javascript.md. Each is a file, named in its first line.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";
import { build } from "vite";

import { ROOT, bytes } from "./fixtures.js";

/** @type {Record<string, string>} */
const MEDIA_TYPES = { ".css": "text/css", ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const HOST_PAGE = `<div id="root" style="height: 95vh"></div>
<script type="module">
  import { createElement } from "react";
  import { createRoot } from "react-dom/client";
  import { Flow } from "./Flow.tsx";
  createRoot(document.getElementById("root")).render(createElement(Flow));
</script>`;

const project = mkdtempSync(join(tmpdir(), "orthoext-"));
const manual = readFileSync(new URL("docs/javascript.md", ROOT), "utf8");
for (const [, code, name] of manual.matchAll(/```\w+\n((?:\/\/|<!--) (\S+)[^]*?)```/g)) {
  writeFileSync(join(project, name), code);
}
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
writeFileSync(join(project, "index.html"), HOST_PAGE);
writeFileSync(join(project, "room.json"), bytes("room.json"));
writeFileSync(join(project, "pipeline.drawio"), bytes("edits/pipeline.drawio"));
symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(project, "node_modules"));

const server = createServer((request, response) => {
  const path = join(project, new URL(request.url ?? "", "http://localhost").pathname);
  if (existsSync(path)) {
    response.writeHead(200, { "Content-Type": MEDIA_TYPES[extname(path)] ?? "text/plain" }).end(readFileSync(path));
  } else {
    response.writeHead(path.endsWith("favicon.ico") ? 204 : 404).end();
  }
}).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find((path) => existsSync(path)),
  args: ["--disable-gpu", "--disable-quic"],
});

after(async () => {
  await browser.close();
  server.close();
  rmSync(project, { recursive: true });
});

/** @param {string} path */
async function open(path) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(`http://127.0.0.1:${port}/${path}`);
  return { page, errors };
}

for (const name of ["first.js", "drawio.js"]) {
  test(`${name} prints what its comments say`, () => {
    const comments = readFileSync(join(project, name), "utf8").matchAll(/^console\.log.*; \/\/ (.*\n)/gm);
    const printed = execFileSync(process.execPath, [name], { cwd: project, encoding: "utf8" });
    assert.equal(printed, Array.from(comments, ([, line]) => line).join(""));
  });
}

test("a plain page solves in a worker", async () => {
  const { page, errors } = await open("plain.html");
  await page.getByText("optimal: added 4 nodes and 9 edges").waitFor();
  assert.deepEqual(errors, []);
});

test("the React Flow example has the right types", () => {
  const flags = "--noEmit --strict --skipLibCheck --jsx react-jsx --module preserve --target es2023 --types vite/client";
  execFileSync("node_modules/.bin/tsc", [...flags.split(" "), "Flow.tsx"], { cwd: project, stdio: "inherit" });
});

test("the React Flow example, bundled by Vite, stays orthogonal through an addition and a drag", async () => {
  await build({ root: project, base: "./", logLevel: "error" });
  const { page, errors } = await open("dist/index.html");
  const edges = page.locator(".react-flow__edge-path");
  const paths = () => edges.evaluateAll((all) => all.map((path) => path.getAttribute("d") ?? ""));

  await edges.nth(2).waitFor({ state: "attached" });
  const before = await paths();
  await page.getByRole("button", { name: "Add" }).click();
  await edges.nth(3).waitFor({ state: "attached" });
  assert.deepEqual((await paths()).slice(0, 3), before);

  await page.getByText("Ship").hover();
  await page.mouse.down();
  await page.mouse.move(250, 500, { steps: 5 });
  await page.mouse.up();
  // The edge from Pay was straight, and now needs bends.
  await page.waitForFunction(`document.querySelector('[data-id="2"] path').getAttribute("d").split("L").length > 2`);
  for (const path of await paths()) {
    const points = path.slice(1).split("L").map((point) => point.split(" ").map(Number));
    for (const [index, [x, y]] of points.slice(1).entries()) {
      const slant = Math.min(Math.abs(x - points[index][0]), Math.abs(y - points[index][1]));
      assert.ok(slant < 0.5, `${path} slants`);
    }
  }
  if (process.env.SCREENSHOT) {
    await page.screenshot({ path: process.env.SCREENSHOT });
  }
  assert.deepEqual(errors, []);
});
