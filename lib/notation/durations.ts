import { type Decimal, parseDecimal, wholePart } from "./numbers.ts";

/** The nanoseconds in a week, a day, an hour, and so on down. */
const UNITS = [604_800e9, 86_400e9, 3600e9, 60e9, 1e9, 1e6, 1e3, 1];

/** Units from the largest down, each at most once. Months and years have no fixed length. */
const SHORT = /* @__PURE__ */ new RegExp(
  `^-?${
    /* @__PURE__ */ ["w", "d", "h", "m(?:in)?", "s", "ms", "[uµμ]s", "ns"].map((unit) =>
      `(?:([\\d.]+) ?${unit} ?)?`
    ).join("")
  }$`,
);
/** With only two numbers, it could be hours and minutes or minutes and seconds. */
const CLOCK = /^-?()()(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const ISO =
  /^-?P(?:([\d.]+)W)?(?:([\d.]+)D)?(?:T(?=\d)(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i;

/**
 * Reads `"1h30m"`, `"01:30:00"` or `"PT1H30M"`, in milliseconds. Decimal arithmetic keeps `"1.1h"`
 * whole.
 */
export function readDuration(text: string): Decimal | undefined {
  const amounts = text.length > 100
    ? undefined
    : (SHORT.exec(text) ?? ISO.exec(text) ?? CLOCK.exec(text))?.slice(1);
  if (!amounts?.some(Boolean)) return undefined;
  const exponent = -text.length;
  let total = 0n;
  for (const [index, unit] of UNITS.entries()) {
    const amount = parseDecimal(amounts[index] || "0");
    if (!amount) return undefined;
    total += wholePart({ ...amount, exponent: amount.exponent - exponent })! * BigInt(unit);
  }
  return {
    sign: text[0] === "-" && total ? "-" : "",
    digits: total ? `${total}` : "",
    exponent: exponent - 6,
  };
}
