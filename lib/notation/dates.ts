// `Date.parse` is no help here: it guesses, rolls 30 February over, and reads local time.

import { type Hint, suggest } from "../errors.ts";
import { localesThatRead, numeralsOf } from "./locale.ts";
import type { Moment } from "./moments.ts";

/** How one locale writes a numeric date, as `Intl` tells it. */
interface DateStyle {
  readonly locale: string;
  /** Such as `["day", "month", "year"]`. */
  readonly order: readonly string[];
  /** Whether `order` is America's only because `Intl` does not know the region, as in `en-EU`. */
  readonly isOrderUnknown: boolean;
  readonly isGregorian: boolean;
  /** Gives ASCII digits, and drops a word around the numbers, as Bulgarian has for "year". */
  normalise(text: string): string;
}

const known = new Map<string, DateStyle>();

function dateStyleOf(locale: string): DateStyle {
  if (!known.has(locale)) known.set(locale, createStyle(locale));
  return known.get(locale)!;
}

function createStyle(locale: string): DateStyle {
  const format = new Intl.DateTimeFormat(canonicalLocale(locale), { timeZone: "UTC" });
  const parts = format.formatToParts(0);
  const words = [parts[0], parts.at(-1)!].filter(({ type, value }) =>
    type === "literal" && /\p{L}/u.test(value)
  );
  const spaced = (text: string) => numeralsOf(locale).normalise(text).replace(/\s/g, " ");
  const order = parts.map((part) => part.type).filter((type) => /^(?:day|month|year)$/.test(type));
  const [asked, found] = [canonicalLocale(locale), format.resolvedOptions().locale]
    .map((name) => new Intl.Locale(name).maximize().region);
  return {
    locale,
    order,
    isOrderUnknown: order[0] === "month" && asked !== found,
    isGregorian: ["gregory", "iso8601"].includes(format.resolvedOptions().calendar),
    normalise: (text) =>
      words.reduce((rest, { value }) => rest.replace(spaced(value), ""), spaced(text)),
  };
}

/** Bun does not know that `UK` is `GB`. */
function canonicalLocale(locale: string): string {
  return locale.replace(/(?<=^\w+(?:-\w{4})?)-uk\b/i, "-GB");
}

/** Why text is no date: a `reason` for whoever wrote it, or a `hint` for the programmer. */
export interface Invalid {
  readonly reason?: string;
  readonly hint?: Hint;
}

/** Between them, these write a numeric date in each of the common ways. */
function dateLocalesFor(text: string): string[] {
  return /^\d+\./.test(text) ? ["de-DE", "en-US", "hu-HU"] : ["en-US", "en-GB"];
}

type Pieces = Partial<Record<string, string>>;

export const OFFSET = "(?<sign>[-+])(?<zoneHour>[01]\\d|2[0-3])(?::?(?<zoneMinute>[0-5]\\d))?";

let formats: RegExp[] | undefined;

function compileFormats(): RegExp[] {
  const { raw } = String;
  // A zone's name may follow its offset, but cannot stand for one: CST is three different zones.
  // Any other word, such as PM or BC, could change the meaning, and so is not skipped.
  const abbreviation = "[a-z]{1,4}t|utc|ms[kd]|wi(?:b|ta)|mes?z|ad";
  const zoneName =
    raw`(?: (?:${abbreviation})| \k<sign>\k<zoneHour>(?:\d\d)?| \((?![ap]m\)|bce?\))[^()]*\))?`;
  // RFC 9557 lets a reader skip a key in brackets that it does not know, unless `!` marks it.
  const brackets = raw`(?:\[(?:!?[\w/+:-]+|(?:!u-ca|[\w-]+)=[\w-]+)\])*`;
  const zone =
    raw`(?:(?: ?(?<utc>Z|UTC|GMT)(?: \((?:${abbreviation})\))?| ?(?:UTC|GMT)?${OFFSET}${zoneName})${brackets})?`;
  const fraction = raw`(?:[.,](?<fraction>\d+))?`;
  const clock = raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)${fraction})?`;
  const time = raw`(?:(?:T|,? )${clock}(?:\s?(?<half>[AP])M)?${zone})?`;
  const weekday = "(?:(?<weekday>[a-z]{3,9}),? )?";
  const month = "(?<monthName>[a-z]{3,9})";
  return [
    raw`(?<year>\d{4}|[-+]\d{6})-(?<month>\d\d)-(?<day>\d\d)${time}(?:\[u-ca=[\w-]+\])?`,
    raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)T(?<hour>\d\d)(?<minute>\d\d)` +
    raw`(?:(?<second>\d\d)${fraction})?${zone}`,
    raw`${weekday}(?<day>\d\d?)[ -]${month}[ -](?<year>\d{4}|\d\d)${time}`,
    raw`(?<day>\d\d?)/${month}/(?<year>\d{4})(?::${clock}${zone})?`,
    raw`${weekday}${month} (?<day>\d\d?),? (?<year>\d{4})${time}`,
    raw`${weekday}${month}  ?(?<day>\d\d?) ${clock}${zone} (?<year>\d{4})`,
    raw`(?<first>\d{1,4})(?<mark>[./-]) ?(?<middle>\d\d?)[./-] ?(?<last>\d{1,4})\.?${time}`,
  ].map((format) => new RegExp(`^${format}$`, "i"));
}

