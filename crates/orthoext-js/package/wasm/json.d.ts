// The same glue, though without `convert` and `explain`.
export { bind } from "./full.js";
