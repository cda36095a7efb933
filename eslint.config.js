import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
    { ignores: ["artifacts/", "sdk/typescript/dist/"] },
    js.configs.recommended,
    ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.ts"] })),
    { files: ["tests/apps/**/*.js"], languageOptions: { globals: { ...globals.browser, user_pref: "readonly" } } },
    { files: ["tests/clients/*.js", "bench/*.js"], languageOptions: { globals: globals.node } },
];
