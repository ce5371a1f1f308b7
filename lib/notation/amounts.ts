// A number with a unit beside it, as accountants and spreadsheets write it.

/**
 * A sign or a bracket may stand on either side of the unit. The digits are left for a number tag.
 */
const AMOUNT = /^(\(?)\s*([-+−]?)\s*([^]*?)\s*([-−]?)\s*(\)?)$/;

const DIRECTION_MARKS = /[\u200e\u200f\u061c]/g;

/** The number in `-$3.50`, `($3.50)` or `3.50 $`, such as `-3.50`. It is not checked to be one. */
export function stripUnit(given: string, unit: string, locale?: string): string | undefined {
  const text = given.replace(DIRECTION_MARKS, "").trim();
  const at = text.indexOf(unit);
  const [before, after] = at === -1
    ? ["", text]
    : [text.slice(0, at), text.slice(at + unit.length)];
  // The unit stands outside the digits.
  if (text.length > 20_000 || /\p{N}/u.test(before) && /\p{N}/u.test(after)) return undefined;
  const [, opener, sign, digits, lastSign, closer] = AMOUNT.exec(
    `${before} ${after}`.replace(/\s{2,}/g, " ").trim(),
  )!;
  // Excel's accounting format shows zero as a dash.
  if (at !== -1 && /^\s*[-–—]\s*$/.test(before + after)) return "0";
  const signs = [opener, sign, lastSign].filter(Boolean);
  if (signs.length > 1 || !opener !== !closer || !/^[\p{N}.,]/u.test(digits)) return undefined;
  const size = at !== -1 && locale && unit !== "%" ? fromCurrencyStyle(digits, locale) : digits;
  return signs.length === 0 || sign === "+" ? size : `-${size}`;
}

/** The currency sign or `%` in text that may be an amount. */
export function unitIn(text: string): string | undefined {
  return /[A-Z]{0,3}\$|[\p{Sc}%]/u.exec(text)?.[0];
}

const currencyStyles = /* @__PURE__ */ new Map<string, (digits: string) => string>();

/** A few locales, such as de-AT and fr-CH, give amounts other marks than they give numbers. */
function fromCurrencyStyle(digits: string, locale: string): string {
  if (!currencyStyles.has(locale)) {
    const marksOf = (options?: Intl.NumberFormatOptions) => {
      const parts = new Intl.NumberFormat(locale, options).formatToParts(1234567.5);
      return ["group", "decimal"].map((type) => parts.find((part) => part.type === type)!.value);
    };
    const [ofNumbers, ofAmounts] = [marksOf(), marksOf({ style: "currency", currency: "EUR" })];
    // A separator that already has a meaning in the locale's plain numbers is left alone.
    const convert = (char: string) =>
      ofNumbers.includes(char) ? char : ofNumbers[ofAmounts.indexOf(char)] ?? char;
    currencyStyles.set(locale, (text) => text.replace(/\D/g, convert));
  }
  return currencyStyles.get(locale)!(digits);
}
