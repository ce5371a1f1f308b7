// Every command: what it takes, and its help.

import { OUTPUT_FORMATS, SCHEMA_FORMATS } from "../../records/formats.ts";
import { BAD_RECORDS, CASTING, type FlagName, INPUT, TABLES, WRITING } from "./flags.ts";

export interface Usage {
  readonly summary: string;
  /** What follows the command's name. */
  readonly operands: string;
  /** Each starts with the permissions that Deno needs for it. */
  readonly examples: readonly string[];
  readonly flags: readonly FlagName[];
  readonly formats?: readonly string[];
  readonly maxFiles?: number;
  readonly exits?: string;
}

const READING = [...INPUT, ...TABLES, ...BAD_RECORDS];

export const COMMANDS = {
  cast: {
    summary: "Cast each record, and write it as a line of JSON (the default)",
    operands: "[models.ts] [files…]",
    examples: [
      "-R data.csv",
      "-RW book.xlsx -o book.csv",
      "models.ts < data.jsonl",
      "-RW models.ts data.csv --format csv -o clean.csv",
      "-R models.ts data.csv --errors summary > /dev/null",
    ],
    flags: [
      "output",
      "format",
      "unique",
      "min-records",
      "keep-text",
      ...WRITING,
      ...CASTING,
      ...READING,
    ],
    formats: ["json", "repr", ...OUTPUT_FORMATS.filter((name) => name !== "jsonl")],
  },
  stats: {
    summary: "Sum up each field: its type, range and commonest value",
    operands: "[models.ts] [files…]",
    examples: ["-R stats data.csv", "-R stats models.ts data.jsonl --format json"],
    flags: ["output", "format", "keep-text", ...CASTING, ...READING],
    formats: ["text", "json"],
  },
  infer: {
    summary: "Write a model that fits sample records",
    operands: "[files…]",
    examples: ["infer < data.jsonl > models.ts", "-R infer sales.csv --name Sale"],
    flags: ["output", "name", "import", "keep-text", "null", "locale", ...READING],
  },
  repl: {
    summary: "Explore a file, or cast what you type",
    operands: "[models.ts] [file]",
    examples: ["-RW repl data.csv", "-R repl models.ts data.csv"],
    flags: ["keep-text", ...CASTING, ...INPUT, ...TABLES],
    maxFiles: 1,
    exits: "Inside it, type help.",
  },
  diff: {
    summary: "Compare an old file with a new one, or each record with the last",
    operands: "[models.ts] [old] [new]",
    examples: [
      "-R diff old.csv new.csv --key id",
      "-R diff models.ts old.jsonl new.jsonl --format summary",
      "-R diff config.ts staging.env prod.env",
    ],
    flags: [
      "output",
      "format",
      "key",
      "ignore",
      "tolerance",
      "align",
      "show-secrets",
      "expand",
      ...CASTING,
      ...READING,
    ],
    formats: ["text", "json", "summary"],
    maxFiles: 2,
    exits: "Exit codes: 0 same, 1 different, 2 any error, such as a bad record.",
  },
  env: {
    summary: "Write a config's blank template, or records, as variables",
    operands: "<config.ts> [files…]",
    examples: [
      "-R env config.ts --template > .env.example",
      "-R env config.ts prod.json --format shell",
    ],
    flags: ["output", "format", "template", "show-secrets", ...CASTING, ...READING],
    formats: ["dotenv", "shell", "docker", "systemd", "kubernetes", "github", "markdown"],
  },
  check: {
    summary: "Load a config from its files and the environment, and explain it",
    operands: "<config.ts> [files…]",
    examples: ["-RE check config.ts .env", "-R check config.ts prod.env --no-env --format json"],
    flags: ["output", "format", "no-env", "expand", "model"],
    formats: ["text", "json"],
    exits: "Exit codes: 0 the config loads, 1 it does not, 2 wrong usage, model or file.",
  },
  schema: {
    summary: "Write the model's JSON Schema, or its CREATE TABLE",
    operands: "<models.ts>",
    examples: ["-R schema models.ts > order.schema.json"],
    flags: ["output", "model", "format", "table", "names"],
    formats: ["json", ...SCHEMA_FORMATS],
    maxFiles: 0,
  },
} satisfies Record<string, Usage>;

export type CommandName = keyof typeof COMMANDS;
