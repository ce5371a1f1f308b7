import { type CompareOptions, type Difference, findDifferences } from "../../core/differences.ts";
import { FORM } from "../../core/forms.ts";
import type { Part, TagBody } from "../../core/tag.ts";
import { parseDecimal } from "../../notation/numbers.ts";
import { startWalk } from "../../tags/start.ts";
import { aligner } from "./align.ts";
import { anyRecord } from "./any_record.ts";
import { pairByItemKey } from "./item_keys.ts";
import { remainingPaths } from "./paths.ts";
import { isWithin } from "./tolerance.ts";
import type { DiffOptions } from "./types.ts";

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
