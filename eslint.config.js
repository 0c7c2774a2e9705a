import { readFileSync } from "node:fs";

import js from "@eslint/js";
import globals from "globals";

const olderScripts = readFileSync(".prettierignore", "utf8").match(/^\w.*\.js$/gm);

export default [
  { ignores: [".venv", "build", ...olderScripts] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-sequences": ["error", { allowInParentheses: false }], "prefer-const": "error" } },
  { files: ["malviz/**", "tests/browser/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
