// The entry point for all formats. `full.d.ts` describes it.

import { calls } from "./calls.js";
import { bind } from "./wasm/full.js";

export { NoDrawingError } from "./calls.js";

// Bundlers find the file by this very expression.
export const { init, solve, edit, run, check, convert, explain } = calls(
  bind,
  () => new URL("./wasm/full.wasm", import.meta.url),
);
