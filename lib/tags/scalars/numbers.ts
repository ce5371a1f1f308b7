import type { Context } from "../../core/context.ts";
import { hintForNullMarker, NO_LOCALE, type Scope } from "../../core/scope.ts";
import {
  ascending,
  type Behaviour,
  defineTag,
  RANGE_CHECKS,
  type TagBody,
} from "../../core/tag.ts";
import { suggest } from "../../errors.ts";
import { MAX_DIGITS, TOO_MANY_DIGITS } from "../../limits.ts";
import { unitIn } from "../../notation/amounts.ts";
import { numeralsOf } from "../../notation/locale.ts";
import {
  type Decimal,
  fitsFloat,
  hasFraction,
  hasLeadingZero,
  isFloat,
  localesOfNumber,
  parseDecimal,
  scanFloat,
  toNumber,
  wholePart,
  whyLooksLikeId,
} from "../../notation/numbers.ts";
import { quote } from "../../text/quote.ts";

/** What is left of an amount without its unit: digits, with one sign or in brackets. */
const AMOUNT_DIGITS = /^\s*(?:[-+−]?\s*[\d.,]+|[\d.,]+\s*[-−]|\(\s*[\d.,]+\s*\))\s*$/;

export const FOR_DECIMAL = "t.decimal keeps every digit";

export const int: TagBody<number> = /* @__PURE__ */ defineTag<number>({
  name: "int",
  valueType: "integer",
  checks: RANGE_CHECKS,
  shortcut: intShortcut,
  cast: (value, context) =>
    tryShortcut(intShortcut, value, context) ?? castUnusualInt(value, context),
  holds: Number.isSafeInteger,
  order: ascending,
  schema: () => ({ type: "integer" }),
});

export const FLOAT_VALUES: Behaviour<number> = {
  name: "float",
  valueType: "float",
  checks: RANGE_CHECKS,
  holds: Number.isFinite,
  order: ascending,
};

export const float: TagBody<number> = /* @__PURE__ */ defineTag(FLOAT_VALUES, {
  shortcut: floatShortcut,
  cast: (value, context) =>
    tryShortcut(floatShortcut, value, context) ?? castFloat(float, value, context),
  schema: () => ({ type: "number" }),
});

export const BIGINT_VALUES: Behaviour<bigint> = {
  name: "bigint",
  valueType: "bigint",
  checks: RANGE_CHECKS,
  holds: (value) => typeof value === "bigint",
  encode: String,
  key: (value) => `${value}n`,
  order: ascending,
};

export const bigint: TagBody<bigint> = /* @__PURE__ */ defineTag(BIGINT_VALUES, {
  shortcut: bigintShortcut,
  isJsonString: (text) => /^-?\d+$/.test(text),
  cast(value, context) {
    const usual = tryShortcut(bigintShortcut, value, context);
    if (usual !== undefined) return usual;
    const isRounded = Number.isFinite(value) && !isInSafeRange(value as number) &&
      !context.spellingOf(value);
    if (!isRounded) return castInteger(bigint, value, context);
    return context.refuse(bigint, value, {
      hint: "a number this large is already rounded; pass text",
    });
  },
  schema: () => ({ type: "string", pattern: "^-?[0-9]+$" }),
});

function intShortcut(value: unknown, spelling?: string, scope?: Scope): number | undefined {
  const number = floatShortcut(value, spelling, scope);
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(number) ? number! + 0 : undefined;
}

function floatShortcut(value: unknown, spelling?: string, scope?: Scope): number | undefined {
  if (typeof value === "string") {
    return scanFloat(value, scope?.locale ? numeralsOf(scope.locale) : undefined);
  }
  return Number.isFinite(value) && isKept(spelling) ? value as number : undefined;
}

function bigintShortcut(value: unknown, spelling?: string): bigint | undefined {
  const isUsual = typeof value === "string"
    ? /^-?[1-9]\d{0,39}$/.test(value)
    : Number.isSafeInteger(value) && isKept(spelling);
  return isUsual ? BigInt(value as string | number) : undefined;
}

/** Whether a float has surely kept all that JSON text said, as it has of `4.50`. */
function isKept(spelling: string | undefined): boolean {
  return spelling === undefined || scanFloat(spelling) !== undefined;
}

