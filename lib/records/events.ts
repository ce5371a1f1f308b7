// What passes between the readers of each format and those who use them.

import type { TagBody } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import {
  formatSuggestion,
  type Hint,
  isCastError,
  type Issue,
  type Path,
  PowerDataclassError,
  type Suggestion,
  withDetails,
} from "../errors.ts";
import type { Format } from "./formats.ts";
import type { InputDecoder } from "./input/decoder.ts";
import type { InputOptions, Rejection } from "./types.ts";

/** A record's value, or why it has none. `input` is the record as it was parsed. */
export type ParseResult =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: readonly Issue[]; readonly input?: unknown };

/** A cell's text, or in a workbook its value. See `Table.nulls` for when it is `null`. */
export type Cell = string | number | bigint | boolean | null | undefined;

/** What the rows under one header share. */
export interface Table {
  readonly names: readonly string[];
  readonly delimiter?: string;
  /** How the table writes `null`, if it can. A blank string is then a value, not a missing one. */
  readonly nulls?: "blank" | "marked";
  /** The source of the header, which a file of rejected rows needs too. Empty if there is none. */
  readonly headerText: string;
  /** How rows are spelt as text. Absent for a workbook, whose rows have no source text. */
  readonly syntax?: RowSyntax;
  /** Where a format has a better name for a place than its line, such as `Sales!D12`. */
  placeOf?(line: number, path: Path): string;
}

export interface RowSyntax {
  /** In two tables with the same signature and names, equal row text means equal cells. */
  readonly signature: string;
  cellsOf(text: string): readonly Cell[];
}

/** A place in a record, and its type. */
export interface CellTarget {
  readonly path: readonly string[];
  readonly tag: TagBody;
}

/** The names that a model reads, by which its table's header is found. */
export interface Columns {
  /** Every key that a field reads. */
  readonly names: readonly string[];
  /** The names of the fields in order, if the model is one class. */
  readonly positions: readonly string[] | undefined;
  readonly hasRequired: boolean;
  isKnown(name: string): boolean;
  /** Where the cells of the column with this name go. A union may have several places for them. */
  targetsOf(name: string): CellTarget[];
  /** Whether `names` has every required field. */
  isComplete(names: readonly string[]): boolean;
}

/** Turns the text of a record, or the cells of a row, into a value. */
export interface RecordParser {
  /** It throws a `JsonError` for text that is not JSON. */
  parseJson(text: string): ParseResult;
  /** Makes the parser of one table's rows. A short row lacks its last cells. */
  parseRows(table: Table): (cells: readonly Cell[]) => ParseResult;
  /** Whether a parsed value would be taken as a record. It tells no listener. */
  accepts?(input: unknown): boolean;
  readonly columns?: Columns;
  /** The options that are in force for a record itself. */
  readonly castOptions: CastOptions;
  /** Whether its records may outlive the chunk of text that their cells came from. */
  readonly keepsCells?: boolean;
  /** Whether a table that has two readings is an error, rather than a notice. */
  readonly refusesDoubt?: boolean;
}

export interface RejectEvent extends Rejection {
  /** The line break after `text`. */
  readonly ending: string;
  /** `false` for what stands between records, such as a comment or a stray comma. */
  readonly isRecord: boolean;
  /** The record as it was parsed, if it could be. */
  readonly input?: unknown;
  readonly table?: Table;
}

/** What is said of an input as a whole, with the options that would help, the likeliest first. */
export interface Advice {
  readonly line?: number;
  readonly problem: string;
  readonly suggestions?: readonly Suggestion[];
}

export function formatAdvice(
  { problem, suggestions = [] }: Advice,
  format = formatSuggestion,
): string {
  return [problem, ...suggestions.map(format)].join("; ");
}

/** Gets the events of one input, in order. */
export interface RecordListener {
  /**
   * Receives a good record, and may still reject it by throwing a `CastError`. `text` may be
   * absent.
   */
  onRecord(value: unknown, line: number, text: string | undefined, table?: Table): void;
  /** Whether a record is known by its text alone, so that it need not be parsed. */
  takesUnparsed?(line: number, text: string, table?: Table): boolean;
  onReject(event: RejectEvent): void;
  /** More text of whatever was last rejected, such as the rest of a record that is too large. */
  onMoreText?(text: string): void;
  /** A row that an option left out. A notice counts these too. */
  onSkip?(line: number, text: string): void;
  onNotice(notice: Advice & { readonly line: number }): void;
}

/** What one use of records does with them. Whoever runs the reader reports the rest. */
export type RecordHandler =
  & Pick<RecordListener, "onRecord">
  & Partial<Pick<RecordListener, "onReject" | "takesUnparsed">>;

/** Text that is no record. `problem` is the part of `message` that others of its kind share. */
export function syntaxIssue(message: string, hint?: Hint, problem = message): Issue {
  return withDetails({ path: [], code: "syntax", message }, hint, problem);
}

/** An input that cannot be read at all, or not to its end. */
export class ReadError extends PowerDataclassError {
  constructor(readonly advice: Advice) {
    super(
      `Cannot read ${advice.line ? `line ${advice.line}` : "records"}: ${formatAdvice(advice)}`,
    );
  }
}

/** All that a reader needs for one input. */
export interface ReadJob {
  readonly options: InputOptions;
  readonly parser: RecordParser;
  readonly listener: RecordListener;
  readonly decoder: InputDecoder;
  /** The format that the `input` option names. */
  readonly givenFormat: Format | undefined;
  /** The format that the file's name suggests. */
  readonly namedFormat: Format | undefined;
}

/** Reports that a table could also be read another way. */
export function reportDoubt(
  { parser, listener }: ReadJob,
  advice: Advice & { line: number },
): void {
  if (parser.refusesDoubt) throw new ReadError(advice);
  listener.onNotice(advice);
}

/** Hands a parsed record to the listener, and gives the issues for which it is rejected, if any. */
export function deliver(
  result: ParseResult,
  line: number,
  listener: RecordListener,
  text: string | undefined,
  table?: Table,
): readonly Issue[] | undefined {
  if (result.issues) return result.issues;
  try {
    listener.onRecord(result.value, line, text, table);
  } catch (error) {
    if (isCastError(error)) return error.issues;
    throw error;
  }
}

/** Reads one input's text, wherever the chunks that bring it happen to end. */
export interface TextReader {
  push(text: string): void;
  end(): void;
  /** The input has failed: reads the whole records that are held, and leaves the rest. */
  abort(): void;
}
