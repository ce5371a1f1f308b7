// Numbers that keep every digit, in memory and in JSON.

import { defineTag, RANGE_CHECKS, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { compareDecimals, formatDecimal, parseDecimal, valueKey } from "../../notation/numbers.ts";
import { castToDecimal, refuseLength } from "./numbers.ts";

const CANONICAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

export const decimal: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "decimal",
  checks: RANGE_CHECKS,
  shortcut: usualDecimal,
  cast(value, context) {
    if (typeof value === "boolean") return context.refuse(decimal, value);
    const found = castToDecimal(decimal, value, context);
    return found && (formatDecimal(found) ?? refuseLength(context));
  },
  holds: (value) => typeof value === "string" && CANONICAL.test(value),
  key: (value) => `decimal(${valueKey(parseDecimal(value)!)})`,
  order: () => compareTo,
  compareToBound: compareTo,
  schema: () => ({ type: "string", pattern: "^-?[0-9]+(\\.[0-9]+)?$" }),
});

function usualDecimal(value: unknown, spelling?: string): string | undefined {
  const text = typeof value === "number" ? spelling ?? String(value) : value;
  return typeof text === "string" && text.length < 100 && CANONICAL.test(text) ? text : undefined;
}

function compareTo(value: string, other: unknown): number {
  if (other === Infinity || other === -Infinity) return -Math.sign(other);
  const [ours, theirs] = [parseDecimal(value), parseDecimal(String(other))];
  return ours && theirs ? compareDecimals(ours, theirs) : NaN;
}

export function bare(inner: TagBody): TagBody {
  if (inner.kind !== "bigint" && inner.kind !== "decimal") {
    throw new DefinitionError(
      `Cannot define t.bare: expected t.bigint or t.decimal, got ${inner.name}`,
    );
  }
  const type = inner.kind === "bigint" ? "integer" : "number";
  return defineTag(inner, {
    name: `bare(${inner.name})`,
    kind: "bare",
    children: () => [inner],
    cast: (value, context) => context.cast(inner, value),
    encode: (value, encoder) => encoder.bareNumber(String(value)),
    schema: () => ({ type }),
  });
}
