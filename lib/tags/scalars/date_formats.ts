import { isNullWord } from "../../core/scope.ts";
import { alternativesOf, defineTag, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { DatePattern } from "../../notation/date_patterns.ts";
import { formatMoment } from "../../notation/moments.ts";
import { describe, quote } from "../../text/quote.ts";
import { wrapping } from "../wrappers.ts";

const ISO_TEXT = /^\s*(?:\d{4}|[-+]\d{6})-\d\d-\d\d(?![^T\s])/;

const WRITTEN_DATE = /^(?:\d{4}|[-+]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

export function dateFormat(source: unknown, inner: TagBody): TagBody {
  const pattern = typeof source === "string" ? new DatePattern(source) : undefined;
  const mistake = pattern
    ? pattern.mistake ?? findMismatch(pattern, inner)
    : 'expected a pattern such as "%d.%m.%y"';
  if (mistake) {
    throw new DefinitionError(`Cannot define t.dateFormat(${describe(source)}): ${mistake}`);
  }
  // Where the day comes first, other text that looks like ISO would have a second reading.
  const isoText = /^\s*%Y-%-?[de]-/.test(source as string) ? WRITTEN_DATE : ISO_TEXT;
  const tag: TagBody = defineTag(wrapping(inner, `dateFormat(${source})`), {
    name: `dateFormat(${quote(source as string)}, ${inner.name})`,
    cast(value, context) {
      // What the tag has written is read as it is, even if the pattern would fit it and drop a `Z`.
      if (typeof value === "string" && inner.holds(value)) return context.cast(inner, value);
      const isText = typeof value === "string" || typeof value === "number" && !context.scope.exact;
      const moment = isText ? pattern!.read(`${value}`) : undefined;
      if (moment) return context.cast(inner, formatMoment(moment));
      const isNull = typeof value === "string" && inner.holds(null) &&
        (value.trim() === "" || isNullWord(value, context.scope));
      if (isNull || typeof value !== "string" && moment === undefined || isoText.test(`${value}`)) {
        return context.cast(inner, value);
      }
      return context.refuse(tag, value, {
        reason: moment === null ? "no such day or time" : undefined,
      });
    },
    schema: inner.schema,
  });
  return tag;
}

function findMismatch(pattern: DatePattern, inner: TagBody): string | undefined {
  const types = alternativesOf(inner).map(({ valueType }) => valueType);
  if (!types.every((type) => type === "day" || type === "dateTime" || type === "instant")) {
    return `expected a date tag, got ${inner.name}`;
  }
  if (!pattern.hasTime && types.every((type) => type === "dateTime")) {
    return "it has no time; use t.isoDate";
  }
  // The tag writes ISO text, and must read that back.
  const isMisread = (iso: string) => {
    const moment = pattern.read(iso);
    return moment && !iso.startsWith(formatMoment(moment).slice(0, 19));
  };
  if (
    ["2001-02-03", ...["", "Z", ".789", ".789Z"].map((end) => `2001-02-03T04:05:06${end}`)].some(
      isMisread,
    )
  ) {
    return "it would misread ISO text; read such dates with a field handler";
  }
}
