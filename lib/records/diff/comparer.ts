import { type CompareOptions, type Difference, findDifferences } from "../../core/differences.ts";
import { FORM } from "../../core/forms.ts";
import { isNumeric, type Part, type TagBody } from "../../core/tag.ts";
import { MAX_DIGITS } from "../../limits.ts";
import { type Decimal, normalise, parseDecimal, whyLooksLikeId } from "../../notation/numbers.ts";
import { startWalk } from "../../tags/start.ts";
import { aligner } from "./align.ts";
import { anyRecord } from "./any_record.ts";
import { pairByItemKey } from "./item_keys.ts";
import { remainingPaths } from "./paths.ts";
import type { DiffOptions } from "./types.ts";

/** Counts in decimals, because in floats, 1.1 and 1 would be further apart than 0.1. */
function isWithin(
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

/** Finds what differs between two records. */
export type Comparer = (
  before: unknown,
  after: unknown,
  itemKeys?: readonly string[],
) => Difference[];

export function comparerOf(tag: TagBody, { ignore = [], align, tolerance }: DiffOptions): Comparer {
  const ignores = (trail: readonly Part[]) => trail.reduce(remainingPaths, ignore).includes("");
  const pairUnkeyed = align ? aligner(ignore.length > 0 ? ignores : undefined) : undefined;
  // With no model, nothing else knows that 1e21 is the integer of that size.
  const limit = parseDecimal(`${tolerance ?? (tag === anyRecord ? 0 : "")}`);
  return (before, after, itemKeys = []) => {
    const pairItems: CompareOptions["pairItems"] = (ours, theirs, trail) =>
      pairByItemKey(itemKeys, ours, theirs, trail) ?? pairUnkeyed?.(ours, theirs, trail);
    const differences = findDifferences(startWalk(), tag, before, after, {
      byValue: true,
      ignores,
      pairItems,
    });
    const readsText = tolerance !== undefined && tag === anyRecord &&
      [before, after].some((record) => FORM in Object(record));
    return limit ? differences.filter((one) => !isWithin(limit, one, readsText)) : differences;
  };
}
