import type { Context } from "../core/context.ts";
import { ascending, defineTag, RANGE_CHECKS, type TagBody } from "../core/tag.ts";
import { DefinitionError } from "../errors.ts";
import { readDate } from "../notation/dates.ts";
import { type Decimal, hasFraction, parseDecimal, wholePart } from "../notation/numbers.ts";

const SUBMILLISECONDS = "its digits below a millisecond";

export const date: TagBody<Date> = defineTag({
  name: "date",
  checks: RANGE_CHECKS,
  cast: (value, context) => castDate(date, value, context),
  holds: (value) => value instanceof Date && !Number.isNaN(value.getTime()),
  encode: (value) => value.toISOString(),
  key: (value) => `date(${value.getTime()})`,
  show: (value) => value.toISOString(),
  order: ascending,
  copy: (value) => new Date(value),
  schema: () => ({ type: "string", format: "date-time" }),
});

export function timestamp(unit: unknown): TagBody<Date> {
  if (unit !== "s" && unit !== "ms") {
    throw new DefinitionError('Cannot define t.timestamp: its unit must be "s" or "ms"');
  }
  const tag: TagBody<Date> = defineTag({
    ...date,
    name: `timestamp(${unit})`,
    kind: `timestamp(${unit})`,
    cast(value, context) {
      const epoch = asDecimal(value, context.scope.locale);
      if (!epoch) return castDate(tag, value, context);
      // Shifting digits is exact, where multiplying 1.001 by 1000 is not.
      const milliseconds = { ...epoch, exponent: epoch.exponent + (unit === "s" ? 3 : 0) };
      const result = new Date(Number(wholePart(milliseconds)));
      if (!date.holds(result)) return context.refuse(tag, value, "beyond the range of a Date");
      if (hasFraction(milliseconds)) context.lose(tag, value, SUBMILLISECONDS);
      return result;
    },
  });
  return tag;
}

function asDecimal(value: unknown, locale?: string): Decimal | undefined {
  if (typeof value === "string") return parseDecimal(value, locale);
  if (typeof value === "number" || typeof value === "bigint") return parseDecimal(String(value));
}

function castDate(tag: TagBody, value: unknown, context: Context): Date | undefined {
  if (date.holds(value)) return new Date(value as Date);
  const reading = typeof value === "string" ? readDate(value.trim(), context.scope.locale) : {};
  if (!("time" in reading)) {
    const epochHint = asDecimal(value) && 'for epoch numbers, use t.timestamp("s") or ("ms")';
    return context.refuse(tag, value, reading.hint ?? epochHint);
  }
  if (reading.isRounded) context.lose(tag, value, SUBMILLISECONDS);
  return new Date(reading.time);
}
