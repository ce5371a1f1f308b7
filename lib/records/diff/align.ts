// deno-lint-ignore no-import-prefix -- Deno applies no import map to a module loaded by URL.
import sequences from "npm:@jest/diff-sequences@30.5.0";
import type { CompareOptions, Pair } from "../../core/differences.ts";
import type { Part } from "../../core/tag.ts";
import { startWalk } from "../../tags/start.ts";

/** It is a CommonJS module, whose default export some runtimes wrap once more. */
const diffSequences = sequences.default ?? sequences;

/**
 * The comparisons that one alignment may make. Its cost is the length times the number of edits.
 */
const BUDGET = 30_000_000;

/** The most pairs of unmatched items among which edited ones are looked for. */
const MAX_GAP = 10_000;

type Match = [before: number, after: number];

/** Pairs the items of lists as diff(1) pairs lines, paying no heed to what it `ignores`. */
export function aligner(ignores?: CompareOptions["ignores"]): CompareOptions["pairItems"] {
  const walk = startWalk();

  /** For each part of a value, a string that is the same when a diff would find nothing in it. */
  function partKeys({ tag: declared, value }: Part, trail: readonly Part[]): string[] | undefined {
    const tag = walk.tagFor(declared, value);
    walk.enter("compare", tag);
    const keys = tag.parts?.(value, walk)
      .filter((part) => part.field?.compare !== false && !ignores?.([...trail, part]))
      .map((part) => `${JSON.stringify(part.identity ?? part.key)}:${contentOf(part, trail)}`);
    return walk.leave(tag, keys?.sort());
  }

  function contentOf(part: Part, outer: readonly Part[]): string {
    const keys = partKeys(part, [...outer, part]);
    return keys
      ? `${walk.tagFor(part.tag, part.value).name}(${keys})`
      : walk.key(part.tag, part.value);
  }

  /** Items that share half of their parts are one item, edited. The rest pair by position. */
  function pairEdited(before: Part[], after: Part[], trail: readonly Part[]): Pair[] {
    const size = before.length * after.length;
    if (size <= 1 || size > MAX_GAP) return pairInOrder(before, after);
    const [ours, theirs] = [before, after].map((items) =>
      items.map((item) => new Set(partKeys(item, [...trail, item])))
    );
    const isEdit = (a: number, b: number) => {
      const shared = [...ours[a]].filter((key) => theirs[b].has(key)).length;
      return shared > 0 && shared * 2 >= Math.max(ours[a].size, theirs[b].size);
    };
    return weave(before, after, match(before.length, after.length, isEdit), pairInOrder);
  }

  return (before, after, trail) => {
    const keys = [before, after].map((items) => items.map((item) => contentOf(item, trail)));
    return weave(
      before,
      after,
      matchEqual(keys[0], keys[1]),
      (ours, theirs) => pairEdited(ours, theirs, trail),
    );
  };
}

function matchEqual(before: string[], after: string[]): Match[] {
  const ids = new Map(before.map((key, index) => [key, index]));
  const later = new Set(after);
  // An item that only one list has can match nothing, and leaving it out saves most of the work.
  const ours = [...before.keys()].filter((index) => later.has(before[index]));
  const theirs = [...after.keys()].filter((index) => ids.has(after[index]));
  const [ourIds, theirIds] = [
    ours.map((index) => ids.get(before[index])),
    theirs.map((index) => ids.get(after[index])),
  ];
  return match(ours.length, theirs.length, (a, b) => ourIds[a] === theirIds[b]).map((
    [a, b],
  ) => [ours[a], theirs[b]]);
}

/** A longest common subsequence, or none if that is past the budget. */
function match(ours: number, theirs: number, isCommon: (a: number, b: number) => boolean): Match[] {
  const matches: Match[] = [];
  const spent = new Error();
  let budget = BUDGET;
  try {
    diffSequences(ours, theirs, (a, b) => {
      if (budget-- < 0) throw spent;
      return isCommon(a, b);
    }, (length, a, b) => {
      for (let offset = 0; offset < length; offset++) matches.push([a + offset, b + offset]);
    });
    return matches;
  } catch (error) {
    if (error !== spent) throw error;
    return [];
  }
}

/** The matched pairs, with whatever `pairGap` makes of the items between them. */
function weave(
  before: Part[],
  after: Part[],
  matches: Match[],
  pairGap: (ours: Part[], theirs: Part[]) => Pair[],
): Pair[] {
  return [...matches, [before.length, after.length]].flatMap(([a, b], index) => {
    const [lastA, lastB] = matches[index - 1] ?? [-1, -1];
    const gap = pairGap(before.slice(lastA + 1, a), after.slice(lastB + 1, b));
    return index < matches.length ? [...gap, [before[a], after[b]] as const] : gap;
  });
}

function pairInOrder(before: Part[], after: Part[]): Pair[] {
  return Array.from(
    { length: Math.max(before.length, after.length) },
    (_, index) => [before[index], after[index]],
  );
}
