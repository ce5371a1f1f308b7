import type { Context } from "../core/context.ts";
import { fromWebForm } from "../core/forms.ts";
import {
  definedEntries,
  type Dictionary,
  isByName,
  isMap,
  isPlainObject,
} from "../core/objects.ts";
import { readUncast, readValue } from "../core/reading.ts";
import { defineTag, LENGTH_CHECKS, type TagBody, type TagSpec } from "../core/tag.ts";
import { MAX_ISSUES } from "../limits.ts";
import { CLOSE_OBJECT, OPEN_OBJECT } from "../notation/json.ts";
import { notesOf } from "../notation/json_notes.ts";
import { describe } from "../text/quote.ts";
import { str } from "./scalars/primitives.ts";

type Entries = [unknown, unknown][];

export function dict(keys: TagBody, values: TagBody): TagBody<object> {
  return mapping(keys, values, (entries) => new Map(entries), {
    name: `dict(${keys.name}, ${values.name})`,
    kind: "dict",
    holds: isMap,
  });
}

export function record(values: TagBody): TagBody<object> {
  // `fromEntries` defines its keys, so `__proto__` is as ordinary as any.
  return mapping(str, values, (entries): Dictionary => Object.fromEntries(entries), {
    name: `record(${values.name})`,
    kind: "record",
    holds: isPlainObject,
    read(parser, depth) {
      if (!parser.opens(OPEN_OBJECT, depth)) return readUncast(parser, depth);
      const result = {};
      for (let index = 0; parser.hasItem(index, CLOSE_OBJECT); index++) {
        parser.put(result, parser.key(), readValue(values, parser, depth + 1));
      }
      return result;
    },
  });
}

function mapping(
  keys: TagBody,
  values: TagBody,
  create: (entries: Entries) => object,
  identity: Pick<TagSpec<object>, "name" | "kind" | "holds" | "read">,
): TagBody<object> {
  // A record's keys are not declared as `t.str`, so a handler for that type leaves them alone.
  const castKey = (key: unknown, context: Context) =>
    identity.kind === "dict" ? context.cast(keys, key) : keys.cast(key, context);

  const tag: TagBody<object> = defineTag<object>({
    ...identity,
    shape: "mapping",
    checks: LENGTH_CHECKS,
    children: () => [keys, values],
    cast(given, context) {
      const value = fromWebForm(given);
      if (!isByName(value)) return context.refuse(tag, value);
      if (!context.descend()) return undefined;
      const start = context.findings.length;
      const entries: Entries = [];
      const seen = new Set<string>();
      const walk = context.walk();
      for (const [givenKey, givenValue] of definedEntries(value)) {
        const { faults, findings: { length: mark } } = context;
        if (faults >= MAX_ISSUES) break;
        const key = castKey(givenKey, context);
        if (context.faults === faults && seen.size === seen.add(walk.key(keys, key)).size) {
          context.fail("type", key, (shown) => `another key also casts to ${shown}`);
        }
        entries.push([
          key,
          context.castSpelt(values, givenValue, notesOf(value)?.spellings.get(givenKey)),
        ]);
        context.nest(mark, pathKey(givenKey));
      }
      context.checkRepeats(value);
      context.keepSecretsOf(value, start);
      context.depth--;
      return create(entries);
    },
    encode: (value, encoder) =>
      encoder.object(
        definedEntries(value).map(([key, item]) => {
          const name = encoder.keyText(keys, key);
          return [name, encoder.part(value, name, values, item)];
        }),
      ),
    key: (value, walk) =>
      `${identity.kind}(${
        definedEntries(value).map(([key, item]) =>
          `${walk.key(keys, key)}:${walk.key(values, item)}`
        )
          .sort()
      })`,
    show: (value, walk) =>
      `{${
        definedEntries(value).map(([key, item]) =>
          `${walk.show(keys, key)}: ${walk.show(values, item)}`
        )
          .join(", ")
      }}`,
    copy: (value, walk, convert) =>
      create(
        definedEntries(value)
          .map(([key, item]) => [walk.copy(keys, key, convert), walk.copy(values, item, convert)]),
      ),
    parts: (value, walk) =>
      definedEntries(value).map(([key, item]) => ({
        key: typeof key === "object" ? walk.show(keys, key) : pathKey(key),
        identity: walk.key(keys, key),
        tag: values,
        value: item,
      })),
    schema: (builder) => ({ type: "object", additionalProperties: values.schema(builder) }),
  });
  return tag;
}

function pathKey(key: unknown): string | number {
  return typeof key === "string" || typeof key === "number" ? key : describe(key);
}
