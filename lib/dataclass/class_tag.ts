import { onFirstUse } from "../core/codegen.ts";
import type { Context } from "../core/context.ts";
import { type Encoder, outputKeyOf } from "../core/encoder.ts";
import { fieldAsMarked } from "../core/marked_secrets.ts";
import { identityOf, isObject } from "../core/objects.ts";
import { defineTag, type Part, type TagBody } from "../core/tag.ts";
import type { Walk } from "../core/walk.ts";
import { untyped } from "../tags/any.ts";
import { compareSequences } from "../tags/sequences.ts";
import { isIdentifier, MASK, quote } from "../text/quote.ts";
import { castInput } from "./cast/input.ts";
import type { ResolvedField } from "./define/resolved_field.ts";
import { extraParts, keptKeysOf } from "./extras.ts";
import { generators } from "./generated/configure.ts";
import type { Model, Self } from "./model.ts";
import { objectSchema, recurringSchema } from "./operations/schema.ts";

/**
 * The tag that a dataclass offers, so that it can stand wherever a tag can. `t.object` gives
 * `overrides`.
 */
export function classTag(model: Model, overrides?: Partial<TagBody<Self>>): TagBody<Self> {
  const { Class, definition: { name, fields, options } } = model;
  const compared = fields.filter((field) => field.compare);

  /** The fields that are there, and then the unknown keys that were kept. */
  const parts = (self: Self): Part[] => [
    ...fieldParts(
      fields.filter((field) => !field.isOptional || self[field.name] !== undefined),
      self,
    ),
    ...extraParts(self),
  ];
  const encode = (self: Self, encoder: Encoder) => encodeParts(parts(self), self, encoder);

  const equal = (a: Self, b: Self, walk: Walk) =>
    compared.every(({ name, tag }) => walk.isEqual(tag, a[name], b[name])) &&
    walk.isEqual(untyped, keptKeysOf(a), keptKeysOf(b));

  const castSingleton = (value: unknown, context: Context) =>
    value instanceof Class
      ? value
      : context.refuse(tag, value, { hint: "a singleton: pass its instance" });
  const cast = (value: unknown, context: Context) => castInput(model, value, context);

  const own = () => tag;

  const tag: TagBody<Self> = defineTag<Self>({
    name,
    family: "class",
    definedBy: model,
    shape: "mapping",
    checks: [],
    isOpaque: true,
    fields,
    hasIdentity: !options.eq,
    children: () => fields.map((field) => field.tag),
    cast: options.singleton
      ? castSingleton
      : model.runsConstructor
      ? cast
      : onFirstUse(own, "cast", () => generators?.build(model, cast) ?? cast),
    holds: (value) => value instanceof Class,
    // An instance of a subclass has a tag of its own.
    narrow: (value) => isObject(value) && value.constructor === Class ? tag : undefined,
    encode: onFirstUse(own, "encode", () => generators?.encode(model.definition, encode) ?? encode),
    key(self, walk) {
      if (!options.eq) return identityOf(self);
      const own = compared.map((field) => walk.key(field.tag, self[field.name]));
      const kept = keptKeysOf(self);
      return `${identityOf(Class)}(${own})${kept ? walk.key(untyped, kept) : ""}`;
    },
    show: (self, walk) =>
      options.repr
        ? `${name}(${showParts(parts(self), walk).join(", ")})`
        : Object.prototype.toString.call(self),
    order() {
      if (!options.order) return undefined;
      const orders = compared.map((field) => field.tag.order()!);
      const valuesOf = (self: Self) => compared.map((field) => self[field.name]);
      return (a, b) => compareSequences(valuesOf(a), valuesOf(b), (index) => orders[index]);
    },
    copy: (self, walk, convert) => convert(self, walk),
    parts,
    equal: options.eq
      ? onFirstUse(own, "equal", () => generators?.equal(compared) ?? equal)
      : undefined,
    schema: (builder) =>
      builder.reference(
        tag,
        () => objectSchema(model, builder),
        () => recurringSchema(tag, builder),
      ),
    ...overrides,
  });
  return tag;
}

export function fieldParts(
  fields: readonly ResolvedField[],
  self: Self,
): Part[] {
  return fields.map((field) => ({
    key: field.name,
    tag: field.tag,
    value: self[field.name],
    field: fieldAsMarked(field, self),
  }));
}

export function encodeParts(parts: readonly Part[], self: Self, encoder: Encoder): unknown {
  return encoder.object(
    parts.filter(({ field }) => !field?.writeOnly).map(({ key, tag, value, field }) => {
      const jsonKey = field ? outputKeyOf(field, encoder.options.names) : key as string;
      return [jsonKey, encoder.part(self, jsonKey, tag, value, field)];
    }),
  );
}

export function showParts(parts: readonly Part[], walk: Walk, mark = "="): string[] {
  return parts.filter(isShown).map((part) =>
    `${labelOf(part)}${mark}${part.field?.secret ? MASK : walk.show(part.tag, part.value)}`
  );
}

export function isShown({ field }: Part): boolean {
  return (field as ResolvedField | undefined)?.info.repr !== false;
}

export function labelOf({ key }: Part): string {
  return isIdentifier(`${key}`) ? `${key}` : quote(`${key}`);
}
