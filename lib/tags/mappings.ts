// A mapping's values are described apart from its cast, which a program that never names one can
// drop.

import { fromWebForm, isWebForm } from "../core/forms.ts";
import { definedEntries, isByName, isMap, isPlainObject } from "../core/objects.ts";
import { carrySecrets } from "../core/secrets.ts";
import {
  alternativesOf,
  type Behaviour,
  defineTag,
  LENGTH_CHECKS,
  TAG,
  type TagBody,
} from "../core/tag.ts";
import type { Walk } from "../core/walk.ts";
import { DefinitionError } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { notesOf } from "../notation/json_notes.ts";
import { describe } from "../text/quote.ts";
import { str } from "./scalars/primitives.ts";

interface MappingValues extends Behaviour<object> {
  readonly keys: TagBody;
  readonly values: TagBody;
  create(entries: [unknown, unknown][]): object;
}

export function dict(keys: TagBody, values: TagBody): TagBody<object> {
  return mapping(dictValues(keys, values), (key, context) => context.cast(keys, key));
}

export function record(values: TagBody, keys?: TagBody): TagBody<object> {
  if (
    keys && !alternativesOf(keys).every(({ valueType }) => valueType === "text") ||
    keys?.holds(null)
  ) {
    throw new DefinitionError(
      `Cannot define t.record: its keys must be strings, not ${keys!.name}; use t.dict`,
    );
  }
  const behaviour = {
    ...recordValues(values, keys),
    mapInner: (convert: (inner: TagBody) => TagBody) => record(convert(values), keys),
  };
  // Keys that are not declared as `t.str` are left alone by a handler for that type.
  return mapping(behaviour, keys ? (key, context) => context.cast(keys, key) : str.cast);
}

export function dictValues(keys: TagBody, values: TagBody): MappingValues {
  const identity = { name: `dict(${keys.name}, ${values.name})`, family: "dict", holds: isMap };
  return mappingValues(keys, values, (entries) => new Map(entries), identity);
}

export function recordValues(values: TagBody, keys?: TagBody): MappingValues {
  const identity = {
    name: `record(${keys ? `${keys.name}, ` : ""}${values.name})`,
    family: "record",
    holds: isPlainObject,
  };
  // `fromEntries` defines its keys, so `__proto__` is as ordinary as any.
  return mappingValues(keys ?? str, values, Object.fromEntries, identity);
}

function mapping(behaviour: MappingValues, castKey: TagBody["cast"]): TagBody<object> {
  const { keys, values, create } = behaviour;
  const tag: TagBody<object> = defineTag(behaviour, {
    cast(given, context) {
      if (context.scope.strict && isWebForm(given)) {
        return context.under({ isText: true }, () => tag.cast(given, context));
      }
      const value = fromWebForm(given);
      if (!isByName(value)) return context.refuse(tag, value);
      if (!context.descend()) return undefined;
      const start = context.pending.length;
      const entries: [unknown, unknown][] = [];
      const seen = new Set<string>();
      const walk = context.walk();
      for (
        const [givenKey, givenValue] of [...definedEntries(value), ...keptEntries(value, walk)]
      ) {
        const { errorCount, pending: { length: mark } } = context;
        if (errorCount >= MAX_ISSUES) break;
        // JSON has no other way to write a key than as text.
        const key = context.scope.strict && typeof givenKey === "string"
          ? context.under({ isText: true }, () => castKey(givenKey, context))
          : castKey(givenKey, context);
        if (context.errorCount === errorCount && seen.size === seen.add(walk.key(keys, key)).size) {
          context.fail("type", key, (shown = "…") => `another key also casts to ${shown}`);
        }
        const spelling = notesOf(value)?.spellings.get(givenKey);
        entries.push([key, context.castWithSpelling(values, givenValue, spelling)]);
        context.nest(mark, pathKey(givenKey));
      }
      context.checkRepeats(value);
      carrySecrets(value, {}, start, context);
      context.depth--;
      return create(entries);
    },
    schema(builder) {
      const checksKeys = tag.family === "record" && keys !== str &&
        builder.target !== "openapi-3.0";
      return {
        type: "object",
        ...checksKeys && { propertyNames: keys.schema(builder) },
        additionalProperties: values.schema(builder),
      };
    },
  });
  return tag;
}

function mappingValues(
  keys: TagBody,
  values: TagBody,
  create: MappingValues["create"],
  identity: Pick<TagBody, "name" | "family" | "holds">,
): MappingValues {
  const eachEntry = <Result>(value: object, use: (key: unknown, item: unknown) => Result) =>
    definedEntries(value).map(([key, item]) => use(key, item));
  return {
    ...identity,
    keys,
    values,
    create,
    shape: "mapping",
    checks: LENGTH_CHECKS,
    children: () => [keys, values],
    encode: (value, encoder) =>
      encoder.object(eachEntry(value, (key, item) => {
        const name = encoder.keyText(keys, key);
        return [name, encoder.part(value, name, values, item)];
      })),
    key(value, walk) {
      const entries = eachEntry(
        value,
        (key, item) => `${walk.key(keys, key)}:${walk.key(values, item)}`,
      );
      return `${identity.family}(${entries.sort()})`;
    },
    show(value, walk) {
      const entries = eachEntry(
        value,
        (key, item) => `${walk.show(keys, key)}: ${walk.show(values, item)}`,
      );
      return `{${entries.join(", ")}}`;
    },
    copy: (value, walk, convert) =>
      create(
        eachEntry(
          value,
          (key, item) => [walk.copy(keys, key, convert), walk.copy(values, item, convert)],
        ),
      ),
    parts: (value, walk) =>
      eachEntry(value, (key, item) => ({
        key: typeof key === "object" ? walk.show(keys, key) : pathKey(key),
        identity: walk.key(keys, key),
        tag: values,
        value: item,
      })),
  };
}

function pathKey(key: unknown): string | number {
  return typeof key === "string" || typeof key === "number" ? key : describe(key);
}

/** The unknown keys that an instance has kept, which are input as its fields are. */
function keptEntries(value: object, walk: Walk): [unknown, unknown][] {
  const parts = (value as { [TAG]?: TagBody })[TAG]?.parts?.(value, walk) ?? [];
  return parts.filter(({ isExtra }) => isExtra)
    .map(({ key, tag, value }) => [key, walk.copy(tag, value, (instance) => instance)]);
}
