import { secondsOf } from "./dates.ts";

const CLOCK =
  /^(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?(?:\s?(?<half>[AP])\.?M\.?)?$/i;

/** A time of day such as `3:04 PM`, as `15:04:00`. Every digit of a fraction is kept. */
export function readClockTime(text: string): string | undefined {
  const pieces = CLOCK.exec(text.trim())?.groups;
  if (!pieces?.minute && !pieces?.half) return undefined;
  const seconds = secondsOf({ ...pieces, minute: pieces.minute ?? "0" });
  if (Number.isNaN(seconds)) return undefined;
  return new Date(seconds * 1000).toISOString().slice(11, 19) +
    (pieces.fraction ? `.${pieces.fraction}` : "");
}
