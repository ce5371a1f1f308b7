export { default as assert } from "node:assert/strict";
export * as fc from "npm:fast-check@5.0.1";
export { parse as parseWithDotenv } from "npm:dotenv@18.0.10";
export { marked } from "npm:marked@18.4.2";
export { parse as parseWithCsvParse } from "npm:csv-parse@7.0.3/sync";
export * as z from "npm:zod@4.6.7";
export * as YAML from "npm:yaml@2.9.1";
export * as TOML from "npm:smol-toml@1.9.1";
