/** A day, and the time and offset that came with it, with every digit that was given. */
export interface Moment {
  /** Midnight at the start of the day, in milliseconds since the epoch, as if it were UTC. */
  readonly day: number;
  /** Whole seconds after that, if a time was given. */
  readonly seconds: number | undefined;
  /** The digits after the seconds' decimal point. */
  readonly fraction: string;
  /** `"Z"`, such as `"-05:00"`, or empty for none. */
  readonly offset: string;
}

export function offsetMinutes(offset: string): number {
  const minutes = Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4));
  return offset[0] === "-" ? 0 - minutes : minutes;
}

/** Milliseconds since the epoch, to the whole second. Without an offset, a time is UTC. */
export function wholeInstant({ day, seconds = 0, offset }: Moment): number {
  return day + (seconds - offsetMinutes(offset) * 60) * 1000;
}

export function compareMoments(a: Moment, b: Moment): number {
  const length = Math.max(a.fraction.length, b.fraction.length);
  const [ours, theirs] = [a, b].map(({ fraction }) => fraction.padEnd(length, "0"));
  return Math.sign(wholeInstant(a) - wholeInstant(b)) || +(ours > theirs) - +(ours < theirs);
}

/** ISO 8601: `2024-01-31`, or with a time `2024-01-31T15:04:05.120+01:00`. */
export function formatMoment({ day, seconds, fraction, offset }: Moment): string {
  const iso = new Date(day + (seconds ?? 0) * 1000).toISOString();
  if (seconds === undefined) return iso.slice(0, iso.indexOf("T"));
  return iso.slice(0, iso.indexOf(".")) + (fraction && `.${fraction}`) + offset;
}
