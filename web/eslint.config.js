// The linter's settings for the page, and for the replay's script and its test.
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["web/generated", "web/dist"] },
  js.configs.recommended,
  { files: ["src/**/*.js", "tests/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  {
    files: ["web/**/*.ts"],
    extends: typescript.configs.recommendedTypeChecked,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": [
        "error",
        { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
      ],
    },
  },
);