function tryShortcut<Value>(
  shortcut: (value: unknown, spelling?: string) => Value | undefined,
  value: unknown,
  { scope, spelling }: Context,
): Value | undefined {
  return scope.fastPaths === "all" ? shortcut(value, spelling) : undefined;
}

function isInSafeRange(value: number | bigint): boolean {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER;
}

/** What a number, a bigint or number text means, with every digit. It reports nothing. */
export function findDecimal(value: unknown, context: Context): Decimal | undefined {
  if (typeof value === "string") return parseDecimal(value, context.scope.locale);
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  return parseDecimal(context.spellingOf(value) ?? String(value));
}

/** The first step of every number tag's cast. */
export function castToDecimal(tag: TagBody, value: unknown, context: Context): Decimal | undefined {
  const { exact, locale } = context.scope;
  if (typeof value === "boolean" && !exact) return parseDecimal(`${+value}`);
  if (typeof value === "bigint" && hasTooManyDigits(value)) return refuseLength(context);
  const decimal = findDecimal(value, context);
  if (typeof value !== "string") return decimal ?? context.refuse(tag, value);
  if (!decimal) {
    const locales = locale ? [] : localesOfNumber(value);
    const hint = locales[0] && suggest("to read its separators", "locale", ...locales);
    if (hint && locale === NO_LOCALE) {
      return context.refuse(tag, value, { reason: "write it as 1234.5, with no other separator" });
    }
    const reason = locale && /\d/.test(value) ? `not how ${locale} writes a number` : undefined;
    const unit = value.length < 50 ? unitIn(value) : undefined;
    if (unit && AMOUNT_DIGITS.test(value.replace(unit, " "))) {
      return context.refuse(tag, value, { hint: `to read its unit, use t.amount(${quote(unit)})` });
    }
    return context.refuse(tag, value, {
      reason,
      hint: hint || hintForNullMarker(value, context.scope),
    });
  }
  const mark = whyLooksLikeId(value);
  if (mark && exact) context.lose(tag, value, mark, "if it names a thing, use t.str");
  else if (hasLeadingZero(value)) context.warn("leadingZero");
  return decimal;
}

export function refuseLength(context: Context): undefined {
  return context.fail("limit", undefined, () => TOO_MANY_DIGITS);
}

let firstTooLarge: bigint | undefined;

function hasTooManyDigits(value: bigint): boolean {
  if (isInSafeRange(value)) return false;
  return (value < 0n ? -value : value) >= (firstTooLarge ??= 10n ** BigInt(MAX_DIGITS));
}

function castUnusualInt(value: unknown, context: Context): number | undefined {
  const integer = castInteger(int, value, context);
  if (integer === undefined) return undefined;
  if (isInSafeRange(integer)) return Number(integer);
  return context.refuse(int, value, { hint: "too large for t.int; use t.bigint" });
}

/** The integer that a value of any size means. */
function castInteger(tag: TagBody, value: unknown, context: Context): bigint | undefined {
  const decimal = castToDecimal(tag, value, context);
  if (!decimal) return undefined;
  if (hasFraction(decimal)) {
    const hint = `for fractions, use ${isFloat(decimal) ? "t.float" : "t.decimal"}`;
    if (typeof value === "string") return context.refuse(tag, value, { hint });
    context.lose(tag, value, "its fraction");
  }
  return wholePart(decimal) ?? refuseLength(context);
}

export function castFloat(tag: TagBody, value: unknown, context: Context): number | undefined {
  const decimal = castToDecimal(tag, value, context);
  if (!decimal) return undefined;
  const number = toNumber(decimal);
  if (!Number.isFinite(number)) return context.refuse(tag, value, { reason: "too large" });
  const keepsAll = context.scope.exact
    ? fitsFloat(decimal)
    : typeof value === "number" || keepsWholePart(decimal, number);
  if (!keepsAll) context.lose(tag, value, "digits", FOR_DECIMAL);
  return typeof value === "number" ? value : number;
}

/**
 * A long fraction is expected to round. A whole part that changes, or a value that vanishes, is
 * not.
 */
function keepsWholePart(decimal: Decimal, number: number): boolean {
  if (number === 0) return decimal.digits === "";
  if (isInSafeRange(number) || decimal.exponent > 0) return true;
  return wholePart(decimal) === wholePart(parseDecimal(String(number))!);
}
