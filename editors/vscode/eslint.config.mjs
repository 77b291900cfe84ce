// `npm run lint` starts in the repository's root, because the viewer's scripts lie outside this folder.
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const MARKUP = "/^(innerHTML|outerHTML|insertAdjacentHTML|setHTMLUnsafe|createContextualFragment)$/";

export default defineConfig(
  { ignores: ["**/dist", "**/build", "**/bundled", "**/.code-server"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["editors/vscode/**/*.ts", "editors/web/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    rules: {
      eqeqeq: "error",
      // The type check finds these, also where a name is used in JSDoc only.
      "no-undef": "off",
      "no-restricted-syntax": [
        "error",
        { selector: `MemberExpression[property.name=${MARKUP}]`, message: "A grammar's text must not become markup." },
      ],
    },
  },
);
