import type { Difference } from "../../core/differences.ts";
import { isNumeric, type Part } from "../../core/tag.ts";
import { MAX_DIGITS } from "../../limits.ts";
import { type Decimal, normalise, parseDecimal, whyLooksLikeId } from "../../notation/numbers.ts";
import { startWalk } from "../../tags/start.ts";

/** Counts in decimals, because in floats, 1.1 and 1 would be further apart than 0.1. */
export function isWithin(
  tolerance: Decimal,
  { before, after }: Difference,
  readsText: boolean,
): boolean {
  const [a, b] = [numberIn(before, readsText), numberIn(after, readsText)];
  if (!a || !b) return false;
  const decimals = [a, b, tolerance].map(normalise);
  const exponents = decimals.map(({ exponent }) => exponent);
  const least = Math.min(...exponents);
  if (Math.max(...exponents) - least > MAX_DIGITS) return false;
  const [ours, theirs, limit] = decimals.map(({ sign, digits, exponent }) =>
    BigInt(`${sign}0${digits}`) * 10n ** BigInt(exponent - least)
  );
  return ours - theirs <= limit && theirs - ours <= limit;
}

function numberIn(part: Part | undefined, readsText: boolean): Decimal | undefined {
  if (!part) return undefined;
  const { value } = part;
  const walk = startWalk();
  const tag = walk.tagFor(part.tag, value);
  if (isNumeric(tag)) return parseDecimal(tag.show(value, walk));
  return readsText && typeof value === "string" && !whyLooksLikeId(value)
    ? parseDecimal(value)
    : undefined;
}
