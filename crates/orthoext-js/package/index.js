// The entry point for node-link JSON and React Flow. `index.d.ts` describes it.

import { calls } from "./calls.js";
import { bind } from "./wasm/json.js";

export { NoDrawingError } from "./calls.js";

// Bundlers find the file by this very expression.
export const { init, solve, edit, run, check } = calls(bind, () => new URL("./wasm/json.wasm", import.meta.url));
