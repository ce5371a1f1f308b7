// Every format of records. Flags, help, option checks and file names all derive from this table.

import type { TagBody } from "../core/tag.ts";
import type { RandomAccess } from "../text/files.ts";
import type { ReadJob, TextReader } from "./events.ts";
import type { WriteOptions } from "./types.ts";
import type { RecordWriter, WriteJob } from "./writer.ts";

import * as jsonReader from "./json/reader.ts";

/** The formats that can be read. */
export type InputFormat = "jsonl" | "array" | "concat" | "csv" | "tsv" | "copy" | "xlsx";

/** The formats that can be written. */
export type OutputFormat = "jsonl" | "csv" | "tsv" | "xlsx" | "postgres" | "sqlite";

export type FormatName = InputFormat | OutputFormat;

export interface Format {
  /** A file with one of these extensions is taken to be in this format. */
  readonly extensions?: readonly string[];
  /** The first bytes of a format that is not text, as Latin-1. */
  readonly signature?: string;
  /** Whether records are rows under a header, to which the options for tables apply. */
  readonly isTable?: boolean;
  /** The character between cells, unless the file or an option says otherwise. */
  readonly delimiter?: string;
  readonly loadReader?: () => Promise<{ openReader(job: ReadJob): TextReader }>;
  /**
   * For a format that is not text. Its reader pauses now and then, so that results can be sent on.
   */
  readonly loadFileReader?: () => Promise<
    { readFile(file: RandomAccess, job: ReadJob): AsyncGenerator<void> }
  >;
  readonly loadWriter?: () => Promise<{ openWriter(job: WriteJob): RecordWriter }>;
  /** For a database: what declares a table for the records. */
  readonly loadSchemaWriter?: () => Promise<
    { schemaOf(tag: TagBody, options: WriteOptions): string }
  >;
}

// JSON is the usual input, and one more import would show in the start-up time.
const loadJsonReader = () => Promise.resolve(jsonReader);

const loadPostgres = () => import("./sql/postgres.ts");
const loadSqlite = () => import("./sql/sqlite.ts");

const CSV: Format = {
  isTable: true,
  loadReader: () => import("./csv/reader.ts"),
  loadWriter: () => import("./csv/writer.ts"),
};

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  jsonl: {
    extensions: ["jsonl", "ndjson", "json", "geojson", "geojsonl", "ndjsonl"],
    loadReader: loadJsonReader,
    loadWriter: () => import("./json/writer.ts"),
  },
  array: { loadReader: loadJsonReader },
  concat: { loadReader: loadJsonReader },
  csv: { ...CSV, extensions: ["csv"] },
  tsv: { ...CSV, extensions: ["tsv"], delimiter: "\t" },
  copy: { isTable: true, loadReader: () => import("./sql/copy_reader.ts") },
  xlsx: {
    extensions: ["xlsx", "xlsm"],
    signature: "PK\x03\x04",
    isTable: true,
    loadFileReader: () => import("./xlsx/reader.ts"),
    loadWriter: () => import("./xlsx/writer.ts"),
  },
  postgres: { loadWriter: loadPostgres, loadSchemaWriter: loadPostgres },
  sqlite: { loadWriter: loadSqlite, loadSchemaWriter: loadSqlite },
};

const NAMES = Object.keys(FORMATS) as FormatName[];

export const INPUT_FORMATS = NAMES.filter((name) =>
  FORMATS[name].loadReader ?? FORMATS[name].loadFileReader
) as InputFormat[];
export const OUTPUT_FORMATS = NAMES.filter((name) => FORMATS[name].loadWriter) as OutputFormat[];

export const SCHEMA_FORMATS = NAMES.filter((name) => FORMATS[name].loadSchemaWriter);

export function isTableFormat(name: string | undefined): boolean {
  return !!FORMATS[name as FormatName]?.isTable;
}

/** `csv` for both `a.CSV` and `a.csv.gz`. */
export function extensionOf(path = ""): string {
  return /\.(\w+)(?:\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? "";
}

export function formatOfFile(path: string | undefined): FormatName | undefined {
  const extension = extensionOf(path);
  return NAMES.find((name) => FORMATS[name].extensions?.includes(extension));
}

export async function loadWriter(job: WriteJob): Promise<RecordWriter> {
  const { loadWriter, delimiter } = FORMATS[job.options.format ?? "jsonl"];
  const options = { ...job.options, delimiter: job.options.delimiter ?? delimiter };
  return (await loadWriter!()).openWriter({ ...job, options });
}

/** Extensions of formats that cannot be written. JSON in such a file would be a surprise. */
const FOREIGN_EXTENSION =
  /\.(?:parquet|arrow|feather|avro|orc|sqlite3?|db|duckdb|xls[mb]?|ods|numbers|pdf|docx?|zip|t?gz|bz2|xz|zst|7z)$/i;

/** Why a file of this name cannot be written, in `format` or else in the format of its name. */
export function whyNoFormatFor(path: string, format?: string): string | undefined {
  const isScript = SCHEMA_FORMATS.includes(format as FormatName);
  // The script would replace the database.
  if (/\.(?:sqlite3?|db)$/i.test(path) && (isScript || !format)) {
    return "a database is not written directly; write the format sqlite to a pipe or a .sql file, and run that with sqlite3";
  }
  if (format) return undefined;
  if (/\.sql$/i.test(path)) {
    return `each database has its own SQL; set the format to ${SCHEMA_FORMATS.join(" or ")}`;
  }
  const extension = FOREIGN_EXTENSION.exec(path)?.[0];
  if (!extension) return undefined;
  const choices = OUTPUT_FORMATS.flatMap((name) => FORMATS[name].extensions?.[0] ?? []);
  return /gz$/i.test(extension)
    ? "gzip is not written; pipe the output to gzip instead"
    : `a ${extension} file is not written; end the name in .${choices.join(", .")}`;
}
