// Whether text is a table or JSON. The first rule that applies decides.

import { suggest } from "../../errors.ts";
import { JsonError } from "../../notation/json_errors.ts";
import { tryParseJson } from "../../tags/json_text.ts";
import { type Columns, ReadError } from "../events.ts";
import { formatOfFile, type InputFormat, isTableFormat } from "../formats.ts";
import { tableOptionIn } from "../options.ts";
import type { InputOptions } from "../types.ts";
import { findOtherFormat } from "./other_formats.ts";

/** How many lines may stand before the first that shows an input to be JSON Lines. */
const LOOKAHEAD = 5;
const MAX_LINES = 200;

/** The start of an input, and what is known of it from elsewhere. */
export interface TextStart {
  readonly text: string;
  /** Whether no more text will come before the answer is needed. */
  readonly isAll: boolean;
  readonly name: string | undefined;
  readonly options: InputOptions;
  readonly columns: Columns | undefined;
}

/** What the rules look at. */
class Clues {
  readonly isAll: boolean;
  /** The first few whole lines that are not blank, a comment or a code fence. */
  readonly untrimmed: readonly string[];
  readonly lines: readonly string[];
  /** The first line, split as if it were a header. */
  readonly names: readonly string[];
  /** Whether the file's name or an option is that of a table. */
  readonly isCalledTable: boolean;
  readonly hasKnownHeader: boolean;

  constructor(readonly start: TextStart) {
    const { text, name, options, columns } = start;
    const pieces = text.split(/[\r\n]+/, MAX_LINES);
    this.isAll = start.isAll || pieces.length === MAX_LINES;
    if (!this.isAll) pieces.pop();
    this.untrimmed = pieces.filter((line) => !/^\s*(?:$|\/[/*]|# |```|~~~)/.test(line))
      .slice(0, LOOKAHEAD);
    this.lines = this.untrimmed.map((line) => line.trim());
    const [first = ""] = this.lines;
    this.names = first.split(options.delimiter ?? /[\t;,|]/).map((name) =>
      options.quoting === "none" ? name : name.replace(/"(")?/g, "$1")
    );
    this.isCalledTable = isTableFormat(formatOfFile(name)) || tableOptionIn(options) !== undefined;
    this.hasKnownHeader = !!columns && this.names.every(columns.isKnown) || /^"?sep=/i.test(first);
  }

  get expectsTable(): boolean {
    const { options, columns } = this.start;
    return this.isCalledTable || this.hasKnownHeader ||
      !!options.delimiter && !(columns && isJson(this.lines[0]));
  }

  get hasObjectSecond(): boolean {
    return /^\{\s*"/.test(this.lines[1] ?? "");
  }

  /**
   * Whether a line has the tabs that the header has, which JSON would take for mere white space.
   */
  isRow(line: string): boolean {
    const [width, headerWidth] = [line, this.untrimmed[0]].map((text) => text.split("\t").length);
    return width > 1 && width === headerWidth;
  }

  get hasDelimiter(): boolean {
    return this.lines.some((line) => /[\t;,|]/.test(line));
  }
}

/** `wait` means that more text could change the answer. `other` is a format that has no reader. */
type Verdict = "jsonl" | "csv" | "wait" | "other";

type Rule = readonly [name: string, verdict: Verdict, applies: (clues: Clues) => unknown];

const RULES: readonly Rule[] = [
  [
    "a path to the records",
    "jsonl",
    ({ start }) => start.options.at && !isTableFormat(formatOfFile(start.name)),
  ],
  ["a JSON file name", "jsonl", ({ start }) => formatOfFile(start.name) === "jsonl"],
  ["opens as JSON", "jsonl", ({ start }) => /^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(start.text)],
  ["no line yet", "wait", ({ lines, isAll }) => lines.length === 0 && !isAll],
  ["an empty table", "csv", ({ lines, isCalledTable }) => lines.length === 0 && isCalledTable],
  [
    "empty, or a JSON record first",
    "jsonl",
    ({ lines }) => lines.length === 0 || startsJson(lines[0]),
  ],
  // This comes before the rules for JSON, since the column's cells may hold JSON.
  ["one known column", "csv", ({ hasKnownHeader, names }) => hasKnownHeader && names.length === 1],
  [
    "no rows yet",
    "wait",
    (clues) =>
      clues.expectsTable && !clues.isAll && clues.lines.length < (clues.hasObjectSecond ? 3 : 2),
  ],
  [
    "a stray header above JSON Lines",
    "jsonl",
    (clues) =>
      clues.expectsTable && clues.hasObjectSecond &&
      clues.untrimmed.slice(1, 3).some((line) => isJson(line) && !clues.isRow(line)),
  ],
  ["a table's name, option or header", "csv", (clues) => clues.expectsTable],
  [
    "whole or broken JSON first",
    "jsonl",
    ({ lines: [first] }) =>
      /^[[{]/.test(first) || isJson(first) || first.endsWith("}") && first.includes('":'),
  ],
  ["JSON below other text", "jsonl", ({ lines }) => lines.some(startsJson)],
  ["too few lines", "wait", ({ lines, isAll }) => lines.length < LOOKAHEAD && !isAll],
  [
    "names a field",
    "csv",
    ({ names, start }) => names.some((name) => start.columns?.isKnown(name)),
  ],
  ["another format", "other", ({ start, untrimmed }) => findOtherFormat(start.name, untrimmed)],
  [
    "one column, and no model",
    "csv",
    ({ hasDelimiter, start, lines }) => !hasDelimiter && !start.columns && lines.length > 1,
  ],
  ["no delimiter", "jsonl", ({ hasDelimiter }) => !hasDelimiter],
  ["a JSON value second", "jsonl", ({ lines }) => lines.length > 1 && isJson(lines[1])],
  ["a delimiter", "csv", () => true],
];

/** Returns `undefined` while more text could change the answer. */
export function detectText(start: TextStart): InputFormat | undefined {
  const clues = new Clues(start);
  const [, verdict] = RULES.find(([, , applies]) => applies(clues))!;
  if (verdict !== "other") return verdict === "wait" ? undefined : verdict;
  const { problem, isCertain } = findOtherFormat(start.name, clues.untrimmed)!;
  throw new ReadError({
    problem,
    suggestions: isCertain ? [] : [suggest("if it is a table", "input", "csv")],
  });
}

function startsJson(line: string): boolean {
  return /^(?:\{\s*"[^"]|[[{]$)/.test(line) || /^[[{]/.test(line) && isJson(line);
}

function isJson(line: string): boolean {
  return !(tryParseJson(line) instanceof JsonError);
}
