// Retakes docs/pictures/playground.png.
import { fileURLToPath } from "node:url";
import { choose, launch, place, visit } from "./browser.js";

const browser = await launch();
const { page } = await visit(browser, { viewport: { width: 1200, height: 760 } });
await choose(page, "Sectors");
const { x, y } = await place(page, "v");
await page.mouse.move(x + 40, y + 40);
await page.screenshot({ path: fileURLToPath(new URL("../../docs/pictures/playground.png", import.meta.url)) });
await browser.close();
