/** How one locale writes numbers, as `Intl` tells it. */
export interface Numerals {
  /** Captures the sign, the whole part with its grouping, the fraction and the exponent. */
  readonly pattern: RegExp;
  /**
   * The codes of its decimal mark, and of its mark between groups of three digits, if it has those.
   */
  readonly point: number;
  readonly group: number;
  /** Turns the locale's own digits into ASCII, and drops direction marks. */
  normalise(text: string): string;
}

const known = new Map<string, Numerals>();

export function isKnownLocale(locale: unknown): boolean {
  if (typeof locale !== "string") return false;
  try {
    // `Intl` would fall back to the machine's own locale, which is a guess.
    return known.has(locale) ||
      Intl.NumberFormat.supportedLocalesOf(locale).length > 0 && !!numeralsOf(locale);
  } catch {
    return false;
  }
}

export function numeralsOf(locale: string): Numerals {
  if (!known.has(locale)) known.set(locale, createNumerals(locale));
  return known.get(locale)!;
}

function createNumerals(locale: string): Numerals {
  const { format } = new Intl.NumberFormat(locale);
  const digits = [..."0123456789"].map((digit) => format(+digit));
  const parts = [undefined, "latn"].flatMap((numberingSystem) =>
    new Intl.NumberFormat(locale, { numberingSystem }).formatToParts(1234567890.5)
  );
  const all = (type: string) =>
    parts.filter((part) => part.type === type).map((part) => part.value);
  // People type a plain space or apostrophe where the locale has a typographic one.
  const marks = all("group").join("").replace(/\s/g, " \u00a0\u202f").replace(/['’]/g, "'’");
  const [last, inner] = all("integer").map((digits) => digits.length).reverse();
  const grouped = `[1-9]\\d{0,${inner - 1}}(?:[${marks}]\\d{${inner}})*[${marks}]\\d{${last}}`;
  const point = `[${all("decimal").join("")}]`;
  return {
    pattern: new RegExp(`^([-+−]?)(${grouped}|\\d*)(?:${point}(\\d*))?(?:[eE]([-+]?\\d+))?$`),
    point: all("decimal")[1].charCodeAt(0),
    group: inner === 3 && last === 3 ? marks.charCodeAt(0) : -1,
    normalise: (text) =>
      text.replace(
        /[^ -~]/gu,
        (char) =>
          digits.includes(char)
            ? `${digits.indexOf(char)}`
            : char.replace(/[\u200e\u200f\u061c]/, ""),
      ),
  };
}

/** Up to two of `candidates`, in each of which `read` finds another meaning. */
export function localesThatRead(
  candidates: readonly string[],
  read: (locale: string) => unknown,
): string[] {
  const byMeaning = new Map(candidates.toReversed().map((locale) => [read(locale), locale]));
  byMeaning.delete(undefined);
  return candidates.filter((locale) => [...byMeaning.values()].includes(locale)).slice(0, 2);
}
