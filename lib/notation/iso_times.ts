// The one spelling of a date that most programs write, read without a regular expression or a
// `Date`.

const DAY_LENGTH = "2024-01-31".length;
const TIME_LENGTH = "2024-01-31T15:04:05".length;
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const PLUS = 0x2b;
const DASH = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;

/** The two digits at `index`. Anything else gives more than any part of a date may be. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const units = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 < 10 && units >>> 0 < 10 ? tens * 10 + units : 10_000;
}

/** Packs the `2024-01-31` that `text` starts with into one number, or gives 0. */
function packDay(text: string): number {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const isDay = text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH &&
    year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 &&
    day <= MONTH_LENGTHS[month - 1] && (month !== 2 || day !== 29 || isLeap(year));
  return isDay ? year << 9 | month << 5 | day : 0;
}

export function isIsoDay(text: string): boolean {
  return text.length === DAY_LENGTH && packDay(text) !== 0;
}

/** The days since the epoch of the `2024-01-31` that `text` starts with, or `NaN`. */
function scanDay(text: string): number {
  const packed = packDay(text);
  if (packed === 0) return NaN;
  const year = packed >> 9;
  const month = packed >> 5 & 15;
  const day = packed & 31;
  // Years are counted from March, which puts each leap day last.
  const years = month > 2 ? year : year - 1;
  const leapDays = (years >> 2) - (years / 100 | 0) + (years / 400 | 0);
  const sinceMarch = (153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 | 0;
  return years * 365 + leapDays + sinceMarch + day - 719_469;
}

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** The milliseconds since the epoch of `2024-01-31`, or `NaN`. */
export function scanIsoDay(text: string): number {
  return text.length === DAY_LENGTH ? scanDay(text) * 86_400_000 : NaN;
}

/**
 * The milliseconds of `2024-01-31T15:04:05`, or `NaN`. It takes a space for the `T`, a fraction and
 * an offset.
 */
export function scanIsoTime(text: string, maxPlaces: number): number {
  if (text.length < TIME_LENGTH) return NaN;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  const isTime = (text.charCodeAt(10) === LETTER_T || text[10] === " ") &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON && hour < 24 && minute < 60 && second < 60;
  if (!isTime) return NaN;

  let end = TIME_LENGTH;
  let milliseconds = 0;
  if (end < text.length && text.charCodeAt(end) === POINT) {
    for (let scale = 100; ++end < text.length; scale = scale / 10 | 0) {
      const digit = text.charCodeAt(end) - 48;
      if (digit >>> 0 > 9) break;
      milliseconds += digit * scale;
    }
    if (end === TIME_LENGTH + 1 || end - TIME_LENGTH - 1 > maxPlaces) return NaN;
  }
  const minutes = (scanDay(text) * 24 + hour) * 60 + minute - scanOffset(text, end);
  return (minutes * 60 + second) * 1000 + milliseconds;
}

/** The minutes of the offset that ends `text`, from `start`, or `NaN`. */
function scanOffset(text: string, start: number): number {
  const length = text.length - start;
  if (length === 0 || length === 1 && text.charCodeAt(start) === LETTER_Z) return 0;
  if (length !== 6 || text.charCodeAt(start + 3) !== COLON) return NaN;
  const sign = text.charCodeAt(start);
  const hours = pairAt(text, start + 1);
  const minutes = pairAt(text, start + 4);
  if (hours > 23 || minutes > 59 || sign !== PLUS && sign !== DASH) return NaN;
  return (hours * 60 + minutes) * (sign === PLUS ? 1 : -1);
}
