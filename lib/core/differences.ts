import { isSameFamily, type Part, type TagBody } from "./tag.ts";
import type { Walk } from "./walk.ts";

/** One leaf that differs. A side is absent where a list or mapping has no such item. */
export interface Difference {
  /** The parts that lead to the leaf, and last the leaf itself. */
  readonly trail: readonly Part[];
  readonly before?: Part;
  readonly after?: Part;
}

export type Pair = readonly [before: Part | undefined, after: Part | undefined];

export interface CompareOptions {
  /** Overrules a class's `eq: false`. */
  readonly byValue?: boolean;
  /** Whether the part at the end of `trail` is left out. */
  readonly ignores?: (trail: readonly Part[]) => boolean;
  /** Says which item became which, in the list at `trail`. By default each keeps its index. */
  readonly pairItems?: (
    before: Part[],
    after: Part[],
    trail: readonly Part[],
  ) => Pair[] | undefined;
}

/** The differing leaves of two values that `tag` holds. */
export function findDifferences(
  walk: Walk,
  tag: TagBody,
  before: unknown,
  after: unknown,
  { byValue, ignores, pairItems }: CompareOptions = {},
): Difference[] {
  const found: Difference[] = [];
  if (walk.isEqual(tag, before, after)) return found;

  function compare([before, after]: Pair, trail: Part[]): void {
    if (!before || !after) return void found.push({ trail, before, after });
    if (before.value === after.value) return;
    const ours = walk.tagFor(before.tag, before.value);
    const theirs = walk.tagFor(after.tag, after.value);
    // A secret is a leaf, since even its keys may be secret.
    const opens = ours.parts && isSameFamily(ours, theirs) && !before.field?.secret;
    if (opens && (byValue || !ours.hasIdentity || trail.length === 0)) {
      walk.enter("compare", ours);
      const sides = [ours.parts!(before.value, walk), theirs.parts!(after.value, walk)] as const;
      for (
        const pair of ours.family === "list" && pairItems?.(...sides, trail) || pairByKey(...sides)
      ) {
        const inner = [...trail, pair[1] ?? pair[0]!];
        if (inner.at(-1)!.field?.compare !== false && !ignores?.(inner)) compare(pair, inner);
      }
      walk.leave(ours, undefined);
    } else if (!walk.isEqual(before.tag, before.value, after.value)) {
      found.push({ trail, before, after });
    }
  }

  compare([{ key: "", tag, value: before }, { key: "", tag, value: after }], []);
  return found;
}

function pairByKey(before: Part[], after: Part[]): Pair[] {
  return pairBy(before, after, (part) => part.identity ?? part.key);
}

/**
 * Pairs the parts that have one id, in the order of `first`. What is left of `second` comes last.
 */
export function pairBy<Item extends Part>(
  first: readonly Item[],
  second: readonly Item[],
  idOf: (part: Item) => unknown,
): Pair[] {
  const unpaired = new Map(second.map((part) => [idOf(part), part]));
  const pairs = first.map((part): Pair => {
    const partner = unpaired.get(idOf(part));
    unpaired.delete(idOf(part));
    return [part, partner];
  });
  return [...pairs, ...Array.from(unpaired.values(), (part): Pair => [undefined, part])];
}
