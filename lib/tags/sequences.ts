import type { Context } from "../core/context.ts";
import { isCollection, isSet } from "../core/objects.ts";
import {
  type Behaviour,
  type Comparison,
  defineTag,
  LENGTH_CHECKS,
  type TagBody,
  type TagSpec,
} from "../core/tag.ts";
import { itemsOf } from "../core/trial.ts";
import type { Walk } from "../core/walk.ts";
import { DefinitionError } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { NOTES } from "../notation/json_notes.ts";
import { describe, quote } from "../text/quote.ts";

export function list(item: TagBody): TagBody<unknown[]> {
  const tag: TagBody<unknown[]> = defineTag<unknown[]>({
    ...arrayOf([item], () => item),
    name: `list(${item.name})`,
    family: "list",
    cast: (value, context) => castItems(tag, item, value, context),
    holds: Array.isArray,
    schema: (builder) => ({ type: "array", items: item.schema(builder) }),
  });
  return tag;
}

export function split(separator: unknown, item: TagBody): TagBody<unknown[]> {
  if (typeof separator !== "string" || separator === "") {
    throw new DefinitionError(
      `Cannot define t.split: expected a separator such as ",", got ${describe(separator)}`,
    );
  }
  const tag: TagBody<unknown[]> = defineTag(list(item), {
    name: `split(${quote(separator)}, ${item.name})`,
    separator,
    shortcut: item.shortcut && ((value, _spelling, scope) => {
      if (typeof value !== "string") return undefined;
      const items = splitText(value, separator).map((piece) =>
        item.shortcut!(piece, undefined, scope)
      );
      return items.includes(undefined) ? undefined : items;
    }),
    cast: (value, context) =>
      castItems(
        tag,
        item,
        typeof value === "string" ? splitText(value, separator) : value,
        context,
      ),
    schema: list(item).schema,
  });
  return tag;
}

export function splitText(text: string, separator: string): string[] {
  return text.trim() === "" ? [] : text.split(separator).map((piece) => piece.trim());
}

export function tuple(items: readonly TagBody[]): TagBody<unknown[]> {
  const array = arrayOf(items, (index) => items[index]);
  const tag: TagBody<unknown[]> = defineTag<unknown[]>({
    ...array,
    name: `tuple(${items.map((item) => item.name).join(", ")})`,
    family: "tuple",
    cast(value, context) {
      const given = isCollection(value) ? itemsOf(value, context) : undefined;
      if (given?.length !== items.length) return context.refuse(tag, given ?? value);
      if (!context.descend()) return undefined;
      const result = items.map((item, index) => context.castAt(given, index, item));
      context.depth--;
      return Object.freeze(result) as unknown[];
    },
    holds: (value) => Array.isArray(value) && value.length === items.length,
    copy: (value, walk, convert) => Object.freeze(array.copy(value, walk, convert)),
    schema(builder) {
      const schemas = items.map((item) => item.schema(builder));
      const keyword = builder.target === "draft-07" ? "items" : "prefixItems";
      // OpenAPI 3.0 cannot say which type has which position.
      const listed = builder.target === "openapi-3.0"
        ? { items: items.length > 0 ? { anyOf: schemas } : {} }
        : items.length > 0 && { [keyword]: schemas };
      return { type: "array", ...listed, minItems: items.length, maxItems: items.length };
    },
  });
  return tag;
}

export function set(item: TagBody, family: "set" | "frozenSet"): TagBody<Set<unknown>> {
  const create = (members: unknown[]) => family === "set" ? new Set(members) : freezeSet(members);
  const tag: TagBody<Set<unknown>> = defineTag(setValues(item, create), {
    name: `${family}(${item.name})`,
    family,
    cast(value, context) {
      const { errorCount } = context;
      const members = castItems(tag, item, value, context);
      if (members && context.errorCount === errorCount) {
        return create(distinct(item, members, context.walk()));
      }
    },
    schema: list(item).schema,
  });
  return tag;
}

