/** How one locale writes numbers and numeric dates, as `Intl` tells it. */
interface Conventions {
  /** Captures the sign, the whole part with its grouping, the fraction and the exponent. */
  readonly number: RegExp;
  /** Such as `["day", "month", "year"]`. */
  readonly dateOrder: readonly string[];
}

const known = new Map<string, Conventions>();

export function isKnownLocale(locale: unknown): boolean {
  if (typeof locale !== "string") return false;
  try {
    // `Intl` would fall back to the machine's own locale, which is a guess.
    if (!known.has(locale) && Intl.NumberFormat.supportedLocalesOf(locale).length === 0) {
      return false;
    }
    return conventionsOf(locale) !== undefined;
  } catch {
    return false;
  }
}

export function conventionsOf(locale: string): Conventions {
  let conventions = known.get(locale);
  if (!conventions) {
    conventions = { number: numberPattern(locale), dateOrder: dateOrder(locale) };
    known.set(locale, conventions);
  }
  return conventions;
}

function numberPattern(locale: string): RegExp {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" })
    .formatToParts(1234567890.5);
  const all = (type: string) =>
    parts.filter((part) => part.type === type).map((part) => part.value);
  const [group = ""] = all("group");
  // People type a plain space or apostrophe where the locale has a typographic one.
  const marks = /\s/.test(group) ? " \u00a0\u202f" : /['’]/.test(group) ? "'’" : group;
  const [last, inner = last] = all("integer").map((digits) => digits.length).reverse();
  const grouped = `[1-9]\\d{0,${inner - 1}}(?:[${marks}]\\d{${inner}})*[${marks}]\\d{${last}}`;
  return new RegExp(
    `^([-+−]?)(${grouped}|\\d*)(?:[${all("decimal")}](\\d*))?(?:[eE]([-+]?\\d+))?$`,
  );
}

function dateOrder(locale: string): string[] {
  return new Intl.DateTimeFormat(locale, { calendar: "gregory", timeZone: "UTC" })
    .formatToParts(0)
    .map((part) => part.type)
    .filter((type) => type === "day" || type === "month" || type === "year");
}
