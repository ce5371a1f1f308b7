// Lists whose items have a key, as `items.sku` gives them. Their order does not count.

import { type Pair, pairBy } from "../../core/differences.ts";
import type { Part } from "../../core/tag.ts";
import { formatPath, type Issue } from "../../errors.ts";
import { keyOf } from "../../tags/start.ts";
import { jsonKeyOf, partAt, partsOf, remainingPaths, trailTo } from "./paths.ts";

/** An item, with the values that name it in its list. */
export interface KeyedItem extends Part {
  readonly itemKey?: readonly Part[];
}

/** Text that is the same exactly when two keys are. */
export function identityOfKey(key: readonly Part[]): string {
  return key.length === 1 ? identityOfPart(key[0]) : key.map(identityOfPart).join();
}

function identityOfPart({ tag, value }: Part): string {
  return value === undefined ? "" : keyOf(tag, value);
}

/**
 * The items with their keys, if one of `rests` is a field of theirs and not of a list further in.
 */
function withKeys(items: readonly Part[], rests: readonly string[]): KeyedItem[] | undefined {
  const paths = rests.map((rest) => rest.replace(/^\[\*?\]\.?|^\*\./, ""))
    .filter((path) => path && items.some((item) => Array.isArray(trailTo(item, path))));
  if (paths.length === 0) return undefined;
  return items.map((item) => ({ ...item, itemKey: paths.map((path) => partAt(item, path)) }));
}

/** Pairs the items of the list at `trail`, if one of `paths` gives them a key. */
export function pairByItemKey(
  paths: readonly string[],
  before: readonly Part[],
  after: readonly Part[],
  trail: readonly Part[],
): Pair[] | undefined {
  const items = withKeys([...before, ...after], trail.reduce(remainingPaths, paths));
  if (!items) return undefined;
  const idOf = ({ itemKey }: KeyedItem) => identityOfKey(itemKey!);
  // Changes are listed in the order of the new list.
  return pairBy(items.slice(before.length), items.slice(0, before.length), idOf)
    .map(([fresh, old]) => [old, fresh]);
}

/** The first item, at any depth, whose key an earlier one in its list has. */
export function findRepeatedItem(
  holder: Part,
  rests: readonly string[],
  path: readonly (string | number)[] = [],
): Issue | undefined {
  // A secret is compared whole.
  if (!rests.some(Boolean) || holder.field?.secret) return undefined;
  const parts = partsOf(holder);
  const firsts = new Map<string, Part>();
  for (const item of Array.isArray(holder.value) && withKeys(parts, rests) || []) {
    const identity = identityOfKey(item.itemKey!);
    const first = firsts.get(identity);
    if (first) {
      const message = `a repeated key: ${formatPath([...path, first.key])} has the same`;
      return {
        path: [...path, item.key],
        code: "check",
        message,
        hint: "add another of its fields to the key",
      };
    }
    firsts.set(identity, item);
  }
  for (const part of parts) {
    const issue = findRepeatedItem(part, remainingPaths(rests, part), [...path, jsonKeyOf(part)]);
    if (issue) return issue;
  }
}