export function setValues(
  item: TagBody,
  create = (members: unknown[]) => new Set(members),
): Behaviour<Set<unknown>> {
  const { encode } = list(item);
  return {
    name: `set(${item.name})`,
    shape: "sequence",
    checks: LENGTH_CHECKS,
    children: () => [item],
    holds: isSet,
    encode: (value, encoder) => encode!([...value], encoder),
    key: (value, walk) => `set(${[...value].map((member) => walk.key(item, member)).sort()})`,
    show: (value, walk) => `{${[...value].map((member) => walk.show(item, member)).join(", ")}}`,
    copy: (value, walk, convert) =>
      create([...value].map((member) => walk.copy(item, member, convert))),
  };
}

/** What lists and tuples share. */
function arrayOf(children: readonly TagBody[], tagAt: (index: number) => TagBody) {
  return {
    shape: "sequence",
    checks: LENGTH_CHECKS,
    children: () => children,
    encode(value, encoder) {
      const encoded = new Array(value.length);
      for (let index = 0; index < value.length; index++) {
        encoded[index] = encoder.part(value, index, tagAt(index), value[index]) ?? null;
      }
      return encoded;
    },
    equal(a, b, walk) {
      let index = a.length === b.length ? 0 : Infinity;
      while (index < a.length && walk.isEqual(tagAt(index), a[index], b[index])) index++;
      return index === a.length;
    },
    key: (value, walk) => `[${Array.from(value, (item, index) => walk.key(tagAt(index), item))}]`,
    show: (value, walk) =>
      `[${Array.from(value, (item, index) => walk.show(tagAt(index), item)).join(", ")}]`,
    order() {
      const orders = new Map(children.map((child) => [child, child.order()]));
      if ([...orders.values()].includes(undefined)) return undefined;
      return (a, b) => compareSequences(a, b, (index) => orders.get(tagAt(index))!);
    },
    copy: (value, walk, convert) =>
      value.map((item, index) => walk.copy(tagAt(index), item, convert)),
    parts: (value) => Array.from(value, (item, key) => ({ key, tag: tagAt(key), value: item })),
  } satisfies Partial<TagSpec<unknown[]>>;
}

function castItems(
  tag: TagBody,
  item: TagBody,
  value: unknown,
  context: Context,
): unknown[] | undefined {
  if (!Array.isArray(value) && !isCollection(value)) return context.refuse(tag, value);
  const given = itemsOf(value, context);
  if (!context.descend()) return undefined;
  const result = new Array(given.length);
  const { pending, scope, trial } = context;
  // A class has no shortcut, and where nothing else is in play its cast can be called at once.
  const isDirect = item.shortcut === undefined && scope.isPlain && trial === undefined &&
    !(NOTES in given);
  for (let index = 0; index < given.length && context.errorCount < MAX_ISSUES; index++) {
    const mark = pending.length;
    result[index] = isDirect
      ? item.cast(given[index], context)
      : context.castAt(given, index, item);
    if (isDirect && pending.length !== mark) context.nest(mark, index);
  }
  context.depth--;
  return result;
}

/** Drops each member that is equal by value to an earlier one. */
function distinct(item: TagBody, members: unknown[], walk: Walk): unknown[] {
  if (members.length < 2) return members;
  const seen = new Set<string>();
  return members.filter((member) => seen.size < seen.add(walk.key(item, member)).size);
}

function freezeSet(members: unknown[]): Set<unknown> {
  const refuse = {
    value() {
      throw new TypeError("Cannot change a frozen set");
    },
  };
  const methods = { add: refuse, delete: refuse, clear: refuse };
  return Object.freeze(Object.defineProperties(new Set(members), methods));
}

/** Item by item, and then the shorter first. */
export function compareSequences<Item>(
  a: ArrayLike<Item>,
  b: ArrayLike<Item>,
  orderAt: (index: number) => Comparison<Item>,
): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = orderAt(index)(a[index], b[index]);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}
