import type { Part, TagBody } from "./tag.ts";
import type { Walk } from "./walk.ts";

/** One leaf that differs. A side is absent where a list or mapping has no such item. */
export interface Difference {
  /** The parts that lead to the leaf, and last the leaf itself. */
  readonly trail: readonly Part[];
  readonly before?: Part;
  readonly after?: Part;
}

/** The differing leaves of two values that `tag` holds. `byValue` overrules a class's `eq: false`. */
export function findDifferences(
  walk: Walk,
  tag: TagBody,
  before: unknown,
  after: unknown,
  byValue = false,
): Difference[] {
  const found: Difference[] = [];

  function compareParts(before: Part[], after: Part[], outer: Part[]): void {
    const identify = (part: Part) => part.identity ?? part.key;
    const isCompared = (part: Part) => part.field?.compare !== false;
    const unpaired = new Map(after.filter(isCompared).map((part) => [identify(part), part]));
    for (const part of before.filter(isCompared)) {
      const partner = unpaired.get(identify(part));
      unpaired.delete(identify(part));
      if (!partner) found.push({ trail: [...outer, part], before: part });
      else comparePair(part, partner, [...outer, part]);
    }
    for (const part of unpaired.values()) found.push({ trail: [...outer, part], after: part });
  }

  function comparePair(before: Part, after: Part, trail: Part[]): void {
    if (before.value === after.value) return;
    const ours = walk.tagFor(before.tag, before.value);
    const theirs = walk.tagFor(after.tag, after.value);
    // A secret is a leaf, since even its keys may be secret.
    const opens = ours.parts && ours.kind === theirs.kind && !before.field?.secret;
    if (opens && (byValue || !ours.hasIdentity || trail.length === 0)) {
      walk.enter("compare", ours);
      compareParts(ours.parts!(before.value, walk), theirs.parts!(after.value, walk), trail);
      walk.leave(ours, undefined);
    } else if (!walk.isEqual(before.tag, before.value, after.value)) {
      found.push({ trail, before, after });
    }
  }

  comparePair({ key: "", tag, value: before }, { key: "", tag, value: after }, []);
  return found;
}
