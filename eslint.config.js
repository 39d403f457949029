import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "pkg", "target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": ["error", { destructuring: "all" }] } },
  {
    files: ["www/**", "tests/browser/**", "bench/page.js", "scripts/screenshot.js"],
    languageOptions: { globals: globals.browser },
  },
  { ignores: ["www/**"], languageOptions: { globals: globals.node } },
  {
    files: ["tests/**"],
    ignores: ["tests/browser/probe.js"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(waitForTimeout|setTimeout|setInterval)$/]",
          message: "A test that sleeps races the page. See tests/browser/timing.js for what to use.",
        },
      ],
    },
  },
];
