import js from "@eslint/js";
import typescript from "typescript-eslint";

// TypeScript checks every file, and so finds the names that are not defined.
const rules = { "no-undef": "off", eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" };

export default [js.configs.recommended, ...typescript.configs.recommended, { rules }];
