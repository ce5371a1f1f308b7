import { MAX_DIGITS } from "../limits.ts";
import { localesThatRead, numeralsOf } from "./locale.ts";

/** A number exactly as its text gave it: `digits` times ten to the `exponent`. */
export interface Decimal {
  readonly sign: "" | "-";
  /** Without leading zeros, so empty for zero. */
  readonly digits: string;
  readonly exponent: number;
}

const PLAIN_NUMBER = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;

/** Between them, these write a number in each of the common ways. */
const NUMBER_LOCALES = ["en-US", "de-DE", "fr-FR", "de-CH", "en-IN"];

export function parseDecimal(text: string, locale?: string): Decimal | undefined {
  const numerals = locale ? numeralsOf(locale) : undefined;
  const plain = (numerals?.normalise(text) ?? text).trim().replace(/(?<=\d)_(?=\d)/g, "");
  const match = (numerals?.pattern ?? PLAIN_NUMBER).exec(plain);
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

/** The locales that read text which `parseDecimal` refused. */
export function localesOfNumber(text: string): string[] {
  if (!/^\s*[-+−]?\d[\d.,'’\s]*$/.test(text)) return [];
  return localesThatRead(NUMBER_LOCALES, (locale) => {
    const decimal = parseDecimal(text, locale);
    return decimal && valueKey(decimal);
  });
}

export function hasLeadingZero(text: string): boolean {
  return /^\s*[-−]?0\d/.test(text);
}

/** Names what marks number text as more likely a postal code, a phone number or an id. */
export function codeMarkIn(text: string): string | undefined {
  if (hasLeadingZero(text)) return "its leading zero";
  return /^\s*\+/.test(text) ? "its plus sign" : text.includes("_") ? "its underscore" : undefined;
}

/** The same value with no trailing zeros. */
export function normalise({ sign, digits, exponent }: Decimal): Decimal {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  if (end === 0) return { sign: "", digits: "", exponent: 0 };
  return { sign, digits: digits.slice(0, end), exponent: exponent + digits.length - end };
}

/** A string that is the same exactly when the values are. */
export function valueKey(decimal: Decimal): string {
  const { sign, digits, exponent } = normalise(decimal);
  return `${sign}${digits}e${exponent}`;
}

export function compareDecimals(first: Decimal, second: Decimal): number {
  const [a, b] = [normalise(first), normalise(second)];
  const signOf = ({ sign, digits }: Decimal) => digits === "" ? 0 : sign ? -1 : 1;
  if (signOf(a) !== signOf(b)) return Math.sign(signOf(a) - signOf(b));
  const bySize = Math.sign(a.digits.length + a.exponent - b.digits.length - b.exponent);
  return (bySize || +(a.digits > b.digits) - +(a.digits < b.digits)) * signOf(a) || 0;
}

/** Every digit and no exponent, unless that would be too long. */
export function formatDecimal({ sign, digits, exponent }: Decimal): string | undefined {
  if (Math.max(digits.length, digits.length + exponent, -exponent) > MAX_DIGITS) return undefined;
  if (exponent >= 0) return sign + (digits === "" ? "0" : digits + "0".repeat(exponent));
  const padded = digits.padStart(1 - exponent, "0");
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** Whether the nearest float is written back with the same value. */
export function isFloat(decimal: Decimal): boolean {
  const written = parseDecimal(String(toNumber(decimal)));
  return written !== undefined && valueKey(written) === valueKey(decimal);
}

/** That, or it is a longer spelling of its float, as `0.10000000000000001` is of `0.1`. */
export function fitsFloat(decimal: Decimal): boolean {
  if (isFloat(decimal)) return true;
  const { length } = normalise(decimal).digits;
  const longer = hasFraction(decimal) && length <= 100 &&
    parseDecimal(toNumber(decimal).toPrecision(length));
  return !!longer && valueKey(longer) === valueKey(decimal);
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
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 15 }, (_, power) => +`1e${power}`);
const PLAIN_MARKS = { point: 46, group: -1 };

/** Reads the usual text of an integer, such as `"-42"`. What needs a closer look gives nothing. */
export function scanInteger(text: string): number | undefined {
  const number = +text;
  // In fifteen characters, no fraction is small enough to round away.
  if (text.length > 15 || (number | 0) !== number && !Number.isSafeInteger(number)) return;
  if (number === 0) return text === "0" ? 0 : undefined;
  // `Number` also reads `"007"`, `"+7"` and `"0x10"`.
  const first = text.charCodeAt(number < 0 ? 1 : 0) - ZERO;
  return first >= 1 && first <= 9 ? number : undefined;
}

/**
 * The same for `"-4.25"`, or a locale's `"1.234,5"`, and faster than `Number`. Fifteen digits and their
 * power of ten are both exact, so the quotient is rounded once, to the very double that `Number` gives.
 */
export function scanFloat(text: string, locale?: string): number | undefined {
  const { point, group } = locale ? numeralsOf(locale) : PLAIN_MARKS;
  const { length } = text;
  const first = length > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  // The engine is twice as fast with 32-bit integers, which hold each part up to nine digits.
  let whole = 0;
  let index = first;
  let runStart = first;
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code - ZERO >>> 0 <= 9) whole = whole * 10 + code - ZERO | 0;
    else if (code === point) break;
    else if (
      code === group && index > first && index - runStart <= 3 &&
      (runStart === first || index - runStart === 3)
    ) runStart = index + 1;
    else return;
  }
  const size = index - first;
  const places = index < length ? length - index - 1 : 0;
  const isUsual = size > 0 && index !== length - 1 && size + places <= 15 &&
    (runStart === first || index - runStart === 3) &&
    (size === 1 || text.charCodeAt(first) !== ZERO);
  if (!isUsual) return;
  let fraction = 0;
  for (index++; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >>> 0 > 9) return;
    fraction = fraction * 10 + digit | 0;
  }
  const scale = POWERS_OF_TEN[places];
  const digits = size > 9 || places > 9 ? +text.replace(/\D/g, "") : whole * scale + fraction;
  return digits / scale * (1 - 2 * first);
}

/** What `scanFloat` reads, as plain text with every digit. */
export function withoutLocale(text: string, locale: string): string | undefined {
  const { point, group } = numeralsOf(locale);
  if (scanFloat(text, locale) === undefined) return undefined;
  let plain = "";
  let start = 0;
  for (let index = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== point && code !== group) continue;
    plain += code === point ? `${text.slice(start, index)}.` : text.slice(start, index);
    start = index + 1;
  }
  return start === 0 ? text : plain + text.slice(start);
}
