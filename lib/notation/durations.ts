import { type Decimal, parseDecimal, wholePart } from "./numbers.ts";

const MILLISECONDS: Record<string, number> = {
  w: 604_800_000,
  d: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
};

/** Units from the largest down, each at most once. Months and years have no fixed length. */
const SHORT =
  /^-?(?:([\d.]+) ?w ?)?(?:([\d.]+) ?d ?)?(?:([\d.]+) ?h ?)?(?:([\d.]+) ?m(?:in)? ?)?(?:([\d.]+) ?s ?)?(?:([\d.]+) ?ms)?$/;
const ISO =
  /^-?P(?:([\d.]+)W)?(?:([\d.]+)D)?(?:T(?=\d)(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i;

/** Reads `"1h30m"` or `"PT1H30M"`, in milliseconds. Decimal arithmetic keeps `"1.1h"` whole. */
export function readDuration(text: string): Decimal | undefined {
  const amounts = text.length > 100 ? undefined : (SHORT.exec(text) ?? ISO.exec(text))?.slice(1);
  if (!amounts?.some(Boolean)) return undefined;
  const exponent = -text.length;
  let total = 0n;
  for (const [index, unit] of Object.values(MILLISECONDS).entries()) {
    const amount = parseDecimal(amounts[index] ?? "0");
    if (!amount) return undefined;
    total += wholePart({ ...amount, exponent: amount.exponent - exponent })! * BigInt(unit);
  }
  return { sign: text[0] === "-" && total ? "-" : "", digits: total ? `${total}` : "", exponent };
}
