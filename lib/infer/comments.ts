import type { CastOptions } from "../core/types.ts";
import { suggest, type Suggestion } from "../errors.ts";
import { isNullMarker } from "../records/csv/cell_types.ts";
import { dateLocalesFor, readDate } from "../notation/dates.ts";
import { localesThatRead } from "../notation/locale.ts";
import { NUMBER_LOCALES, parseDecimal } from "../notation/numbers.ts";
import { quote } from "../text/quote.ts";
import { type Family, familyOf, kindOfText } from "./kinds.ts";
import { MAX_WORDS, type Scalars } from "./scalars.ts";

const NOUNS: Partial<Record<Family, string>> = {
  number: "numbers",
  date: "dates",
  bool: "booleans",
};

/** Says why strings that are nearly all numbers, dates or booleans stay text, and what would help. */
export function commentOn(
  scalars: Scalars,
  options: CastOptions,
  format: (suggestion: Suggestion) => string,
): string | undefined {
  const strays = scalars.texts.get("text");
  const [family, rival] = [...scalars.families].filter((family) => family !== "text");
  if (!strays || rival) return undefined;
  const total = [...scalars.texts.values()].reduce((sum, { count }) => sum + count, 0);
  const blanks = (scalars.texts.get("blank")?.count ?? 0) + (scalars.texts.get("null")?.count ?? 0);
  const suggestions = findOptions(scalars, family, options);
  const isFew = family && strays.count * 2 <= total - blanks;
  if (!suggestions && !isFew) return undefined;
  const percent = strays.count / total * 100;
  const share = `${strays.count} of ${total} (${percent < 1 ? "<1" : Math.round(percent)}%)`;
  const problem = family && suggestions?.[0].option !== "locale"
    ? `are not ${NOUNS[family]}`
    : "need a locale";
  return `${share} ${problem}, such as ${quote(strays.example)}${
    suggestions ? `; try ${suggestions.map(format).join(" with ")}` : ""
  }`;
}

/** The options with which `infer` would find one type for all of the values, if there are any. */
function findOptions(
  scalars: Scalars,
  family: Family | undefined,
  options: CastOptions,
): Suggestion[] | undefined {
  const words = [...scalars.words];
  const numerals = [...scalars.numerals.values()];
  if (words.length > MAX_WORDS || !words.every(isNullMarker)) return undefined;
  const needsLocale = numerals.some((text) => kindOfText(text, options) === "text");
  const locales = needsLocale && !options.locale ? localesFor(numerals, family) : undefined;
  if (needsLocale ? !locales : !family) return undefined;
  const nullWords = suggest("", "nullWords", [...options.nullWords ?? [], ...words]);
  return [...words.length > 0 ? [nullWords] : [], ...locales ? [locales] : []];
}

function localesFor(numerals: string[], family: Family | undefined): Suggestion | undefined {
  const meaningIn = (locale: string) => {
    const families = numerals.map((text) => familyOf(kindOfText(text, { locale })));
    if (families.some((found) => found === "text" || found !== (family ?? families[0]))) return;
    return JSON.stringify(
      numerals.map((text) => parseDecimal(text, locale) ?? readDate(text, locale)),
    );
  };
  const isDate = (text: string) => !NUMBER_LOCALES.some((locale) => parseDecimal(text, locale));
  const date = numerals.find(isDate);
  const locales = localesThatRead(date ? dateLocalesFor(date) : NUMBER_LOCALES, meaningIn);
  return locales.length > 0 ? suggest("", "locale", ...locales) : undefined;
}
