// What one scalar could be cast to with nothing altered.

import type { CastOptions } from "../../core/types.ts";
import { readDate } from "../../notation/dates.ts";
import {
  type Decimal,
  fitsFloat,
  parseDecimal,
  toNumber,
  whyLooksLikeId,
} from "../../notation/numbers.ts";

/**
 * `big` is an integer and `long` a fraction that a float cannot keep. `cents` has two decimals, and
 * `scientific` an exponent. `grouped` is such as `1.200`, whose point may part thousands. `no` is
 * kept apart from `bool`, since alone it may be Norway.
 */
export type Kind =
  | ("int" | "big" | "cents" | "float" | "grouped" | "scientific" | "long")
  | ("bool" | "no" | "day" | "time" | "clock" | "blank" | "null" | "text");

export type Family = "number" | "bool" | "date" | "clock" | "nothing" | "text";

export function familyOf(kind: Kind): Family {
  if (kind === "bool" || kind === "no") return "bool";
  if (kind === "day" || kind === "time") return "date";
  if (kind === "blank" || kind === "null") return "nothing";
  return kind === "text" || kind === "clock" ? kind : "number";
}

/** `spelling` is how JSON text wrote a number, where JavaScript would write it another way. */
export function kindOfBare(value: unknown, spelling: string | undefined): Kind {
  if (typeof value !== "number") {
    return value === null ? "null" : typeof value === "bigint" ? "big" : "bool";
  }
  if (spelling === undefined) return Number.isSafeInteger(value) ? "int" : "float";
  return Number.isFinite(value) && fitsFloat(parseDecimal(spelling)!) ? "float" : "long";
}

/** As JSON would write it. `12e4` is left out, being as likely a short hash. */
const PLAIN_NUMBER = /^(?!-0$|\d+e\d)-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d{1,3})?$/i;

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|UTC|[-+][\d:]+)?)?$/;

/** Other spellings that say no more than ISO 8601 can. A zone's name, for one, would be lost. */
const WRITTEN_DATE = new RegExp(
  String
    .raw`^(?:(?:[A-Za-z]{3,9},? ){1,2} ?\d\d?,?(?: \d{4})?|(?:[A-Za-z]{3},? )?\d\d? [A-Za-z]{3,9} \d{4}` +
    String.raw`|\d\d?-[A-Za-z]{3}-\d{4}|\d{4}/\d\d?/\d\d?)` +
    String.raw`(?:,? \d\d?:\d\d(?::\d\d)?(?: [AP]M)?(?: (?:GMT|UTC|[-+]\d{4}))?(?: \d{4})?)?$`,
);

export interface SampleOptions extends CastOptions {
  /**
   * Whether the text is a table's cell, in which padding and a missing zero, as in `-.30`, mean
   * nothing.
   */
  readonly isCell?: boolean;
  /** Whether the user has ruled out a locale. */
  readonly hasNoLocale?: boolean;
}

export function kindOfText(given: string, { locale, nullWords, isCell }: SampleOptions): Kind {
  const trimmed = given.trim();
  const text = isCell ? trimmed.replace(/^(-?)(?=\.\d)/, (sign) => `${sign}0`) : given;
  if (trimmed === "") return "blank";
  if (nullWords?.includes(trimmed)) return "null";
  if (!isCell && text !== trimmed || text.length > 100) return "text";
  if (/^(?:true|false|yes|no)$/i.test(text)) return /^no$/i.test(text) ? "no" : "bool";
  const isNumber = PLAIN_NUMBER.test(text) || locale && !whyLooksLikeId(text) && !/e/i.test(text);
  const decimal = isNumber && parseDecimal(text, locale);
  if (decimal && !locale && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) return "grouped";
  if (decimal) return kindOfNumber(decimal, /e/i.test(text));
  if (/^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/.test(text)) return "clock";
  const isDate = ISO_DATE.test(text) || WRITTEN_DATE.test(text) ||
    locale && /^\p{N}[^a-z]*(?:[AP]M)?$/iu.test(text);
  const moment = isDate ? readDate(text, locale) : {};
  return "day" in moment ? moment.seconds === undefined ? "day" : "time" : "text";
}

function kindOfNumber(decimal: Decimal, hasExponent: boolean): Kind {
  const number = toNumber(decimal);
  if (decimal.exponent === 0 && !hasExponent) return Number.isSafeInteger(number) ? "int" : "big";
  if (!Number.isFinite(number) || !fitsFloat(decimal)) return hasExponent ? "text" : "long";
  return hasExponent ? "scientific" : decimal.exponent === -2 ? "cents" : "float";
}
