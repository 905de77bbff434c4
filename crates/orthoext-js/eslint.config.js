import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // The package runs in Node, in pages and in workers.
  { files: ["package/*.js"], languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["test/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
];
