// The checks of a field and of `t.refine`, which are one and the same.

import type { Context } from "../core/context.ts";
import {
  brandOf,
  type Dictionary,
  isBytes,
  isDate,
  isMap,
  isPlainObject,
  isSet,
} from "../core/objects.ts";
import { FUNCTION, type OptionRule, type OptionRules, TEXT } from "../core/options.ts";
import type { PendingNode } from "../core/pending_issues.ts";
import { alternativesOf, someTag, type TagBody } from "../core/tag.ts";
import type { CheckOptions } from "../core/types.ts";
import { DefinitionError, isDefinitionError } from "../errors.ts";
import { butGot, describe, printable } from "../text/quote.ts";
import { startWalk } from "./start.ts";

/** One rule for a value that has been cast. */
export interface Check {
  /** Reports to `context` if the value breaks the rule. */
  run(value: unknown, context: Context): void;
  /** Absent where the rule is a user's code, which must not run twice. */
  readonly isBroken?: (value: unknown) => boolean;
}

const BOUND: OptionRule = [
  "a number or a date",
  (bound) => typeof bound === "string" || magnitudeOf(bound) !== undefined,
];
const LENGTH: OptionRule = ["a count", (size) => Number.isInteger(size) && (size as number) >= 0];

export const CHECK_OPTIONS: OptionRules = {
  min: BOUND,
  max: BOUND,
  minLength: LENGTH,
  maxLength: LENGTH,
  pattern: ["a regular expression", (pattern) => toRegExp(pattern) !== undefined],
  validate: FUNCTION,
  message: TEXT,
};

/** A rule that has a limit. */
interface Rule {
  /** What a message says was expected, before the limit. */
  readonly expected: string;
  isBroken(value: unknown, limit: never, tag: TagBody): boolean;
  /** What a message says was found. */
  found(value: unknown): unknown;
}

const asShown = (value: unknown) => isDate(value) ? value.toISOString() : value;

const RULES: Record<string, Rule> = {
  min: {
    expected: "at least",
    isBroken: (value, limit, tag) => compareToBound(value, limit, tag) < 0,
    found: asShown,
  },
  max: {
    expected: "at most",
    isBroken: (value, limit, tag) => compareToBound(value, limit, tag) > 0,
    found: asShown,
  },
  minLength: {
    expected: "a length of at least",
    isBroken: (value, limit) => lengthOf(value)! < limit,
    found: lengthOf,
  },
  maxLength: {
    expected: "a length of at most",
    isBroken: (value, limit) => lengthOf(value)! > limit,
    found: lengthOf,
  },
  pattern: {
    expected: "text matching",
    // Unlike `test`, `search` keeps no state in a global pattern.
    isBroken: (value, limit) => typeof value === "string" && value.search(limit) === -1,
    found: asShown,
  },
};

export function checksOf(options: CheckOptions<never>, tag: TagBody, action: string): Check[] {
  const limits = limitsOf(options);
  const mistake = findMistake(options, tag);
  if (mistake) throw new DefinitionError(`Cannot ${action}: ${mistake}`);
  const { validate, message } = options as CheckOptions;
  const checks = limits.map(([rule, limit]) => checkRule(rule, limit, tag, message));
  return validate ? [...checks, checkWith(validate, message)] : checks;
}

/** Runs `checks` until one fails. None sees `null`, or the result of a cast that failed. */
export function runChecks(
  checks: readonly Check[],
  value: unknown,
  errorCount: number,
  context: Context,
): void {
  if (value === null || value === undefined) return;
  for (const check of checks) if (context.errorCount === errorCount) check.run(value, context);
}

/**
 * The `message` option, if it also applies to a failed cast: with no check, or for an email, URL or
 * UUID.
 */
export function castMessageOf(options: CheckOptions<never>, tag: TagBody): string | undefined {
  if (options.message === undefined) return undefined;
  const isFormat = ({ valueType, members, holds }: TagBody) =>
    valueType === "text" && !members && !holds("");
  const hasCheck = limitsOf(options).length > 0 || !!options.validate;
  const isLazy = someTag(tag, ({ family }) => family === "lazy");
  return !hasCheck || !isLazy && alternativesOf(tag).every(isFormat) ? options.message : undefined;
}

/** Gives `message` to each issue since `mark` that is about the value as a whole. */
export function reword(message: string, mark: number, { pending }: Context): void {
  const reworded = (node: PendingNode): PendingNode => {
    if ("code" in node) {
      return node.code === "type" ? { ...node, thrown: undefined, message: () => message } : node;
    }
    return node.key === undefined ? { ...node, pending: node.pending.map(reworded) } : node;
  };
  pending.push(...pending.splice(mark).map(reworded));
}

/** `shortcut`, but only for a value that passes `checks`. */
export function checkedShortcut(
  shortcut: TagBody["shortcut"],
  checks: readonly Check[],
): TagBody["shortcut"] {
  return checks.reduce<TagBody["shortcut"]>(
    (inner, { isBroken }) =>
      inner && isBroken && ((given, spelling, scope) => {
        const value = inner(given, spelling, scope);
        return value === null || value === undefined || !isBroken(value) ? value : undefined;
      }),
    shortcut,
  );
}

