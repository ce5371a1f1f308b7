// The paths that `--key` and `--ignore` name.

import { isKeyed } from "../../core/objects.ts";
import { scopeOfCall } from "../../core/scope.ts";
import {
  alternativesOf,
  fieldsOf,
  type FieldTraits,
  type Part,
  type TagBody,
} from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { foldName, splitsOf } from "../../dataclass/cast/form_names.ts";
import type { ResolvedField } from "../../dataclass/define/resolved_field.ts";
import { any } from "../../tags/any.ts";
import { startCast, startWalk } from "../../tags/start.ts";
import { printable, quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { commaList } from "../arguments.ts";
import { CliError } from "../exits.ts";
import type { Target } from "../model_file.ts";

/** The keys that lead to a value, with each field under its JSON key. Indexes are left out. */
export interface FieldPath {
  readonly keys: readonly string[];
  /** The field at its end, unless that is the key of a record or a kept one. */
  readonly field: FieldTraits | undefined;
}

/** Reads a list of dotted paths. A field's own key may hold a comma or a dot. */
export function readPaths(
  flag: "key" | "ignore",
  text: string,
  target: Target,
  keepsKeys: boolean,
): FieldPath[] {
  const isOne = fieldsOf(target.tag).some(({ name, jsonKey }) => text === name || text === jsonKey);

  function follow(tags: TagBody[], rest: string, keys: string[]): FieldPath {
    const holders = tags.flatMap(alternativesOf);
    const lists = holders.filter(({ shape }) => shape === "sequence");
    if (lists.length > 0 && lists.length === holders.length) {
      if (flag === "key") {
        throw new CliError(
          `--key: ${quote(keys.join("."))} is a list, so it has no one ${quote(rest)}`,
        );
      }
      return follow(lists.flatMap((list) => list.children()), rest, keys);
    }
    const fields = holders.flatMap(fieldsOf);
    const [key, after] =
      [[rest], ...splitsOf(rest)].find(([key]) => fields.some((field) => isCalled(field, key))) ??
        splitsOf(rest)[0] ?? [rest];
    const named = fields.filter((field) => isCalled(field, key));
    const open = holders.filter(({ kind, shape, fields }) =>
      kind === "any" || shape && (!fields || keepsKeys)
    );
    if (named.length === 0 && open.length === 0) {
      const suggestion = didYouMean(key, fields.map(({ jsonKey }) => jsonKey));
      throw new CliError(`--${flag}: ${holders[0].name} has no field ${quote(key)}${suggestion}`);
    }
    const path = { keys: [...keys, named[0]?.jsonKey ?? key], field: named[0] };
    const inner = named.length > 0
      ? named.map(({ tag }) => tag)
      : open.map((tag) => tag.fields || tag.shape !== "mapping" ? any : tag.children()[1]);
    return after ? follow(inner, after, path.keys) : path;
  }

  return (isOne ? [text] : commaList(text)).map((path) =>
    follow([target.tag], isOne ? path : path.replaceAll("[]", ""), [])
  );
}

function isCalled({ name, jsonKey }: FieldTraits, key: string): boolean {
  return key === name || key === jsonKey;
}

/** A field goes by its alias, as it does in the files. */
export function jsonKeyOf({ key, field }: Part): string | number {
  return field?.jsonKey ?? key;
}

/** Whether a trail ends at one of `paths`, at whatever indexes. */
export function endsAtAny(paths: readonly FieldPath[]): (trail: readonly Part[]) => boolean {
  const ends = new Set(paths.map(({ keys }) => JSON.stringify(keys)));
  const isItem = ({ key, identity }: Part) => typeof key === "number" && identity === undefined;
  return (trail) =>
    ends.has(
      JSON.stringify(trail.filter((part) => !isItem(part)).map((part) => `${jsonKeyOf(part)}`)),
    );
}

/** What lies at `path` in a record, under that path's name. It is secret if anything around it is. */
export function partAt(tag: TagBody, record: unknown, { keys }: FieldPath): Part {
  const walk = startWalk();
  let part: Part | undefined = { key: "", tag, value: record };
  let secret: FieldTraits | undefined;
  for (const key of keys) {
    const parts: Part[] | undefined = part &&
      walk.tagFor(part.tag, part.value).parts?.(part.value, walk);
    part = parts?.find((inner) => `${jsonKeyOf(inner)}` === key);
    if (part?.field?.secret) secret = part.field;
  }
  return {
    key: printable(keys.join(".")),
    tag: part?.tag ?? any,
    value: part?.value,
    field: secret ?? part?.field,
  };
}

/** The same in a record that was rejected, if that much of it can be cast. */
export function partOfBad(
  record: unknown,
  { keys, field }: FieldPath,
  options: CastOptions,
): Part | undefined {
  const valueIn = (holder: unknown, key: string) =>
    isKeyed(holder)
      ? Object.entries(holder).find(([name]) => foldName(name) === foldName(key))?.[1]
      : undefined;
  const given = keys.reduce(valueIn, record) ?? valueIn(record, keys.join(".")) ??
    valueIn(record, field?.name ?? "");
  const tag = field?.tag ?? any;
  const context = startCast(
    scopeOfCall({ locale: options.locale ?? (field as ResolvedField | undefined)?.locale }),
  );
  const value = context.run(tag.cast, given);
  return context.errorCount === 0 ? { key: "", tag, value } : undefined;
}
