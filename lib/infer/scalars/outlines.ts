// Quick ways to tell that `kindOfText` would say nothing new of a string.

import type { CastOptions } from "../../core/types.ts";
import { scanIsoDay, scanIsoTime } from "../../notation/iso_times.ts";

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** A float keeps this many digits, whatever they are. */
const SURE_DIGITS = 15;

/**
 * Strings of one outline are of one kind. It is above zero for a number, and below for an ISO date.
 */
export function outlineOf(text: string): number | undefined {
  const { length } = text;
  if (length === 0) return undefined;
  if (length >= 10 && text.charCodeAt(4) === MINUS) {
    const instant = length === 10 ? scanIsoDay(text) : scanIsoTime(text, 9);
    return Number.isNaN(instant) ? undefined : -(length << 16 | markAt(text, 10) << 8 |
      markAt(text, length - 1) ^ markAt(text, length - 6) << 1);
  }
  let outline = text.charCodeAt(0) === MINUS ? 2 : 1;
  // Of each run of digits: its length, and whether it starts with 0, or could be a month.
  for (let start = outline - 1, runs = 0; length <= SURE_DIGITS && runs < 2; runs++) {
    let end = start;
    let run = 0;
    for (let digit; end < length && (digit = text.charCodeAt(end) - ZERO) >>> 0 <= 9; end++) {
      run = run * 10 + digit;
    }
    if (end === start) return undefined;
    outline = outline << 6 | end - start << 2 |
      (text.charCodeAt(start) === ZERO ? 0 : run > 12 ? 1 : 2);
    if (end === length) return outline;
    if (text.charCodeAt(end) !== POINT) return undefined;
    start = end + 1;
  }
}

function markAt(text: string, index: number): number {
  const code = index < text.length ? text.charCodeAt(index) : ZERO;
  return code - ZERO >>> 0 <= 9 ? 0 : code;
}

/** It starts with a letter, and so could only be a boolean, a written date, or an amount. */
const MAY_BE_TYPED =
  /^(?:[^a-z]|$|(?:true|false|yes|no)$|[a-z]{1,3}\$|[a-z]{3,9},? (?:[a-z]{3,9},? )? ?\d)/i;

export function isPlainlyText(text: string, { nullWords }: CastOptions): boolean {
  return !MAY_BE_TYPED.test(text) && !nullWords?.includes(text.trim());
}
