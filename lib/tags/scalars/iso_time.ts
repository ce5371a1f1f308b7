import { brandOf } from "../../core/objects.ts";
import { defineTag, RANGE_CHECKS, type TagBody } from "../../core/tag.ts";
import { secondsOf } from "../../notation/dates.ts";

const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

const isTime = (value: unknown): value is string => typeof value === "string" && TIME.test(value);

export const isoTime: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "isoTime",
  valueType: "time",
  checks: RANGE_CHECKS,
  shortcut: (value) => isTime(value) ? value : undefined,
  cast(value, context) {
    const text = brandOf(value) === "Temporal.PlainTime" ? String(value) : value;
    if (typeof text !== "string") return context.refuse(isoTime, value);
    const hint = /^\s*\d+:[0-5]\d:[0-5]\d\s*$/.test(text)
      ? 'for a length of time, use t.duration("s")'
      : undefined;
    return readClockTime(text) ?? context.refuse(isoTime, value, { hint });
  },
  holds: isTime,
  key: (value) => `clock(${withoutZeros(value)})`,
  order: () => compareTo,
  compareToBound: compareTo,
  // The format `time` needs an offset.
  schema: () => ({ type: "string", pattern: TIME.source }),
});

function withoutZeros(time: string): string {
  return time.length > 8 ? time.replace(/\.?0*$/, "") : time;
}

function compareTo(value: string, other: unknown): number {
  const [ours, theirs] = [value, `${other}`].map(readClockTime).map((time) =>
    time && withoutZeros(time)
  );
  return ours && theirs ? +(ours > theirs) - +(ours < theirs) : NaN;
}

const CLOCK =
  /^(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?(?:\s?(?<half>[AP])\.?M\.?)?$/i;

/** A time of day such as `3:04 PM`, as `15:04:00`. Every digit of a fraction is kept. */
function readClockTime(text: string): string | undefined {
  const pieces = CLOCK.exec(text.trim())?.groups;
  if (!pieces?.minute && !pieces?.half) return undefined;
  const seconds = secondsOf({ ...pieces, minute: pieces.minute ?? "0" });
  if (Number.isNaN(seconds)) return undefined;
  return new Date(seconds * 1000).toISOString().slice(11, 19) +
    (pieces.fraction ? `.${pieces.fraction}` : "");
}