/** Each rule that is set, such as `["min", 1]`. */
function limitsOf(options: CheckOptions<never>): [rule: string, limit: unknown][] {
  const given = { ...options, pattern: toRegExp(options.pattern) } as Dictionary;
  return Object.keys(RULES).filter((rule) => given[rule] !== undefined).map((
    rule,
  ) => [rule, given[rule]]);
}

/** Such as `min 1`. */
export function describeLimits(options: CheckOptions<never>): string[] {
  return limitsOf(options).map(([rule, limit]) =>
    `${rule} ${rule === "pattern" ? options.pattern : showLimit(limit)}`
  );
}

function showLimit(limit: unknown): string {
  return printable(String(asShown(limit)));
}

function findMistake(options: CheckOptions<never>, tag: TagBody): string | undefined {
  const { min, max, minLength, maxLength } = options;
  const misfit = limitsOf(options).find(([rule]) => tag.checks?.includes(rule) === false);
  if (misfit) return `${tag.name} has no ${misfit[0]}`;
  const bounds = [min, max].filter((bound) => bound !== undefined);
  const isTextual = bounds.some((bound) => typeof bound === "string") ||
    bounds.length > 0 && !!tag.checks && alternativesOf(tag)[0].compareToBound;
  let isCrossed = min! > max!;
  if (isTextual) {
    const compare = alternativesOf(tag).find((inner) => inner.compareToBound)?.compareToBound;
    const order = (a: unknown, b: unknown) => compare?.(String(asShown(a)), b) ?? NaN;
    const unfit = bounds.find((bound) => Number.isNaN(order(bound, bound)));
    if (unfit !== undefined) return `${describe(unfit)} is no bound for ${tag.name}`;
    isCrossed = order(min, max) > 0 && bounds.length === 2;
  }
  if (isCrossed || minLength! > maxLength!) return "its minimum is above its maximum";
}

function checkRule(rule: string, limit: unknown, tag: TagBody, custom: string | undefined): Check {
  const { expected, isBroken: breaks, found } = RULES[rule];
  const isBroken = (value: unknown) => breaks(value, limit as never, tag);
  const message = (shown?: string) =>
    custom ?? `expected ${expected} ${showLimit(limit)}${butGot(shown)}`;
  return {
    isBroken,
    run(value, context) {
      if (isBroken(value)) {
        context.report({ code: "check", value: found(value), message, rule, limit });
      }
    },
  };
}

function checkWith(validate: (value: unknown) => unknown, custom: string | undefined): Check {
  const run: Check["run"] = (value, context) => {
    try {
      if (!isFalseOrNull(validate(value), "validate")) return;
    } catch (error) {
      if (custom === undefined || isDefinitionError(error)) {
        return context.reportThrown("check", error, value, { rule: "validate" });
      }
    }
    const message = (shown = "…") => custom ?? `validate refused ${shown}`;
    context.report({ code: "check", value, message, rule: "validate" });
  };
  return { run };
}

/**
 * A check should throw to refuse, but the `false` of a test or the `null` of a match means the
 * same.
 */
export function isFalseOrNull(result: unknown, name: string): boolean {
  if (!(result instanceof Promise)) return result === false || result === null;
  // A cast cannot wait, so this verdict would come too late to count.
  result.catch(() => {});
  throw new DefinitionError(`Cannot run ${name}: it must not be async`);
}

/** Below zero if `value` is less than `bound`, and `NaN` if the two have no order. */
function compareToBound(value: unknown, bound: number, tag: TagBody): number {
  if (typeof value === "string") {
    return startWalk().tagFor(tag, value).compareToBound?.(value, bound) ?? NaN;
  }
  const amount = magnitudeOf(value) as number;
  return amount < bound ? -1 : amount > bound ? 1 : 0;
}

function magnitudeOf(value: unknown): number | bigint | Date | undefined {
  if (typeof value === "number") return Number.isNaN(value) ? undefined : value;
  return typeof value === "bigint" || isDate(value) ? value : undefined;
}

function lengthOf(value: unknown): number | undefined {
  // Characters rather than UTF-16 units, as JSON Schema counts them.
  if (typeof value === "string") {
    return /[\ud800-\udbff]/.test(value)
      ? value.replace(/[^\0-\uffff]/gu, "_").length
      : value.length;
  }
  if (Array.isArray(value) || isBytes(value)) return value.length;
  if (isSet(value) || isMap(value)) return value.size;
  if (isPlainObject(value)) return Object.keys(value).length;
}

export function toRegExp(pattern: unknown): RegExp | undefined {
  if (typeof pattern !== "string") {
    return brandOf(pattern) === "RegExp" ? pattern as RegExp : undefined;
  }
  try {
    return new RegExp(pattern, "u");
  } catch {
    return undefined;
  }
}
