// How a whole file writes its numbers, its dates and its missing values. One column seldom shows
// it.

import { readDate } from "../notation/dates.ts";
import { localesThatRead } from "../notation/locale.ts";
import { parseDecimal } from "../notation/numbers.ts";
import { type Family, familyOf, kindOfText, type SampleOptions } from "./scalars/kinds.ts";
import type { Scalars } from "./scalars/scalars.ts";

/** Between them, these write numbers and numeric dates in each of the common ways. */
const POINT_LOCALES = ["en-US", "en-GB", "de-CH", "en-IN"];
const COMMA_LOCALES = ["de-DE", "fr-FR", "hu-HU"];

export class Notation {
  /** The locales that type the most columns, each with another meaning, and the likeliest first. */
  readonly locales: readonly string[];
  /** Whether the choice between them changes dates alone, so that none is likelier. */
  readonly isOnlyDateOrderUnknown: boolean;
  /** The words that stand for "no value" in columns that are otherwise of one type. */
  readonly nullWords: readonly string[];
  /** Whether the file gives reason to think that a point may part thousands. */
  readonly #hasDecimalComma: boolean;

  /** `columns` leaves out those that stay text whatever they hold, such as ids. */
  constructor(columns: readonly Scalars[], readonly options: SampleOptions, delimiter?: string) {
    const numeric = columns.filter((column) => column.hasNoFreeText && column.numerals.size > 0);
    const needsComma = (column: Scalars) =>
      COMMA_LOCALES.some((locale) => familyIn(column, locale) === "number") &&
      POINT_LOCALES.every((locale) => !familyIn(column, locale));
    this.#hasDecimalComma = delimiter === ";" || numeric.some(needsComma);

    const hasPounds = numeric.some(({ unit }) => unit === "£");
    // In a file with a doubtful point, dotted dates or semicolons, the comma is the likelier
    // decimal mark.
    const prefersComma = this.#hasDecimalComma ||
      numeric.some((column) => this.isPointInDoubt(column) || hasDottedDate(column));
    const candidates = [
      ...new Set([
        ...hasPounds ? ["en-GB"] : [],
        ...prefersComma ? COMMA_LOCALES : [],
        ...POINT_LOCALES,
        ...COMMA_LOCALES,
      ]),
    ];
    const countTyped = (locale?: string) =>
      numeric.filter((column) => this.#isTyped(column, locale)).length;
    const counts = options.locale || options.hasNoLocale ? [] : candidates.map(countTyped);
    const most = Math.max(countTyped(options.locale) + 1, ...counts);
    const best = candidates.filter((_, index) => counts[index] === most);

    this.locales = localesThatRead(
      best,
      (locale) => JSON.stringify(numeric.map((column) => meaningOf(column, locale))),
    );
    const gainsNumbers = numeric.some((column) =>
      familyIn(column, best[0]) === "number" && !this.#isTyped(column, undefined)
    );
    this.isOnlyDateOrderUnknown = this.locales.length > 1 && !gainsNumbers;

    const typed = columns.filter((column) => this.wouldType(column));
    const dated = columns.filter(({ datePatterns }) => options.isCell && datePatterns.onlyTag);
    this.nullWords = [
      ...new Set([
        ...typed.flatMap(({ words }) => [...words]),
        ...dated.flatMap(({ markers }) => [...markers]),
      ]),
    ];
  }

  /** Whether `1.200` in a column could as well be 1200, with nothing in the column to say. */
  isPointInDoubt(column: Scalars): boolean {
    if (!column.texts.has("grouped") || familyIn(column, "de-DE") !== "number") return false;
    const wholes = [...column.numerals.values()].filter((text) => /^-?[1-9]\d*$/.test(text));
    // `12.500` beside `980` looks grouped, where `12.500` beside `1980` does not.
    return this.#hasDecimalComma ||
      wholes.length > 0 && wholes.every((text) => Math.abs(+text) < 1000);
  }

  /** Whether a column stays text for want of one of `locales`. */
  needsLocale(column: Scalars): boolean {
    return column.hasNoFreeText && column.numerals.size > 0 &&
      !this.#isTyped(column, this.options.locale) &&
      this.locales.some((locale) => familyIn(column, locale));
  }

  /** Whether a column would be of one type, given the locale and the null words. */
  wouldType(column: Scalars): boolean {
    if (!column.hasNoFreeText) return false;
    const families = [...column.families].filter((family) => family !== "text");
    if (this.needsLocale(column)) return families.length <= 1;
    return families.length === 1 &&
      (column.numerals.size === 0 || this.#isTyped(column, this.options.locale));
  }

  #isTyped(column: Scalars, locale: string | undefined): boolean {
    return !!familyIn(column, locale) && !(locale === undefined && this.isPointInDoubt(column));
  }
}

/** The one family of all a column's numerals under a locale, if they have one. */
function familyIn({ numerals }: Scalars, locale: string | undefined): Family | undefined {
  const [family, other] = new Set(
    [...numerals.values()].map((text) => familyOf(kindOfText(text, { locale }))),
  );
  return other || family === "text" ? undefined : family;
}

function meaningOf(column: Scalars, locale: string): unknown {
  return familyIn(column, locale) &&
    [...column.numerals.values()].map((text) =>
      parseDecimal(text, locale) ?? readDate(text, locale)
    );
}

function hasDottedDate({ numerals }: Scalars): boolean {
  return [...numerals.values()].some((text) => /^\d\d?\.\d\d?\.\d{4}/.test(text));
}
