// The rules of the options for reading and writing. Most flags are checked by them too.

import { CAST_RULES } from "../core/cast_options.ts";
import { isPlainObject } from "../core/objects.ts";
import { FLAG, oneOf, type OptionRule } from "../core/options.ts";
import { bodyOf, TAG, type TagBody } from "../core/tag.ts";
import { DefinitionError } from "../errors.ts";
import { isKnownEncoding } from "../text/encodings.ts";
import { INPUT_FORMATS, isTableFormat, OUTPUT_FORMATS } from "./formats.ts";
import type { InputOptions, WriteOptions } from "./types.ts";

const matching = (pattern: RegExp) => (text: unknown) =>
  typeof text === "string" && pattern.test(text);
const atLeast = (least: number) => (count: unknown) =>
  Number.isSafeInteger(count) && count as number >= least;

export const DELIMITER: OptionRule = [
  "one character, other than a quote",
  /* @__PURE__ */ matching(/^[^"\r\n\p{Cs}]$/u),
];
export const QUOTING: OptionRule = /* @__PURE__ */ oneOf("double", "none", "backslash");
export const TOLERANCE: OptionRule = [
  "a number such as 0.001",
  (given) =>
    typeof given !== "object" && /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(String(given)),
];
const ROW_COUNT: OptionRule = ["a number of rows", /* @__PURE__ */ atLeast(0)];

export const INPUT_OPTIONS: Record<keyof InputOptions, OptionRule> = {
  input: /* @__PURE__ */ oneOf(...INPUT_FORMATS),
  sheet: [
    "a sheet's name, or its number from 1",
    (sheet) => matching(/./)(sheet) || atLeast(1)(sheet),
  ],
  at: ["a path such as data.items", /* @__PURE__ */ matching(/./)],
  encoding: ["an encoding such as windows-1252", isKnownEncoding],
  maxRecordBytes: ["a number of bytes", /* @__PURE__ */ atLeast(1)],
  delimiter: DELIMITER,
  header: ["a line number", (line) => line === false || atLeast(1)(line)],
  skipRows: ROW_COUNT,
  skipFooter: ROW_COUNT,
  comment: ["the start of a line, such as #", /* @__PURE__ */ matching(/^[^\r\n]+$/)],
  quoting: QUOTING,
  ragged: FLAG,
};

export const WRITE_OPTIONS: Record<keyof WriteOptions, OptionRule> = {
  format: /* @__PURE__ */ oneOf(...OUTPUT_FORMATS),
  table: ["the name of a table", /* @__PURE__ */ matching(/./)],
  names: /* @__PURE__ */ oneOf("aliases", "fields"),
  delimiter: DELIMITER,
  quoting: QUOTING,
  bom: FLAG,
  formulaGuard: FLAG,
  locale: CAST_RULES.locale,
  nullWords: CAST_RULES.nullWords,
};

/** Sorts out the arguments `model?, options?`, where the options may stand in the model's place. */
export function modelAndOptions<Options>(
  model: unknown,
  options: Options | undefined,
  action: string,
): [model: TagBody | undefined, options: Options] {
  const isOptions = options === undefined && isPlainObject(model) && !(TAG in model);
  if (isOptions) return [undefined, model as Options];
  return [
    model === undefined ? model : bodyOf(model, action),
    options === undefined ? {} as Options : options,
  ];
}

/** The first option that is set and makes sense only for a table. */
export function tableOptionIn(options: InputOptions): string | undefined {
  const names = ["header", "skipRows", "skipFooter", "comment"] as const;
  return names.find((name) => options[name] !== undefined) ??
    (options.ragged ? "ragged" : undefined);
}

export function checkInputOptions(options: InputOptions, action: string): void {
  if (options.at !== undefined && (isTableFormat(options.input) || tableOptionIn(options))) {
    throw new DefinitionError(
      `Cannot ${action}: at is for JSON, and the other options are for a table`,
    );
  }
}
