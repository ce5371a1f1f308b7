import type { Context } from "../../core/context.ts";
import { isPlainObject } from "../../core/objects.ts";
import { FUNCTION, type OptionRule, type OptionRules } from "../../core/options.ts";
import { LENGTH_CHECKS, RANGE_CHECKS, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { any } from "../../tags/any.ts";
import { show } from "../../tags/start.ts";
import { printable } from "../../text/quote.ts";
import type { FieldInfo } from "../field_types.ts";

/** Reports to `context` if a value that has been cast breaks its field's rules. */
export type Check = (value: unknown, context: Context) => void;

type Magnitude = number | bigint | Date;

const BOUND: OptionRule = ["a number or a Date", (bound) => magnitudeOf(bound) !== undefined];
const LENGTH: OptionRule = ["a count", (size) => Number.isInteger(size) && (size as number) >= 0];

export const CHECK_OPTIONS: OptionRules = {
  min: BOUND,
  max: BOUND,
  minLength: LENGTH,
  maxLength: LENGTH,
  pattern: ["a regular expression", (pattern) => toRegExp(pattern) !== undefined],
  validate: FUNCTION,
};

export function checksOf(info: FieldInfo, tag: TagBody, action: string): Check[] {
  const { min, max, minLength, maxLength, pattern, validate } = info;
  const misfit = [...RANGE_CHECKS, ...LENGTH_CHECKS, "pattern"].find((name) =>
    info[name as keyof FieldInfo] !== undefined && tag.checks?.includes(name) === false
  );
  if (misfit) throw new DefinitionError(`Cannot ${action}: ${tag.name} has no ${misfit}`);
  if (min! > max! || minLength! > maxLength!) {
    throw new DefinitionError(`Cannot ${action}: its minimum is above its maximum`);
  }
  return [
    (min ?? max) !== undefined && checkRange(min, max),
    (minLength ?? maxLength) !== undefined && checkLength(minLength, maxLength),
    pattern !== undefined && checkPattern(toRegExp(pattern)!),
    validate !== undefined && checkWith(validate as (value: unknown) => unknown),
  ].filter((check) => check !== false);
}

function checkRange(min: Magnitude | undefined, max: Magnitude | undefined): Check {
  return (value, context) => {
    const breach = breachOf(magnitudeOf(value), min, max);
    if (!breach) return;
    const found = value instanceof Date ? value.toISOString() : value;
    context.fail("check", found, (shown) => `expected ${breach}, got ${shown}`);
  };
}

function checkLength(min: number | undefined, max: number | undefined): Check {
  return (value, context) => {
    const length = lengthOf(value);
    const breach = breachOf(length, min, max);
    if (breach) {
      context.fail("check", length, (got) => `expected a length of ${breach}, got ${got}`);
    }
  };
}

function checkPattern(pattern: RegExp): Check {
  return (value, context) => {
    // Unlike `test`, `search` keeps no state in a global pattern.
    if (typeof value !== "string" || value.search(pattern) !== -1) return;
    const wanted = printable(String(pattern));
    context.fail("check", value, (shown) => `expected text matching ${wanted}, got ${shown}`);
  };
}

function checkWith(validate: (value: unknown) => unknown): Check {
  return (value, context) => {
    try {
      if (!isRefusal(validate(value), "validate")) return;
      context.fail("check", value, (shown) => `validate refused ${shown}`);
    } catch (error) {
      context.blame("check", error, value);
    }
  };
}

/** A check should throw to refuse, but the `false` of a test or the `null` of a match means the same. */
export function isRefusal(result: unknown, name: string): boolean {
  if (!(result instanceof Promise)) return result === false || result === null;
  // A cast cannot wait, so this verdict would come too late to count.
  result.catch(() => {});
  throw new DefinitionError(`Cannot run ${name}: it must not be async`);
}

/** Such as `at least 1`, if `amount` is out of bounds. */
function breachOf(amount?: Magnitude, min?: Magnitude, max?: Magnitude): string | undefined {
  if (amount! < min!) return `at least ${show(any, min)}`;
  if (amount! > max!) return `at most ${show(any, max)}`;
}

function magnitudeOf(value: unknown): Magnitude | undefined {
  const isMagnitude = typeof value === "number" || typeof value === "bigint" ||
    value instanceof Date;
  return isMagnitude && !Number.isNaN(Number(value)) ? value : undefined;
}

function lengthOf(value: unknown): number | undefined {
  // Characters rather than UTF-16 units, as JSON Schema counts them.
  if (typeof value === "string") return value.replace(/[^\0-\uffff]/gu, "_").length;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  if (isPlainObject(value)) return Object.keys(value).length;
}

export function toRegExp(pattern: unknown): RegExp | undefined {
  if (typeof pattern !== "string") return pattern instanceof RegExp ? pattern : undefined;
  try {
    return new RegExp(pattern, "u");
  } catch {
    return undefined;
  }
}
