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
const POWERS_OF_TEN = [
  1,
  1e1,
  1e2,
  1e3,
  1e4,
  1e5,
  1e6,
  1e7,
  1e8,
  1e9,
  1e10,
  1e11,
  1e12,
  1e13,
  1e14,
];

/** Up to this length, the digits of a text make an integer that a double holds exactly. */
const SHORT = 15;

/** Reads short text such as `"-42"` faster than `Number` does. Anything else gives `NaN`. */
export function scanInteger(text: string): number {
  const { length } = text;
  if (length === 0 || length > SHORT) return NaN;
  const start = length > 1 && text.charCodeAt(0) === MINUS ? 1 : 0;
  let value = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return start === 0 ? value : 0 - value;
}

/**
 * The same for `"-4.25"`. The digits and the power of ten are both exact, so their quotient is
 * rounded once, to the very double that `Number` gives.
 */
export function scanFloat(text: string): number {
  const { length } = text;
  if (length === 0 || length > SHORT) return NaN;
  const start = length > 1 && text.charCodeAt(0) === MINUS ? 1 : 0;
  let value = 0;
  let places = 0;
  for (let index = start; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) value = value * 10 + (code - ZERO);
    else if (code === POINT && places === 0 && index < length - 1) places = length - 1 - index;
    else return NaN;
  }
  value /= POWERS_OF_TEN[places];
  return start === 0 ? value : -value;
}