export function readDate(given: string, locale?: string): Moment | Invalid {
  const style = locale ? dateStyleOf(locale) : undefined;
  const text = (style?.normalise(given) ?? given).trim();
  for (const format of formats ??= compileFormats()) {
    const pieces: Pieces | undefined = format.exec(text)?.groups;
    if (pieces) return pieces.first ? readNumeric(text, pieces, style) : toMoment(pieces);
  }
  return style && !style.isGregorian && /^\d+[./-]\d/.test(text) ? refuseCalendar(style) : {};
}

function readNumeric(
  text: string,
  pieces: Pieces,
  style: DateStyle | undefined,
): Moment | Invalid {
  if (style && !style.isGregorian) return refuseCalendar(style);
  const isYearFirst = pieces.first!.length === 4 && style?.order[0] !== "year" &&
    pieces.mark !== ".";
  const order = isYearFirst ? ["year", "month", "day"] : style?.order;
  if (order) {
    const ordered = {
      [order[0]]: pieces.first,
      [order[1]]: pieces.middle,
      [order[2]]: pieces.last,
    };
    const isInDoubt = !isYearFirst && style!.isOrderUnknown && +pieces.middle! <= 12 &&
      +pieces.first! !== +pieces.middle!;
    if (isInDoubt) {
      const hint = suggest("for the order of its numbers", "locale", "en-GB", "en-US");
      return { reason: `the order of dates in ${style!.locale} is not known`, hint };
    }
    if (ordered.year?.length === 4) return toMoment({ ...pieces, ...ordered });
  }
  if (pieces.first!.length < 4 && pieces.last!.length < 4) return SHORT_YEAR;
  if (style) return { reason: `${style.locale} writes ${style.order.join(", ")}` };
  const locales = localesThatRead(
    dateLocalesFor(text),
    (locale) => (readDate(text, locale) as Moment).day,
  );
  if (locales.length === 0) return NO_SUCH_DAY;
  return { hint: suggest("for the order of its numbers", "locale", ...locales) };
}

const SHORT_YEAR = { reason: "the year needs four digits", hint: "t.dateFormat reads two" };
const NO_SUCH_DAY = { reason: "no such day or time" };

function refuseCalendar({ locale }: DateStyle): Invalid {
  const gregorian = new Intl.Locale(locale, { calendar: "gregory" });
  return {
    reason: `${locale} does not use the Gregorian calendar`,
    hint: suggest("if the date does", "locale", `${gregorian}`),
  };
}

export function toMoment(pieces: Pieces): Moment | Invalid {
  const { year = "", weekday, fraction = "", sign, zoneHour, zoneMinute = "00" } = pieces;
  if (year.length === 2 && !weekday) return SHORT_YEAR;
  // Old HTTP dates have two-digit years, whose weekday tells the century.
  const years = year.length === 2 ? [1900 + Number(year), 2000 + Number(year)] : [Number(year)];
  const day = years.map((year) => dayOf(year, pieces)).find((day) => day !== undefined) ?? NaN;
  const seconds = pieces.hour === undefined ? undefined : secondsOf(pieces);
  const offset = sign ? `${sign}${zoneHour}:${zoneMinute}` : pieces.utc ? "Z" : "";
  if (Math.abs(day + (seconds ?? 0) * 1000) <= MAX_INSTANT) {
    return { day, seconds, fraction, offset };
  }
  return weekday ? { reason: "no such weekday, day or time" } : NO_SUCH_DAY;
}

/** The furthest that a `Date` reaches from the epoch. */
const MAX_INSTANT = 8.64e15;

const MONTHS =
  "january february march april may june july august september october november december";
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday";

function dayOf(year: number, { month, monthName, day, weekday }: Pieces): number | undefined {
  const monthIndex = monthName ? findName(MONTHS, monthName) : Number(month) - 1;
  const date = new Date(0);
  date.setUTCFullYear(year, monthIndex, Number(day));
  const exists = date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day) &&
    (!weekday || findName(WEEKDAYS, weekday) === date.getUTCDay());
  return exists ? date.getTime() : undefined;
}

function findName(names: string, start: string): number {
  return names.split(" ").findIndex((name) => name.startsWith(start.toLowerCase()));
}

/** Seconds after midnight, or `NaN`. */
export function secondsOf(pieces: Pieces): number {
  const [minute, second] = [Number(pieces.minute), Number(pieces.second ?? 0)];
  let hour = Number(pieces.hour);
  if (pieces.half) {
    hour = hour < 1 || hour > 12 ? NaN : hour % 12 + (/p/i.test(pieces.half) ? 12 : 0);
  }
  return hour > 23 || minute > 59 || second > 59 ? NaN : (hour * 60 + minute) * 60 + second;
}
