import js from "@eslint/js";
import globals from "globals";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 100],
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        { object: "document", property: "write", message: "Text must never become markup." },
        ...MARKUP.map((property) => ({ property, message: "Text must never become markup." })),
      ],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["notices.js", "pack.js", "command/**", "tests/**"],
    languageOptions: { globals: globals.node },
  },
];
