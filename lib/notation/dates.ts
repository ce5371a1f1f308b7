import { conventionsOf } from "./locale.ts";

/** An instant, and whether its text had digits below a millisecond; or why there is none. */
export type DateReading = { time: number; isRounded: boolean } | { hint?: string };

type Pieces = Partial<Record<string, string>>;

// `Date.parse` is no help here: it guesses, rolls 30 February over, and reads local time.
const ZONE = String.raw`(?: ?(?:Z|UTC|GMT)| ?(?:UTC|GMT)?(?<sign>[-+])` +
  String.raw`(?<zoneHour>[01]\d|2[0-3])(?::?(?<zoneMinute>[0-5]\d))?)?`;
const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?`;
const TIME = String.raw`(?:(?:T|,? )${CLOCK}(?:\s?(?<half>[AP])M)?${ZONE})?`;
const WEEKDAY = "(?:(?<weekday>[a-z]{3,9}),? )?";
const MONTH = "(?<monthName>[a-z]{3,9})";

const FORMATS = [
  String.raw`(?<year>\d{4}|[-+]\d{6})-(?<month>\d\d)-(?<day>\d\d)${TIME}`,
  String.raw`(?<year>\d{4})/(?<month>\d\d?)/(?<day>\d\d?)${TIME}`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)T(?<hour>\d\d)(?<minute>\d\d)` +
  String.raw`(?:(?<second>\d\d)${FRACTION})?${ZONE}`,
  String.raw`${WEEKDAY}(?<day>\d\d?)[ -]${MONTH}[ -](?<year>\d{4}|\d\d)${TIME}`,
  String.raw`${WEEKDAY}${MONTH} (?<day>\d\d?),? (?<year>\d{4})${TIME}`,
  String.raw`${WEEKDAY}${MONTH}  ?(?<day>\d\d?) ${CLOCK} (?<year>\d{4})`,
  String.raw`(?<first>\d{1,4})[./-] ?(?<middle>\d\d?)[./-] ?(?<last>\d{1,4})\.?${TIME}`,
].map((format) => new RegExp(`^${format}$`, "i"));

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");

export function readDate(text: string, locale?: string): DateReading {
  for (const format of FORMATS) {
    const pieces: Pieces | undefined = format.exec(text)?.groups;
    if (!pieces) continue;
    if (pieces.first === undefined) return toInstant(pieces);
    if (!locale) return { hint: 'for the order of its numbers, set locale: "en-US" or another' };
    const [first, middle, last] = conventionsOf(locale).dateOrder;
    const ordered = { [first]: pieces.first, [middle]: pieces.middle, [last]: pieces.last };
    if (ordered.year?.length === 4) return toInstant({ ...pieces, ...ordered });
    return { hint: `${locale} has ${first}, ${middle}, ${last}, and the year needs four digits` };
  }
  return {};
}

function toInstant(pieces: Pieces): DateReading {
  const { year = "", weekday, fraction = "" } = pieces;
  if (year.length === 2 && !weekday) return { hint: "the year needs four digits" };
  // Old HTTP dates have two-digit years, whose weekday tells the century.
  const years = year.length === 2 ? [1900 + Number(year), 2000 + Number(year)] : [Number(year)];
  const midnight = years.map((year) => startOfDay(year, pieces)).find((day) => day !== undefined);
  const time = new Date((midnight ?? NaN) + timeOfDay(pieces)).getTime();
  if (Number.isNaN(time)) return { hint: `no such ${weekday ? "weekday, " : ""}day or time` };
  return { time, isRounded: /[1-9]/.test(fraction.slice(3)) };
}

function startOfDay(year: number, { month, monthName, day, weekday }: Pieces): number | undefined {
  const monthIndex = monthName ? findName(MONTHS, monthName) : Number(month) - 1;
  const date = new Date(0);
  date.setUTCFullYear(year, monthIndex, Number(day));
  const exists = date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day) &&
    (!weekday || findName(WEEKDAYS, weekday) === date.getUTCDay());
  return exists ? date.getTime() : undefined;
}

function findName(names: string[], start: string): number {
  return names.findIndex((name) => name.startsWith(start.toLowerCase()));
}

/** Milliseconds after midnight UTC, or `NaN`. */
function timeOfDay(pieces: Pieces): number {
  const { half, sign, fraction = "" } = pieces;
  const number = (name: string) => Number(pieces[name] ?? 0);
  let hour = number("hour");
  if (half) hour = hour < 1 || hour > 12 ? NaN : hour % 12 + (/p/i.test(half) ? 12 : 0);
  if (hour > 23 || number("minute") > 59 || number("second") > 59) return NaN;
  const offset = (number("zoneHour") * 60 + number("zoneMinute")) * (sign === "-" ? -1 : 1);
  const seconds = (hour * 60 + number("minute") - offset) * 60 + number("second");
  return seconds * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"));
}
