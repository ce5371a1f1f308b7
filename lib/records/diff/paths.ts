// Follows a path, such as `items.*["app.io/rev"]`, through a value. A path stays text, and is used
// up key by key, since only the keys can tell whether `a.b` is one of them or two.

import type { Part, TagBody } from "../../core/tag.ts";
import { startWalk } from "../../tags/start.ts";

const STEP =
  /^(?:\[(?:("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u\p{AHex}{4})*")|'([^']*)'|([^\]]*))\]|([^][^.[]*))\.?/u;

/** The first key of a path, or `undefined` for a wildcard, and what follows it. */
export function firstStep(path: string): [key: string | undefined, rest: string] {
  const [step = "", json, quoted, bracketed, bare] = STEP.exec(path) ?? [];
  const word = bracketed ?? bare;
  const key = json ? JSON.parse(json) : quoted ?? (word === "*" || word === "" ? undefined : word);
  return [key, path.slice(step.length)];
}

/** What is left of `path` after `key`, if it starts with that key. */
export function afterKey(path: string, key: string, takesWildcard = true): string | undefined {
  const next = path[key.length];
  if (key !== "" && path.startsWith(key) && (next === undefined || next === "." || next === "[")) {
    return path.slice(key.length + (next === "." ? 1 : 0));
  }
  const [first, rest] = firstStep(path);
  return first === key || first === undefined && takesWildcard ? rest : undefined;
}

/** A field goes by its alias, as it does in the files. */
export function jsonKeyOf({ key, field }: Part): string | number {
  return field?.jsonKey ?? key;
}

export function isListItem({ key, identity }: Part): boolean {
  return typeof key === "number" && identity === undefined;
}

function afterPart(path: string, part: Part, takesWildcard = true): string | undefined {
  return afterKey(path, `${jsonKeyOf(part)}`, takesWildcard) ??
    (part.field && afterKey(path, part.field.name, false));
}

/** What is left of `paths` inside `part`. A path need not mention a list's indexes. */
export function remainingPaths(paths: readonly string[], part: Part): string[] {
  const rests = paths.flatMap((path) => path && afterPart(path, part)) as (string | undefined)[];
  return [...new Set([...rests, ...isListItem(part) ? paths : []])].filter((rest) =>
    rest !== undefined
  );
}

export function partsOf({ tag, value }: Pick<Part, "tag" | "value">): Part[] {
  const walk = startWalk();
  return walk.tagFor(tag, value).parts?.(value, walk) ?? [];
}

/** Whether `holder` has anything at `path`. */
export function reaches(holder: Part, path: string): boolean {
  return path === "" ||
    partsOf(holder).some((part) =>
      remainingPaths([path], part).some((rest) => reaches(part, rest))
    );
}

/** The parts that lead to the one value at `path`, or `"list"` if a list is in the way. */
export function trailTo(holder: Part, path: string): Part[] | "list" | undefined {
  const parts = partsOf(holder);
  for (const part of parts) {
    const rest = afterPart(path, part, false);
    const inner = rest ? trailTo(part, rest) : rest === "" ? [] : undefined;
    if (inner) return inner === "list" ? inner : [part, ...inner];
  }
  return Array.isArray(holder.value) ? "list" : undefined;
}

/** The value at `path`, under the keys that lead to it. It is secret if anything around it is. */
export function partAt(holder: Part, path: string): Part {
  const trail = trailTo(holder, path);
  if (!Array.isArray(trail)) return { key: path, tag: holder.tag, value: undefined };
  const { tag, value, field } = trail.at(-1)!;
  return {
    key: trail.map(jsonKeyOf).join("."),
    tag,
    value,
    field: trail.find((part) => part.field?.secret)?.field ?? field,
  };
}

/** A whole record, as the part that paths start from. */
export function rootPart(tag: TagBody, record: unknown): Part {
  return { key: "", tag, value: record };
}
