import js from "@eslint/js";
import globals from "globals";

const message = "A label must stay text: use the functions of dom.js.";
const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message }));

export default [
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/*.js"],
    languageOptions: { globals: globals.browser },
    rules: { "no-restricted-properties": ["error", ...markup] },
  },
  // Some functions of the tests run in the page.
  { files: ["test/*.js"], languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } } },
];
