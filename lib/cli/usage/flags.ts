// Every flag: the value that it takes, and its line in the help.

import { CAST_RULES } from "../../core/cast_options.ts";
import type { KeyNames } from "../../core/encoder.ts";
import { oneOf, type OptionRule, TEXT } from "../../core/options.ts";
import { INPUT_FORMATS } from "../../records/formats.ts";
import {
  DELIMITER,
  INPUT_OPTIONS,
  QUOTING,
  TOLERANCE,
  WRITE_OPTIONS,
} from "../../records/options.ts";
import type { Quoting } from "../../records/types.ts";

export interface Flag {
  readonly help: string;
  /** What stands for its value in the help. A switch has none. */
  readonly placeholder?: string;
}

/** `parse` makes its text an option's value, which `rule` then checks. */
export interface ValuedFlag<Value = unknown> extends Flag {
  readonly rule: OptionRule;
  parse(text: string): Value;
}

function text<Text extends string = string>(
  placeholder: string,
  help: string,
  rule = TEXT,
): ValuedFlag<Text> {
  return { placeholder, help, rule, parse: (text) => text as Text };
}

function choice<Text extends string>(
  placeholder: string,
  help: string,
  ...choices: Text[]
): ValuedFlag<Text> {
  return text(placeholder, help, oneOf(...choices));
}

function integer(help: string, rule: OptionRule): ValuedFlag<number> {
  return { placeholder: "N", help, rule, parse: (text) => /^\d+$/.test(text) ? +text : NaN };
}

function delimiter(help: string): ValuedFlag<string> {
  const rule: OptionRule = ["one character, or tab", DELIMITER[1]];
  return {
    placeholder: "CHAR",
    help,
    rule,
    parse: (text) => text === "tab" || text === "\\t" ? "\t" : text,
  };
}

function nullWords(placeholder: string, help: string): ValuedFlag<string[]> {
  const parse = (text: string) => text.split(",").map((word) => word.trim());
  return { placeholder, help, rule: CAST_RULES.nullWords, parse };
}

function locale(help: string): ValuedFlag<string> {
  return text("de-DE", help, ["a known locale such as de-DE, or none", CAST_RULES.locale[1]]);
}

export const FLAGS = {
  "model": text("NAME", "Use this exported class"),
  "unknown-keys": choice(
    "MODE",
    "reject, ignore or keep the keys that no field reads",
    "reject",
    "ignore",
    "keep",
  ),
  "lossless": { help: "Refuse a cast that drops something, such as 2.9 to 2" },
  "exact": { help: 'Also refuse one that changes a meaning: "007" to 7' },
  "strict": { help: 'Also refuse any cast in JSON, such as "7" to 7' },
  "null": nullWords("NA,NULL", "Read these words as null; '' is a bare blank cell"),
  "locale": locale("Read numbers and dates as that locale writes them"),
  "input": choice(
    "FORMAT",
    `${INPUT_FORMATS.join(", ")}, or for diff env`,
    ...INPUT_FORMATS,
    "env",
  ),
  "sheet": text("NAME", "A workbook's sheet, by its name or its number"),
  "at": text("data.items", "Take the records from the list at this path"),
  "encoding": text(
    "LABEL",
    "Such as windows-1252 (default: UTF-8 or UTF-16)",
    INPUT_OPTIONS.encoding,
  ),
  "max-record-bytes": integer(
    "The largest record to read (default: 64 MiB)",
    INPUT_OPTIONS.maxRecordBytes,
  ),

  "delimiter": delimiter("The character between cells, or tab"),
  "quoting": text<Quoting>("MODE", "double (the default), none or backslash", QUOTING),
  "header": integer("The header is on this line", INPUT_OPTIONS.header),
  "no-header": { help: "There is no header: cells fill the fields in order" },
  "skip-rows": integer("Leave out this many rows below the header", INPUT_OPTIONS.skipRows),
  "skip-footer": integer("Leave out this many rows at the end", INPUT_OPTIONS.skipFooter),
  "comment": text("TEXT", "Leave out the lines that start with this", INPUT_OPTIONS.comment),
  "ragged": { help: "Let a row lack its last cells" },

  "fail-fast": { help: "Stop at the first" },
  "rejects": text("FILE", "Save them in this file, as they were"),
  "errors": choice(
    "FORMAT",
    "text, json, or summary: a row per field and cause",
    "text",
    "json",
    "summary",
  ),

  "output": text("FILE", "Write this file, replacing it only when the run ends"),
  "format": text("FORMAT", ""),
  "out-delimiter": delimiter("The character between written cells"),
  "out-quoting": text<Quoting>("MODE", "How written cells are quoted", QUOTING),
  "out-locale": locale("Write numbers as that locale does, or with none plainly"),
  "out-null": nullWords("NA", "Write null as this word; '' is a bare blank cell"),
  "names": text<KeyNames>(
    "fields",
    "Write the fields' names in place of their aliases",
    WRITE_OPTIONS.names,
  ),
  "table": text("NAME", "The name of the database table (default: the class's)"),
  "unique": text("id", "Reject a record if an earlier one has these fields' values"),
  "min-records": integer("Exit with 1 if there are fewer good records", [
    "a number",
    Number.isSafeInteger,
  ]),
  "bom": { help: "Start a table with a byte-order mark, for Excel" },
  "no-formula-guard": { help: "Put no ' before a cell that starts with = + - @" },
  "key": text("id,items.sku", "Pair records, or a list's items, by these fields"),
  "ignore": text("at,m.*.etag", "Leave these paths out"),
  "tolerance": text("0.001", "Numbers that are this close are equal", TOLERANCE),
  "align": { help: "In JSON, show an inserted list item as one change" },
  "template": { help: "Print the blank template, and read no input" },
  "show-secrets": { help: "Print the values of secret variables too" },
  "no-env": { help: "Check the files alone, without the environment" },
  "expand": { help: "Read ${NAME} in .env files" },
  "keep-text": { help: "Infer no locale, null words or date patterns" },
  "name": text("NAME", "The name of the class", [
    "a class name such as Order",
    (text) => /^[A-Z]\w*$/.test(text as string),
  ]),
  "import": text("SPECIFIER", "Where the model imports this library from"),
  "help": { help: "" },
  "version": { help: "" },
} satisfies Record<string, Flag | ValuedFlag>;

export type FlagName = keyof typeof FLAGS;
export type Flags = {
  [Name in FlagName]?: typeof FLAGS[Name] extends { parse(text: string): infer Value } ? Value
    : true;
};

export const SHORT_NAMES: Partial<Record<FlagName, string>> = { help: "h", output: "o" };

export const CASTING = [
  "model",
  "unknown-keys",
  "lossless",
  "exact",
  "strict",
  "null",
  "locale",
] as const;
export const INPUT = ["input", "sheet", "at", "encoding", "max-record-bytes"] as const;
export const ROWS = [
  "header",
  "no-header",
  "skip-rows",
  "skip-footer",
  "comment",
  "ragged",
] as const;
export const TABLES = ["delimiter", "quoting", ...ROWS] as const;
export const WRITING = [
  "names",
  "table",
  "out-delimiter",
  "out-quoting",
  "out-locale",
  "out-null",
  "bom",
  "no-formula-guard",
] as const;
export const BAD_RECORDS = ["fail-fast", "rejects", "errors"] as const;
