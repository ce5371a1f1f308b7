// Setting a part of a list or a record, as `APP_NODES__0__URL` or a second file does.

import {
  definedEntries,
  type Dictionary,
  isByName,
  isCollection,
  isPlainObject,
  setOwn,
} from "../core/objects.ts";
import { alternativesOf, readsKey, type TagBody } from "../core/tag.ts";
import { MAX_DEPTH } from "../limits.ts";
import { ensureNotes, notesOf } from "../notation/json_notes.ts";
import { type Entry, originAt } from "./entry.ts";
import { upperSnakeCase } from "./settings.ts";
import { parseEntry } from "./variable_text.ts";

/** Plain objects are merged key by key, at any depth. Any other value is replaced. */
export function mergeDeeply(before: Entry, after: Entry, depth = 0): Entry {
  if (!isPlainObject(before.value) || !isPlainObject(after.value) || depth > MAX_DEPTH) {
    return after;
  }
  const parts = partsOf(before);
  for (const [key, part] of partsOf(after)) {
    parts.set(key, parts.has(key) ? mergeDeeply(parts.get(key)!, part, depth + 1) : part);
  }
  return assemble(after, parts, {});
}

/**
 * `whole`, with the part that `segments` name set to the text of a variable. Returns `undefined` if
 * `tag` has no such part.
 */
export function setPart(
  whole: Entry,
  tag: TagBody,
  [segment, ...rest]: readonly string[],
  variable: Entry,
): Entry | undefined {
  if (segment === undefined) return parseEntry(tag, variable);
  const { value, error } = whole;
  const parts = partsOf(whole);
  const step = alternativesOf(tag).map((one) => findPart(one, segment, [...parts.keys()])).find(
    Boolean,
  );
  const part = step &&
    setPart(parts.get(step.key) ?? { ...whole, value: undefined }, step.tag, rest, variable);
  if (!part) return undefined;
  if (error || part.error) return error ? whole : part;
  const fail = (message: string): Entry => ({ ...variable, error: { code: "type", message } });
  if (value !== undefined && value !== null && !(step.isItem ? isCollection : isByName)(value)) {
    return fail("it sets a part of a value that has no such parts");
  }
  if (step.isItem && +step.key > parts.size) {
    return fail(`item ${parts.size} is missing; number the items from 0, with no gap`);
  }
  const { source, isMasked } = variable;
  const origin = {
    ...whole,
    source,
    isMasked: isMasked || whole.isMasked,
    isText: false,
    isHandled: false,
  };
  return assemble(origin, parts.set(step.key, part), step.isItem ? [] : {});
}

/** The key and the tag of the part that one segment of a variable's name stands for. */
function findPart(
  tag: TagBody,
  segment: string,
  keys: readonly string[],
): { key: string; tag: TagBody; isItem?: boolean } | undefined {
  const isNamed = (name: string) => name === segment || upperSnakeCase(name) === segment;
  if (tag.fields) {
    const field = tag.fields.find(({ name }) => isNamed(name));
    return field &&
      { key: keys.find((key) => readsKey(field, key)) ?? field.jsonKey, tag: field.tag };
  }
  const [first, second] = tag.children();
  if (tag.shape === "sequence") {
    const item = tag.family === "tuple" ? tag.children()[+segment] : first;
    return /^(?:0|[1-9]\d*)$/.test(segment) && item
      ? { key: segment, tag: item, isItem: true }
      : undefined;
  }
  if (tag.shape !== "mapping" || segment === "") return undefined;
  const known = [...keys, ...first.members?.map(String) ?? []].find(isNamed);
  return { key: known ?? (/[a-z]/.test(segment) ? segment : segment.toLowerCase()), tag: second };
}

function partsOf(whole: Entry): Map<string, Entry> {
  const { value } = whole;
  const entries = isByName(value)
    ? definedEntries(value)
    : isCollection(value)
    ? [...value].entries()
    : [];
  return new Map([...entries].map(([key, part]) => [`${key}`, {
    ...originAt(whole, key),
    value: part,
    spelling: notesOf(value as object)?.spellings.get(key),
  }]));
}

function assemble(origin: Entry, parts: Map<string, Entry>, value: object): Entry {
  for (const [key, part] of parts) {
    setOwn(value as Dictionary, key, part.value);
    if (part.spelling) {
      ensureNotes(value).spellings.set(Array.isArray(value) ? +key : key, part.spelling);
    }
  }
  return { ...origin, value, parts };
}
