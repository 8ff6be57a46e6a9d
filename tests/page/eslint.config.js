import js from "@eslint/js";
import globals from "globals";

const rules = {
  ...js.configs.recommended.rules,
  eqeqeq: "error",
  "no-shadow": "error",
  "no-var": "error",
  "prefer-const": "error",
};

export default [
  { files: ["scanner/explain/src/**/*.js"], rules, languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["tests/page/*.js"], rules, languageOptions: { globals: globals.node } },
];
