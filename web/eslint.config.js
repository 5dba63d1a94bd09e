import js from "@eslint/js";

// tsc knows which globals exist. The rest keeps users' text from being parsed as HTML or run as code.
const rules = {
  "no-undef": "off",
  "no-eval": "error",
  "no-new-func": "error",
  "no-restricted-properties": [
    "error",
    ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
  ],
  eqeqeq: "error",
  "prefer-const": "error",
};

export default [{ ignores: ["dist"] }, js.configs.recommended, { rules }];
