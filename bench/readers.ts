// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
// Streams plain.csv to typed records with one reader, and prints the seconds that it took.

import { createReadStream } from "node:fs";
import { pathToFileURL } from "node:url";
// @ts-types="npm:@types/papaparse@5.5.3"
import Papa from "npm:papaparse@5.7.2";
import { inferSchema, initParser, type Parser } from "npm:udsv@0.7.3";
import * as z from "npm:zod@4.6.7";
import { type Dataclass, type FieldInfo, readRecords } from "../mod.ts";

const [reader, expected] = Deno.args;
const [Model] = Object.values<Dataclass<object>>(await import(pathToFileURL("plain.ts").href));
const text = () => createReadStream("plain.csv", "utf8");

/** The same checks as the model's tags make. */
const ZOD_TYPES: Record<string, z.ZodType> = {
  "str": z.string(),
  "isoDate": z.iso.date(),
  "decimal": z.string().regex(/^-?\d+(?:\.\d+)?$/),
  "float": z.coerce.number(),
  "int": z.coerce.number().int(),
  "nullable(int)": z.preprocess((cell) => cell === "" ? null : Number(cell), z.int().nullable()),
};

const READERS: Record<string, (take: (record: unknown) => void) => Promise<unknown>> = {
  async ours(take) {
    for await (const record of readRecords("plain.csv", Model)) take(record);
  },
  async udsv(take) {
    let parser: Parser | undefined;
    for await (const chunk of text()) {
      parser ??= initParser(inferSchema(chunk));
      parser.chunk(chunk, parser.typedObjs as never, (record) => take(record));
    }
    parser!.end();
  },
  papa(take) {
    const fields = Object.values(Model.fields) as FieldInfo[];
    const shape = fields.map((
      { name, alias, tag },
    ) => [alias ?? name, ZOD_TYPES[tag.name as string]]);
    const schema = z.compile(z.strictObject(Object.fromEntries(shape)));
    return new Promise((complete) => {
      const chunk = ({ data }: { data: unknown[] }) =>
        data.forEach((row) => take(schema.parse(row)));
      Papa.parse(text(), { header: true, skipEmptyLines: true, chunk, complete });
    });
  },
};

// The latest records are kept, so that no engine can skip making them.
const latest = new Array(16);
let count = 0;
const start = performance.now();
await READERS[reader]((record) => void (latest[count++ & 15] = record));
if (count !== Number(expected)) throw new Error(`${reader} read ${count} records`);
console.log((performance.now() - start) / 1000);
