import type { Context } from "../core/context.ts";
import { ascending, defineTag, RANGE_CHECKS, type TagBody } from "../core/tag.ts";
import { MAX_DIGITS, TOO_MANY_DIGITS } from "../limits.ts";
import {
  type Decimal,
  hasFraction,
  numberHint,
  parseDecimal,
  scanFloat,
  scanInteger,
  toNumber,
  wholePart,
} from "../notation/numbers.ts";

export const int: TagBody<number> = defineTag<number>({
  name: "int",
  checks: RANGE_CHECKS,
  shortcut: usualInt,
  cast: (value, context) =>
    (isLocalised(value, context) ? undefined : usualInt(value)) ?? castUnusualInt(value, context),
  holds: Number.isSafeInteger,
  order: ascending,
  schema: () => ({ type: "integer" }),
});

export const float: TagBody<number> = defineTag<number>({
  name: "float",
  checks: RANGE_CHECKS,
  shortcut: usualFloat,
  cast: (value, context) =>
    (isLocalised(value, context) ? undefined : usualFloat(value)) ??
      castUnusualFloat(value, context),
  holds: Number.isFinite,
  order: ascending,
  schema: () => ({ type: "number" }),
});

export const bigint: TagBody<bigint> = defineTag<bigint>({
  name: "bigint",
  checks: RANGE_CHECKS,
  cast(value, context) {
    if (typeof value === "string" && /^-?\d{1,40}$/.test(value)) return BigInt(value);
    if (typeof value === "number" && Number.isFinite(value) && !isInSafeRange(value)) {
      return context.refuse(bigint, value, "a number this large is already rounded; pass text");
    }
    return castInteger(bigint, value, context);
  },
  holds: (value) => typeof value === "bigint",
  encode: String,
  key: (value) => `${value}n`,
  order: ascending,
  schema: () => ({ type: "string", pattern: "^-?[0-9]+$" }),
});

function usualInt(value: unknown): number | undefined {
  if (typeof value === "string") return scanInteger(value);
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(value) ? value as number + 0 : undefined;
}

function usualFloat(value: unknown): number | undefined {
  if (typeof value === "string") return scanFloat(value);
  return Number.isFinite(value) ? value as number : undefined;
}

function isLocalised(value: unknown, context: Context): boolean {
  return typeof value === "string" && !!context.scope.locale;
}

function isInSafeRange(value: number | bigint): boolean {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER;
}

function castUnusualInt(value: unknown, context: Context): number | undefined {
  const integer = castInteger(int, value, context);
  if (integer === undefined) return undefined;
  if (isInSafeRange(integer)) return Number(integer);
  return context.refuse(int, value, "too large for t.int; use t.bigint");
}

/** The integer that a value of any size means. */
function castInteger(tag: TagBody, value: unknown, context: Context): bigint | undefined {
  let integer: bigint | undefined;
  if (typeof value === "string") {
    const decimal = castDecimal(tag, value, context);
    if (!decimal) return undefined;
    if (hasFraction(decimal)) return context.refuse(tag, value, "for fractions, use t.float");
    integer = wholePart(decimal);
  } else if (typeof value === "number" && Number.isFinite(value)) {
    if (!Number.isInteger(value)) context.lose(tag, value, "its fraction");
    integer = BigInt(Math.trunc(value));
  } else if (typeof value === "bigint" || typeof value === "boolean") {
    integer = hasTooManyDigits(BigInt(value)) ? undefined : BigInt(value);
  } else {
    return context.refuse(tag, value);
  }
  return integer ?? context.fail("limit", undefined, () => TOO_MANY_DIGITS);
}

let firstTooLarge: bigint | undefined;

function hasTooManyDigits(value: bigint): boolean {
  if (isInSafeRange(value)) return false;
  return (value < 0n ? -value : value) >= (firstTooLarge ??= 10n ** BigInt(MAX_DIGITS));
}

function castUnusualFloat(value: unknown, context: Context): number | undefined {
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "string" && typeof value !== "bigint") return context.refuse(float, value);
  const decimal = castDecimal(float, String(value), context);
  if (!decimal) return undefined;
  const number = toNumber(decimal);
  if (!Number.isFinite(number)) return context.refuse(float, value, "too large");
  if (!keepsDigits(decimal, number)) context.lose(float, value, "digits");
  return number;
}

/** A long fraction is expected to round. A whole part that changes, or a value that vanishes, is not. */
function keepsDigits(decimal: Decimal, number: number): boolean {
  if (number === 0) return decimal.digits === "";
  if (isInSafeRange(number) || decimal.exponent > 0) return true;
  return wholePart(decimal) === wholePart(parseDecimal(String(number))!);
}

function castDecimal(tag: TagBody, text: string, context: Context): Decimal | undefined {
  const { locale } = context.scope;
  return parseDecimal(text, locale) ?? context.refuse(tag, text, numberHint(text, locale));
}
