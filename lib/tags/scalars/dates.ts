// Times that are held as a `Date`.

import type { Context } from "../../core/context.ts";
import { brandOf, isDate } from "../../core/objects.ts";
import { checkOptions, oneOf } from "../../core/options.ts";
import { hintForNullMarker, NO_LOCALE } from "../../core/scope.ts";
import {
  ascending,
  type Behaviour,
  defineTag,
  RANGE_CHECKS,
  type TagBody,
} from "../../core/tag.ts";
import type { Hint } from "../../errors.ts";
import { type Invalid, readDate } from "../../notation/dates.ts";
import { scanIsoDay, scanIsoTime } from "../../notation/iso_times.ts";
import { type Moment, wholeInstant } from "../../notation/moments.ts";
import { hasFraction, wholePart } from "../../notation/numbers.ts";
import { findDecimal, FOR_DECIMAL, int } from "./numbers.ts";

const SUBMILLISECONDS = "its digits below a millisecond";
const FOR_DIGITS = "t.isoDateTime keeps every digit";

export const DATE_VALUES: Behaviour<Date> = {
  name: "date",
  valueType: "instant",
  checks: RANGE_CHECKS,
  holds: isDate,
  encode: (value) => value.toISOString(),
  equal: (a, b) => a.getTime() === b.getTime(),
  key: (value) => `date(${value.getTime()})`,
  show: (value) => value.toISOString(),
  order: ascending,
  copy: (value) => new Date(value),
};

const DATE_TIME = { type: "string", format: "date-time" };

export const date: TagBody<Date> = /* @__PURE__ */ defineTag(DATE_VALUES, {
  shortcut: dateShortcut,
  isJsonString: isInstant,
  cast: (value, context) => castDate(date, value, context),
  schema: () => ({ ...DATE_TIME }),
});

/** For each unit, the power of ten that makes it milliseconds. */
const EPOCH_UNITS: Record<string, number> = { s: 3, ms: 0, us: -3, ns: -6 };

export function timestamp(unit: string): TagBody<Date> {
  checkOptions(
    { unit: unit ?? null },
    { unit: oneOf(...Object.keys(EPOCH_UNITS)) },
    "define t.timestamp",
  );
  const tag: TagBody<Date> = defineTag(DATE_VALUES, {
    name: `timestamp(${unit})`,
    isJsonString: isInstant,
    shortcut(value, spelling, scope) {
      const epoch = EPOCH_UNITS[unit] < 0 ? undefined : int.shortcut!(value, spelling, scope);
      if (epoch === undefined) return dateShortcut(value);
      const result = new Date(epoch * 10 ** EPOCH_UNITS[unit]);
      return isDate(result) ? result : undefined;
    },
    cast(value, context) {
      const epoch = findDecimal(value, context);
      if (!epoch) return castDate(tag, value, context);
      // Shifting digits is exact, where multiplying 1.001 by 1000 is not.
      const milliseconds = { ...epoch, exponent: epoch.exponent + EPOCH_UNITS[unit] };
      const result = new Date(Number(wholePart(milliseconds)));
      if (!isDate(result)) {
        return context.refuse(tag, value, { reason: "beyond the range of a Date" });
      }
      if (hasFraction(milliseconds)) context.lose(tag, value, SUBMILLISECONDS, FOR_DECIMAL);
      return result;
    },
    schema: () => ({ ...DATE_TIME }),
  });
  return tag;
}

function isInstant(text: string): boolean {
  return /^[-+]?\d{4,6}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)$/.test(text);
}

function dateShortcut(value: unknown): Date | undefined {
  if (typeof value !== "string") {
    return value instanceof Date && isDate(value) ? new Date(value.getTime()) : undefined;
  }
  const instant = value.length > 10 ? scanIsoTime(value, 3) : scanIsoDay(value);
  return Number.isNaN(instant) ? undefined : new Date(instant);
}

function castDate(tag: TagBody, value: unknown, context: Context): Date | undefined {
  if (isDate(value)) return new Date(value.getTime());
  const moment = castToMoment(tag, value, context);
  if (!moment) return undefined;
  const { fraction } = moment;
  const result = new Date(wholeInstant(moment) + Number(fraction.slice(0, 3).padEnd(3, "0")));
  if (!isDate(result)) return context.refuse(tag, value, { reason: "beyond the range of a Date" });
  if (/[1-9]/.test(fraction.slice(3))) context.lose(tag, value, SUBMILLISECONDS, FOR_DIGITS);
  return result;
}

/** What a string, a `Date` or a Temporal value means. It reports nothing. */
export function findMoment(value: unknown, locale?: string): Moment | Invalid {
  if (typeof value === "string") return readDate(value, locale);
  if (isDate(value)) return readDate(value.toISOString());
  const isTemporal = /^Temporal\.(?:Instant|\w+Date|\w+DateTime)$/.test(brandOf(value));
  return isTemporal ? readDate(String(value)) : {};
}

/** The first step of every date tag's cast. */
export function castToMoment(tag: TagBody, value: unknown, context: Context): Moment | undefined {
  const reading = findMoment(value, context.scope.locale);
  if ("day" in reading) return reading;
  if (typeof reading.hint === "object" && context.scope.locale === NO_LOCALE) {
    return context.refuse(tag, value, { reason: "write the day as 2024-01-31" });
  }
  return context.refuse(tag, value, { hint: hintFor(value, context), ...reading });
}

/** Suggests a null word, or the tag that reads a number as a date of our own times. */
function hintFor(value: unknown, context: Context): Hint | undefined {
  const epoch = findDecimal(value, context);
  if (!epoch) {
    return typeof value === "string" ? hintForNullMarker(value, context.scope) : undefined;
  }
  if (readCompactDay(value)) return "for a day in eight digits, use t.isoDate";
  const length = epoch.digits.length + epoch.exponent;
  if (length === 5) return "if it is a spreadsheet's day number, export the column as dates";
  const unit = Object.keys(EPOCH_UNITS).find((unit) => length + EPOCH_UNITS[unit] <= 14);
  return unit && `for epoch numbers, use t.timestamp("${unit}")`;
}

/** `20240131`, as a string or a number. */
export function readCompactDay(value: unknown): Moment | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const pieces = /^(\d{4})(\d\d)(\d\d)$/.exec(`${value}`.trim())?.slice(1);
  const reading = pieces ? readDate(pieces.join("-")) : {};
  return "day" in reading ? reading : undefined;
}
