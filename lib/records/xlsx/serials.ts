// A workbook holds a date as a number of days since an epoch, with no time zone.

const DAY_MS = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** The serial of 29 February 1900, which Excel counts although there was no such day. */
const FALSE_LEAP_DAY = 60;

/**
 * Returns `undefined` for a serial that is no day. It is rounded to the millisecond, as Excel does.
 */
export function serialToDateTime(serial: number, is1904: boolean): string | undefined {
  const milliseconds = Math.round(serial * DAY_MS);
  const days = Math.floor(milliseconds / DAY_MS);
  if (!is1904 && (days === 0 || days === FALSE_LEAP_DAY)) return undefined;
  const epoch = is1904 ? EPOCH_1904 : EPOCH_1900 + (days > 0 && days < FALSE_LEAP_DAY ? DAY_MS : 0);
  const date = new Date(epoch + days * DAY_MS);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  return `${pad(year, 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}T${
    formatClock(milliseconds - days * DAY_MS)
  }`;
}

/** Such as `09:30:00`, or for a duration `-36:00:00.250`. */
export function serialToClock(serial: number): string {
  const milliseconds = Math.round(serial * DAY_MS);
  return (milliseconds < 0 ? "-" : "") + formatClock(Math.abs(milliseconds));
}

function formatClock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const fraction = milliseconds % 1000 === 0 ? "" : `.${pad(milliseconds % 1000, 3)}`;
  return `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${
    pad(seconds % 60)
  }${fraction}`;
}

function pad(number: number, width = 2): string {
  return `${number}`.padStart(width, "0");
}

/**
 * The serial of ISO text, unless Excel would alter it: an offset, an early day, or microseconds.
 */
export function isoToSerial(text: string): number | undefined {
  const clock = /^\d\d:\d\d:\d\d(?:\.\d{1,3}0*)?$/;
  if (text[2] === ":") {
    return clock.test(text) ? Date.parse(`1970-01-01T${text}Z`) / DAY_MS : undefined;
  }
  const isExact = text[4] === "-" && text >= "1900-03" &&
    (text.length === 10 || clock.test(text.slice(11)));
  return isExact
    ? (Date.parse(text.length === 10 ? text : `${text}Z`) - EPOCH_1900) / DAY_MS
    : undefined;
}
