import { MAX_DIGITS } from "../limits.ts";
import { conventionsOf } from "./locale.ts";

/** A number exactly as its text gave it: `digits` times ten to the `exponent`. */
export interface Decimal {
  readonly sign: "" | "-";
  /** Without leading zeros, so empty for zero. */
  readonly digits: string;
  readonly exponent: number;
}

const PLAIN_NUMBER = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;

export function parseDecimal(text: string, locale?: string): Decimal | undefined {
  const pattern = locale ? conventionsOf(locale).number : PLAIN_NUMBER;
  const match = pattern.exec(text.trim().replace(/(?<=\d)_(?=\d)/g, ""));
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (whole === "" && fraction === "") return undefined;
  return {
    sign: sign === "" || sign === "+" ? "" : "-",
    digits: (whole.replace(/\D/g, "") + fraction).replace(/^0+/, ""),
    // Clamped, as it must print as an integer. No text is long enough to cancel this much.
    exponent: Math.max(-1e15, Math.min(1e15, Number(exponent))) - fraction.length,
  };
}

/** What to do about text that `parseDecimal` refused, if it looks like a number at all. */
export function numberHint(text: string, locale?: string): string | undefined {
  if (!/^[-+−]?\d[\d.,'’\s]*$/.test(text.trim())) return undefined;
  return locale
    ? `not how ${locale} writes a number`
    : 'to read its separators, set locale: "en-US" or another';
}

export function toNumber({ sign, digits, exponent }: Decimal): number {
  return Number(`${sign}0${digits}e${exponent}`);
}

export function hasFraction({ digits, exponent }: Decimal): boolean {
  return exponent < 0 && /[1-9]/.test(digits.slice(exponent));
}

/** The whole part, unless it has too many digits to work with. */
export function wholePart({ sign, digits, exponent }: Decimal): bigint | undefined {
  const length = digits === "" ? 0 : digits.length + exponent;
  if (length <= 0) return 0n;
  return length > MAX_DIGITS
    ? undefined
    : BigInt(sign + digits.slice(0, length).padEnd(length, "0"));
}

const ZERO = 48;
const MINUS = 45;
const POINT = 46;

/** Reads the usual text of an integer, such as `"-42"`. What needs a closer look gives nothing. */
export function scanInteger(text: string): number | undefined {
  const number = +text;
  // In fifteen characters, no fraction is small enough to round away.
  if (text.length > 15 || (number | 0) !== number && !Number.isSafeInteger(number)) return;
  // `Number` also reads `""` and `"1e-999"` as zero, and `"0x10"` or `" 0x10"` as sixteen.
  if (number <= 0) return number < 0 || text === "0" ? number : undefined;
  const first = text.charCodeAt(0) - ZERO;
  return first >= 1 && first <= 9 ? number : undefined;
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const LONG_FLOAT = /^-?\d{1,15}(?:\.\d{1,30})?$/;

/**
 * The same for `"-4.25"`, faster than `Number` if it is short. The digits and the power of ten are
 * both exact, so their quotient is rounded once, to the very double that `Number` gives.
 */
export function scanFloat(text: string): number | undefined {
  const last = text.length - 1;
  if (last < 0 || last > 8) return LONG_FLOAT.test(text) ? +text : undefined;
  let sign = 1;
  let digits = 0;
  let places = 0;
  for (let index = 0; index <= last; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + code - ZERO | 0;
    else if (code === POINT && places === 0 && index < last) places = last - index;
    else if (code === MINUS && index === 0 && index < last) sign = -1;
    else return;
  }
  return digits / POWERS_OF_TEN[places] * sign;
}
