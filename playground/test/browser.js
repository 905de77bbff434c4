// The built page in headless Chromium, and what a user does to it.
/** @import { Browser, BrowserContextOptions, Locator, Page } from "playwright-core" */
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const PAGE = new URL("../../target/playground/index.html", import.meta.url).href;
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
/** Only a hang takes this long, even on a busy machine. */
const PATIENCE_MS = 90_000;

/** The browser that `CHROMIUM` names, or else the one on the path. */
export function launch() {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) {
    throw new Error("chromium is not on the path; install it, or set CHROMIUM");
  }
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * `troubles` collects errors in the console, and requests for anything but the page.
 * @param {Browser} browser
 * @param {BrowserContextOptions} options
 */
export async function visit(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 800 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  /** @type {string[]} */
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(String(error)));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) {
      troubles.push(message.text());
    }
  });
  context.on("request", (request) => {
    if (request.url() !== PAGE && !/^(data|blob):/.test(request.url())) {
      troubles.push(request.url());
    }
  });
  await page.goto(PAGE);
  await settled(page);
  return { page, troubles };
}

/** @param {Page} page */
export const settled = (page) => page.locator('#answer[data-progress="done"]').waitFor();

/**
 * @param {Page} page
 * @param {string} label
 */
export async function chooseExample(page, label) {
  await page.getByLabel("Example").selectOption({ label });
  await settled(page);
}

/**
 * Chooses a goal or a stage.
 * @param {Page} page
 * @param {string} name
 */
export async function choose(page, name) {
  await page.getByRole("radio", { name, exact: true }).check();
  await settled(page);
}

/** @type {(page: Page, id: string) => Locator} */
export const node = (page, id) => page.locator(`[data-node="${id}"]`);

/** @param {Locator} locator */
export async function centre(locator) {
  const box = await locator.boundingBox();
  if (!box) {
    throw new Error(`${locator} is not shown`);
  }
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** @type {(page: Page, id: string) => Promise<{x: number, y: number}>} */
export const place = (page, id) => centre(node(page, id).locator(".body"));

/** @type {(page: Page, from: {x: number, y: number}, to: {x: number, y: number}) => Promise<void>} */
export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

/** @type {(page: Page, name: string, content: string | Uint8Array) => Promise<void>} */
export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.dispatchEvent("#canvas", "drop", { dataTransfer });
  await page
    .locator("#example option:checked", { hasText: name })
    .or(page.locator("#error:visible"))
    .first()
    .waitFor({ state: "attached" });
}

/** @param {Page} page */
export async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}
