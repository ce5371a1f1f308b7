import { numeralsOf } from "./locale.ts";

/** How one locale writes a numeric date, as `Intl` tells it. */
export interface DateStyle {
  readonly locale: string;
  /** Such as `["day", "month", "year"]`. */
  readonly order: readonly string[];
  /** Whether `order` is America's only because `Intl` does not know the region, as in `en-EU`. */
  readonly isOrderUnknown: boolean;
  readonly isGregorian: boolean;
  /** Gives ASCII digits, and drops a word around the numbers, as Bulgarian has for "year". */
  normalise(text: string): string;
}

const known = new Map<string, DateStyle>();

export function dateStyleOf(locale: string): DateStyle {
  if (!known.has(locale)) known.set(locale, createStyle(locale));
  return known.get(locale)!;
}

function createStyle(locale: string): DateStyle {
  const format = new Intl.DateTimeFormat(canonicalLocale(locale), { timeZone: "UTC" });
  const parts = format.formatToParts(0);
  const words = [parts[0], parts.at(-1)!].filter(({ type, value }) =>
    type === "literal" && /\p{L}/u.test(value)
  );
  const spaced = (text: string) => numeralsOf(locale).normalise(text).replace(/\s/g, " ");
  const order = parts.map((part) => part.type).filter((type) => /^(?:day|month|year)$/.test(type));
  const [asked, found] = [canonicalLocale(locale), format.resolvedOptions().locale]
    .map((name) => new Intl.Locale(name).maximize().region);
  return {
    locale,
    order,
    isOrderUnknown: order[0] === "month" && asked !== found,
    isGregorian: ["gregory", "iso8601"].includes(format.resolvedOptions().calendar),
    normalise: (text) =>
      words.reduce((rest, { value }) => rest.replace(spaced(value), ""), spaced(text)),
  };
}

/** Bun does not know that `UK` is `GB`. */
function canonicalLocale(locale: string): string {
  return locale.replace(/(?<=^\w+(?:-\w{4})?)-uk\b/i, "-GB");
}
