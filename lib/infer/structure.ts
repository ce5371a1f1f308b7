// Whether the objects at one place are a record, a union or a class.

import { holdsTable, isDataKey } from "./key_words.ts";
import { isPlural } from "./names.ts";
import { familyOf } from "./scalars/kinds.ts";
import { MAX_FIELDS, type Members, type Objects, type Shape } from "./shape.ts";

/** For each key, how many of the objects have it, and roughly what it holds. */
export type Survey = Map<string, { count: number; readonly holds: Set<string> }>;

export function survey(groups: readonly Members[]): Survey {
  const found: Survey = new Map();
  for (
    const [key, { count, scalars, items, objects }] of groups.flatMap(({ shapes }) => [...shapes])
  ) {
    if (!found.has(key)) found.set(key, { count: 0, holds: new Set() });
    const member = found.get(key)!;
    member.count += count;
    if (scalars.texts.size > 0) member.holds.add("string");
    for (const kind of scalars.bare) if (kind !== "null") member.holds.add(familyOf(kind));
    if (items) member.holds.add("list");
    if (objects) member.holds.add("object");
  }
  return found;
}

/**
 * Why the objects at `key` are a record, if they are: their keys are plainly `data`, or they are a
 * `table` of free names, under any of which a string of digits may be an id.
 */
export function whyRecord({ groups, count }: Objects, key: string): "data" | "table" | undefined {
  if (groups.some(({ values }) => values)) return "table";
  const members = survey(groups);
  const names = [...members.keys()].filter((key) => !isDataKey(key));
  if (names.length === 0) return "data";
  const types = new Set([...members.values()].flatMap(({ holds }) => [...holds]));
  if (holdsTable(key) && (types.size <= 1 || /headers|labels/i.test(key))) return "table";
  if (types.size > 1) return undefined;
  const shapes = groups.flatMap(({ shapes }) => [...shapes.values()]);
  const isOneFamily = new Set(shapes.flatMap(({ scalars }) => [...scalars.families])).size <= 1;
  const isMostlyData = names.length <= Math.max(2, members.size / 10) &&
    names.length * 2 < members.size && isOneFamily;
  const isRare = (member: { count: number }) => member.count * 2 <= count;
  const isSparse = members.size >= 5 && members.size * 2 > Math.min(count, 40) &&
    [...members.values()].every(isRare) &&
    !findVariants(groups);
  const isHuge = members.size > MAX_FIELDS && count === 1;
  return isMostlyData || isSparse || isHuge || isPlural(key) && holdAlikeObjects(shapes)
    ? "table"
    : undefined;
}

/** Whether there are several, and all hold objects with the same keys. */
function holdAlikeObjects(shapes: Shape[]): boolean {
  const keysOf = ({ objects }: Shape) => objects && [...survey(objects.groups).keys()].join();
  const [first] = shapes.map(keysOf);
  return shapes.length > 1 && !!first && shapes.every((shape) => keysOf(shape) === first);
}

/** The objects that have one of `values` at the `key` which tells them from the others. */
export interface Variant {
  readonly key: string;
  readonly values: string[];
  readonly groups: Members[];
}

/**
 * Picks the objects whose keys are compared: those of some groups, or those at one of their keys.
 */
type View = (groups: readonly Members[]) => readonly Members[];

/**
 * The classes of a union, if some key's value goes with the other keys that an object has, or with
 * the keys of a sibling such as `payload`.
 */
export function findVariants(groups: readonly Members[]): Variant[] | undefined {
  const keys = [...groups[0].kinds.keys()].filter((key) =>
    groups.every(({ kinds }) => kinds.has(key))
  );
  if (keys.length === 0) return undefined;
  const siblings = [...survey(groups)].filter(([key, { holds }]) =>
    holds.has("object") && !holdsTable(key)
  );
  const views = siblings.map(([sibling]): View => (groups) =>
    groups.flatMap(({ shapes }) => shapes.get(sibling)?.objects?.groups ?? [])
  );
  for (const view of [undefined, ...views]) {
    for (const key of keys) {
      const variants = groupByKeys(groups, key, view ?? ((own) => own));
      const seen = variants.map(({ groups }) => view?.(groups) ?? groups);
      if (variants.length > 1 && areDistinct(seen, view !== undefined)) return variants;
    }
  }
}

/** The values of `key` share a variant where their objects have the same keys. */
function groupByKeys(groups: readonly Members[], key: string, view: View): Variant[] {
  const byKeys = new Map<string, Variant>();
  for (const value of new Set(groups.map(({ kinds }) => kinds.get(key)!))) {
    const own = groups.filter(({ kinds }) => kinds.get(key) === value);
    const keys = JSON.stringify([...survey(view(own)).keys()].sort());
    const { values = [], groups: others = [] } = byKeys.get(keys) ?? {};
    byKeys.set(keys, { key, values: [...values, value], groups: [...others, ...own] });
  }
  return [...byKeys.values()];
}

/** Keys that come and go within a variant are only optional. Those that go with it count. */
function areDistinct(variants: (readonly Members[])[], isSibling: boolean): boolean {
  const surveys = variants.map(survey);
  const totals = variants.map((groups) => groups.reduce((sum, { count }) => sum + count, 0));
  const telling = surveys.map((keys, index) =>
    [...keys.keys()].filter((key) =>
      keys.get(key)!.count === totals[index] && surveys.some((other) => !other.has(key))
    )
  );
  const share = new Set(telling.flat()).size /
    new Set(surveys.flatMap((keys) => [...keys.keys()])).size;
  const areProven =
    telling.filter((keys, index) => keys.length > 0 && totals[index] >= 5).length > 1;
  // Where the keys are data, as labels are, they differ between any two objects.
  const areNames = telling.flat().every((key) => !isDataKey(key));
  return isSibling
    ? areNames && share >= (areProven ? 0.25 : 0.5)
    : share >= (areProven ? 0.1 : 0.25);
}

/** Whether two places hold the same sort of object: nearly the same keys, with the same types. */
export function areAlike(ours: Survey, theirs: Survey): boolean {
  const [fewer, more] = ours.size < theirs.size ? [ours, theirs] : [theirs, ours];
  if (fewer.size < more.size * 0.8) return false;
  const shared = [...fewer.keys()].filter((key) => more.has(key));
  const agree = (key: string) => {
    const [a, b] = [ours.get(key)!.holds, theirs.get(key)!.holds];
    return new Set([...a, ...b]).size === Math.max(a.size, b.size);
  };
  return shared.length >= (fewer.size + more.size - shared.length) * 0.8 && shared.every(agree);
}
