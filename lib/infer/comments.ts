// What a model file says beside a field whose type the reader may want to change.

import { suggest, type Suggestion } from "../errors.ts";
import { hasLeadingZero } from "../notation/numbers.ts";
import { quote } from "../text/quote.ts";
import type { Notation } from "./notation.ts";
import type { Family } from "./scalars/kinds.ts";
import type { Scalars } from "./scalars/scalars.ts";

const NOUNS: Partial<Record<Family, string>> = {
  number: "numbers",
  date: "dates",
  clock: "times",
  bool: "booleans",
};

/** Writes an option as the user would give it. */
export type FormatOption = (suggestion: Suggestion) => string;

/** Says why strings that are nearly of one type stay text, and what would help. */
export function commentOnText(
  scalars: Scalars,
  notation: Notation,
  format: FormatOption,
): string | undefined {
  const { texts, words, spellings: { clash }, unit } = scalars;
  const strays = texts.get("text");
  const [family, rival] = [...scalars.families].filter((family) => family !== "text");
  const needsLocale = notation.needsLocale(scalars);
  const nullWords = [...notation.options.nullWords ?? [], ...words];
  const options = !notation.wouldType(scalars) ? [] : [
    ...words.size > 0 ? [suggest("", "nullWords", nullWords)] : [],
    ...needsLocale ? [suggest("", "locale", ...notation.locales)] : [],
  ];
  const advice = options.length > 0 ? `; try ${options.map(format).join(" with ")}` : "";

  if (notation.isPointInDoubt(scalars)) {
    return `the point in ${quote(texts.get("grouped")!.example)} may part thousands${advice}`;
  }
  if (!strays) {
    if (rival) return `text, since it has both ${NOUNS[family]} and ${NOUNS[rival]}`;
    if (family !== "number") return undefined;
    if (texts.has("big")) return "text, since so long a number is most likely an id";
    if (unit) return `t.amount(${quote(unit)}) reads these as numbers`;
    return clash && `${clash.map(quote).join(" and ")} would be equal as numbers`;
  }
  const total = [...texts.values()].reduce((sum, { count }) => sum + count, 0);
  const filled = total - (texts.get("blank")?.count ?? 0) - (texts.get("null")?.count ?? 0);
  const tags = advice ? [] : tagsThatRead(scalars);
  if (tags.length > 0) return `try ${tags.join(" or ")}`;
  if (rival || !advice && !(family && strays.count * 2 <= filled)) {
    const looksTyped = scalars.numerals.size > 0 && words.size < 3 ||
      family && strays.count * 2 <= filled;
    if (!looksTyped) return undefined;
    const hasZero = hasLeadingZero(strays.example) && /^\d+$/.test(strays.example);
    return hasZero
      ? `text, to keep the zero of ${quote(strays.example)}`
      : `text, since no one type reads all of it, such as ${quote(strays.example)}`;
  }
  const percent = strays.count / total * 100;
  const share = `${strays.count} of ${total} (${percent < 1 ? "<1" : Math.round(percent)}%)`;
  return `${share} ${needsLocale ? "need a locale" : `are not ${NOUNS[family]}`}, such as ${
    quote(strays.example)
  }${advice}`;
}

/** The tags that would respell the values, and so are for the reader to choose. */
function tagsThatRead({ datePatterns, numerals, words }: Scalars): string[] {
  const all = [...numerals.values()];
  const areAll = (pattern: RegExp) =>
    words.size === 0 && all.length > 0 && all.every((text) => pattern.test(text));
  if (areAll(/^(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d)?(?: ?[AP]M)?$/)) return ["t.isoTime"];
  if (areAll(/^\d+:[0-5]\d:[0-5]\d$/)) return ['t.duration("s")'];
  return datePatterns.tags;
}

/** In a column of country codes, `NA` is Namibia. */
export function commentOnNulls({ texts }: Scalars): string | undefined {
  const nulls = texts.get("null");
  return nulls && `${quote(nulls.example)} is null here; if it is a value, remove t.nullable`;
}

/** For a key such as `zip`, whose digits name a thing. */
export function commentOnLabel({ families, numerals, hasNoFreeText }: Scalars): string | undefined {
  const looksTyped = hasNoFreeText && (numerals.size > 0 || families.has("date"));
  return looksTyped ? "text, since its name is that of a code" : undefined;
}

export function commentOnChoices({ choices, texts }: Scalars): string | undefined {
  if (!choices) return undefined;
  const tag = `t.enum([${choices.map(quote).join(", ")}])`;
  return `or ${texts.has("null") || texts.has("blank") ? `t.nullable(${tag})` : tag}`;
}
