// Numbers that keep every digit, in memory and in JSON.

import type { Scope } from "../../core/scope.ts";
import { defineTag, RANGE_CHECKS, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import {
  compareDecimals,
  formatDecimal,
  parseDecimal,
  scanFloat,
  valueKey,
  withoutLocale,
} from "../../notation/numbers.ts";
import { castToDecimal, refuseLength } from "./numbers.ts";

export const CANONICAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

export const decimal: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "decimal",
  valueType: "decimal",
  checks: RANGE_CHECKS,
  shortcut: decimalShortcut,
  cast(value, context) {
    if (typeof value === "boolean") return context.refuse(decimal, value);
    const found = castToDecimal(decimal, value, context);
    return found && (formatDecimal(found) ?? refuseLength(context));
  },
  holds: isCanonical,
  key: (value) => `decimal(${valueKey(parseDecimal(value)!)})`,
  order: () => compareTo,
  compareToBound: compareTo,
  schema: () => ({ type: "string", pattern: "^-?[0-9]+(\\.[0-9]+)?$" }),
});

function decimalShortcut(value: unknown, spelling?: string, scope?: Scope): string | undefined {
  if (scope?.locale && typeof value === "string") return withoutLocale(value, scope.locale);
  const text = typeof value === "number" ? spelling ?? String(value) : value;
  return isCanonical(text) && text.length < 100 ? text : undefined;
}

function isCanonical(value: unknown): value is string {
  return typeof value === "string" && (scanFloat(value) !== undefined || CANONICAL.test(value));
}

function compareTo(value: string, other: unknown): number {
  if (other === Infinity || other === -Infinity) return -Math.sign(other);
  const [ours, theirs] = [parseDecimal(value), parseDecimal(String(other))];
  return ours && theirs ? compareDecimals(ours, theirs) : NaN;
}

export function bare(inner: TagBody): TagBody {
  if (inner.family !== "bigint" && inner.family !== "decimal") {
    throw new DefinitionError(
      `Cannot define t.bare: expected t.bigint or t.decimal, got ${inner.name}`,
    );
  }
  const type = inner.family === "bigint" ? "integer" : "number";
  return defineTag(inner, {
    name: `bare(${inner.name})`,
    family: "bare",
    isBare: true,
    children: () => [inner],
    // `strict` would refuse a number for `inner`, whose own JSON is a string.
    cast: (value, context) =>
      context.scope.strict ? inner.cast(value, context) : context.cast(inner, value),
    encode: (value, encoder) => encoder.bareNumber(String(value)),
    schema: () => ({ type }),
  });
}
