import type { CastOptions } from "../core/types.ts";
import type { Issue } from "../errors.ts";
import type { InputFormat, OutputFormat } from "./formats.ts";

/** Where records come from. A string is always a path: pass data as `{ text }`. */
export type RecordSource =
  | string
  | URL
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Uint8Array
  | { readonly text: string };

/** How a table's cells are quoted: `"a ""b"""`, not at all, or `"a \"b\""`. */
export type Quoting = "double" | "none" | "backslash";

/** How an input is laid out. Whatever is not set is detected. */
export interface InputOptions {
  /** JSON Lines, one JSON array, JSON values one after another, or a table. */
  readonly input?: InputFormat;
  /** A workbook's sheet, by its name or by its number from 1. */
  readonly sheet?: string | number;
  /** The dotted path of the list of records inside each JSON document. */
  readonly at?: string;
  /** A `TextDecoder` label, such as `"windows-1252"`. Default: UTF-8 or UTF-16. */
  readonly encoding?: string;
  /** The size of the largest record to read. Default: 64 MiB. */
  readonly maxRecordBytes?: number;
  /** The character between a table's cells. */
  readonly delimiter?: string;
  /** The line that a table's header is on, or `false` if cells fill the model's fields in order. */
  readonly header?: number | false;
  /** How many rows below the header to leave out, such as a row of units. */
  readonly skipRows?: number;
  /** How many non-empty rows at the end to leave out, such as a total. */
  readonly skipFooter?: number;
  /** Leaves out a table's lines that start with this, outside quotes. */
  readonly comment?: string;
  /** Default `"double"`. */
  readonly quoting?: Quoting;
  /** Whether a row may lack its last cells, which are then absent. */
  readonly ragged?: boolean;
}

/** The options of `readRecords`. */
export interface ReadOptions extends CastOptions, InputOptions {
  /** Gets each bad record, and reading goes on. Without it, the first one throws a `CastError`. */
  readonly onReject?: (rejection: Rejection) => unknown;
  /** Gets what is worth knowing but is no error, such as title rows that were skipped. */
  readonly onNotice?: (notice: Notice) => unknown;
}

/** A record that could not be read or cast. */
export interface Rejection {
  /** Its line in the source, counted from 1. */
  readonly line: number;
  /** What is wrong with it. */
  readonly issues: readonly Issue[];
  /** Its text in the source, without the line break after it. A workbook's row is given as CSV. */
  readonly text: string;
}

/** Something about a source that is no error. */
export interface Notice {
  /** The line that it is about. */
  readonly line: number;
  /** One line for people. The wording may change between releases. */
  readonly message: string;
}

/** Records that are read as they are asked for. */
export interface RecordStream<Value> extends AsyncIterable<Value> {
  /** Reads them all into memory. */
  toArray(): Promise<Value[]>;
  /** Yields each record with the line that it starts on. */
  entries(): AsyncIterableIterator<{ record: Value; line: number }>;
}

/** The options of `writeRecords`. */
export interface WriteOptions extends Pick<CastOptions, "locale" | "nullWords"> {
  /** Default `"jsonl"`, or for `saveRecords` the format of the file's name. */
  readonly format?: OutputFormat;
  /** `"fields"` writes the fields' names in place of their aliases. */
  readonly names?: "aliases" | "fields";
  /** The name of a database's table. Default: that of the class. */
  readonly table?: string;
  /** The character between cells. */
  readonly delimiter?: string;
  /** Default `"double"`. */
  readonly quoting?: Quoting;
  /** Starts the table with a byte-order mark, which tells Excel that it is UTF-8. */
  readonly bom?: boolean;
  /** Puts `'` before text that a spreadsheet would run as a formula. Default `true`. */
  readonly formulaGuard?: boolean;
}
