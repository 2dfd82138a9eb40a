import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "**/target", "crates/wasm/npm/types.ts", "tests/data"]),
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // TypeScript checks this, in the JavaScript files too.
      "no-undef": "off",
      // Tests call outside programs through tests/browser/programs.ts.
      "no-restricted-imports": ["error", "node:child_process", "child_process"],
    },
  },
);
