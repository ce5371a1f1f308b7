// Days and times that are held as ISO 8601 strings, with nothing added or converted.

import { isDate } from "../../core/objects.ts";
import { defineTag, RANGE_CHECKS, type TagBody } from "../../core/tag.ts";
import { isIsoDay, scanIsoTime } from "../../notation/iso_times.ts";
import {
  compareMoments,
  formatMoment,
  type Moment,
  offsetMinutes,
} from "../../notation/moments.ts";
import { parseDecimal, valueKey } from "../../notation/numbers.ts";
import { castToMoment, findMoment, readCompactDay } from "./dates.ts";

const DAY = /^(?:\d{4}|[-+]\d{6})-\d\d-\d\d$/;
const DAY_AND_TIME = /^(?:\d{4}|[-+]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?$/;

export const isoDate: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "isoDate",
  valueType: "day",
  checks: RANGE_CHECKS,
  shortcut: (value) => typeof value === "string" && isIsoDay(value) ? value : undefined,
  cast(value, context) {
    const { exact } = context.scope;
    if (exact && typeof value === "number") return context.refuse(isoDate, value);
    const moment = readCompactDay(value) ?? castToMoment(isoDate, value, context);
    if (!moment) return undefined;
    const hasTime = exact && typeof value === "string"
      ? moment.seconds !== undefined
      : !isMidnight(moment);
    if (!hasTime) return formatMoment({ ...moment, seconds: undefined });
    // A database driver gives a day as local midnight, which in UTC may be the day before.
    const isLocalMidnight = isDate(value) &&
      new Date(value).setHours(0, 0, 0, 0) === value.getTime();
    const hint = isLocalMidnight
      ? "it is a Date at local midnight; have the driver give text, as with pg.types.setTypeParser(1082, String)"
      : "use t.isoDateTime";
    return context.refuse(isoDate, value, { reason: "it has a time", hint });
  },
  holds: (value) => typeof value === "string" && DAY.test(value),
  key: (value) => `day(${value})`,
  order: () => compareTo,
  compareToBound: compareTo,
  schema: () => ({ type: "string", format: "date" }),
});

export const isoDateTime: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "isoDateTime",
  valueType: "dateTime",
  checks: RANGE_CHECKS,
  shortcut: (value) =>
    typeof value === "string" && !Number.isNaN(scanIsoTime(value, Infinity))
      ? value[10] === "T" ? value : `${value.slice(0, 10)}T${value.slice(11)}`
      : undefined,
  cast(value, context) {
    const moment = castToMoment(isoDateTime, value, context);
    if (moment?.seconds !== undefined) return formatMoment(moment);
    return moment &&
      context.refuse(isoDateTime, value, { reason: "it has no time", hint: "use t.isoDate" });
  },
  holds: (value) => typeof value === "string" && DAY_AND_TIME.test(value),
  key(value) {
    const [, time, fraction = "", offset] = /^(.*?T.{8})(?:\.(\d+))?(.*)$/.exec(value)!;
    const exactly = valueKey(parseDecimal(`0.${fraction}`)!);
    return `time(${time},${exactly},${offset && offsetMinutes(offset)})`;
  },
  order: () => compareTo,
  compareToBound: compareTo,
  // The format `date-time` needs an offset, so it can only be one of two forms.
  schema({ side }) {
    const written = { type: "string", pattern: DAY_AND_TIME.source };
    return side === "input"
      ? { anyOf: [{ type: "string", format: "date-time" }, written] }
      : written;
  },
});

function isMidnight({ seconds, fraction, offset }: Moment): boolean {
  return !seconds && !/[1-9]/.test(fraction) && offsetMinutes(offset) === 0;
}

function compareTo(value: string, other: unknown): number {
  const [ours, theirs] = [findMoment(value), findMoment(other)];
  return "day" in ours && "day" in theirs ? compareMoments(ours, theirs) : NaN;
}
