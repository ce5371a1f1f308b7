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
export function whyLooksLikeId(text: string): string | undefined {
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

/**
 * Whether a float holds this value. `0.10000000000000001` counts, as a longer spelling of `0.1`.
 */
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

type Marks = typeof PLAIN_MARKS;

/**
 * Reads the usual text of an integer, such as `"-42"`. It beats `scanFloat` on short text that came
 * from `JSON.parse`, whose value the engine knows already, and loses on a fresh slice.
 */
export function scanInteger(text: string): number | undefined {
  const number = text.length < 8 ? +text : scanFloat(text) ?? NaN;
  if (!Number.isSafeInteger(number)) return;
  if (number === 0) return text === "0" ? 0 : undefined;
  // `Number` also reads `"007"`, `"+7"` and `"0x10"`.
  const first = text.charCodeAt(number < 0 ? 1 : 0) - ZERO;
  return first >= 1 && first <= 9 ? number : undefined;
}

/**
 * Reads `"-4.25"`, or a locale's `"1.234,5"`, faster than `Number` does. Fifteen digits and their
 * power of ten are both exact, so the quotient is rounded once, to the very double that `Number`
 * gives.
 */
export function scanFloat(text: string, { point, group }: Marks = PLAIN_MARKS): number | undefined {
  const { length } = text;
  // The engine is faster with 32-bit integers, so the first nine digits and the rest are kept
  // apart.
  let head = 0;
  let tail = 0;
  let count = 0;
  let first = 0;
  let wholeEnd = length;
  let isGrouped = false;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    const digit = code - ZERO;
    if (digit >>> 0 <= 9) {
      if (count++ < 9) head = head * 10 + digit;
      else if (count <= 15) tail = tail * 10 + digit;
      else return;
    } else if (code === point && wholeEnd === length) wholeEnd = index;
    else if (code === MINUS && index === 0) first = 1;
    else if (code === group && wholeEnd === length) isGrouped = true;
    else return;
  }
  const isUsual = wholeEnd > first && wholeEnd !== length - 1 &&
    (wholeEnd === first + 1 || text.charCodeAt(first) !== ZERO) &&
    (!isGrouped || isInThrees(text, first, wholeEnd, group));
  if (!isUsual) return;
  const digits = count > 9 ? head * POWERS_OF_TEN[count - 9] + tail : head;
  return digits / POWERS_OF_TEN[wholeEnd === length ? 0 : length - wholeEnd - 1] * (1 - 2 * first);
}

/**
 * Whether the `group` marks between two offsets stand before each three digits, and nowhere else.
 */
function isInThrees(text: string, start: number, end: number, group: number): boolean {
  for (let index = start; index < end; index++) {
    if ((text.charCodeAt(index) === group) !== ((end - index) % 4 === 0)) return false;
  }
  return (end - start) % 4 !== 0;
}

/** What `scanFloat` reads, as plain text with every digit. */
export function withoutLocale(text: string, locale: string): string | undefined {
  const marks = numeralsOf(locale);
  const { point, group } = marks;
  if (scanFloat(text, marks) === undefined) return undefined;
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
