// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.
export { default as assert } from "node:assert/strict";
export * as fc from "npm:fast-check@5.0.1";
export { parse as parseWithDotenv } from "npm:dotenv@18.0.10";
