// What can be said of a key that a model lacks, without showing its value.

import { getOwn, isObject } from "../core/objects.ts";
import type { Path } from "../errors.ts";
import { isIdentifier, quote } from "../text/quote.ts";

const TAGS: Record<string, string> = {
  string: "t.str",
  number: "t.bare(t.decimal)",
  boolean: "t.bool",
  array: "t.list(t.any)",
  object: "t.record(t.any)",
};

/** The JSON type of the value at `path` in a rejected record. */
export function typeAt(path: Path, input: unknown): string | undefined {
  const valueIn = (holder: unknown, key: Path[number]) =>
    isObject(holder) ? getOwn(holder, `${key}`) : undefined;
  const nested = path.reduce(valueIn, input);
  const value = nested === undefined ? valueIn(input, path.join(".")) : nested;
  if (value === undefined) return undefined;
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value === "bigint" ? "number" : typeof value;
}

/** A field that takes each of `types`, as a line of a model. */
export function fieldSource(key: string, types: ReadonlySet<string>): string {
  const tags = new Set(
    [...types].filter((type) => type !== "null").map((type) => TAGS[type] ?? "t.str"),
  );
  const present = tags.size === 1 ? [...tags][0] : "t.any";
  const tag = types.has("null") && tags.size === 1 ? `t.nullable(${present})` : present;
  return `${isIdentifier(key) ? key : quote(key)}: t.optional(${tag}),`;
}
