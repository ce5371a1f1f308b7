import type { Context } from "../core/context.ts";
import type { Encoder } from "../core/encoder.ts";
import { identityOf } from "../core/identity.ts";
import { isObject } from "../core/objects.ts";
import { defineTag, type TagBody } from "../core/tag.ts";
import type { Walk } from "../core/walk.ts";
import { compareSequences } from "../tags/sequences.ts";
import { isIdentifier, MASK, quote } from "../text/quote.ts";
import { generateBuild, generateEncode } from "./cast/generate.ts";
import { castInput } from "./cast/input.ts";
import type { Model, Self } from "./model.ts";
import { objectSchema } from "./operations/schema.ts";

export type Encode = (self: Self, encoder: Encoder) => unknown;

/** The tag that a dataclass offers, so that it can stand wherever a tag can. */
export function classTag(model: Model): TagBody<Self> {
  const { Class, definition: { name, fields, options } } = model;
  const { prototype } = Class;
  const compared = fields.filter((field) => field.compare);

  const encodePlainly: Encode = (self, encoder) =>
    encoder.object(fields.map((field) => {
      const { jsonKey, tag, name } = field;
      return [jsonKey, encoder.part(self, jsonKey, tag, self[name], field)];
    }));
  let encode: Encode | undefined;

  const castSingleton = (value: unknown, context: Context) =>
    value instanceof Class ? value : context.refuse(tag, value, "a singleton: pass its instance");
  const castFirst = (value: unknown, context: Context) => {
    const general = (value: unknown, context: Context) => castInput(model, value, context);
    tag.cast = model.runsConstructor ? general : generateBuild(model, general);
    return tag.cast(value, context);
  };

  const tag: TagBody<Self> = defineTag<Self>({
    name,
    kind: model,
    shape: "mapping",
    checks: [],
    isOpaque: true,
    fields,
    hasIdentity: !options.eq,
    children: () => fields.map((field) => field.tag),
    cast: options.singleton ? castSingleton : castFirst,
    holds: (value) => value instanceof Class,
    // An instance of a subclass has a tag of its own.
    narrow: (value) =>
      isObject(value) && Object.getPrototypeOf(value) === prototype ? tag : undefined,
    encode: (self, encoder) => (encode ??= generateEncode(model, encodePlainly))(self, encoder),
    key: (self, walk) =>
      options.eq
        ? `${identityOf(Class)}(${compared.map((field) => walk.key(field.tag, self[field.name]))})`
        : identityOf(self),
    show: (self, walk) =>
      options.repr ? showFields(model, self, walk) : Object.prototype.toString.call(self),
    order() {
      if (!options.order) return undefined;
      const orders = compared.map((field) => field.tag.order()!);
      const valuesOf = (self: Self) => compared.map((field) => self[field.name]);
      return (a, b) => compareSequences(valuesOf(a), valuesOf(b), (index) => orders[index]);
    },
    copy: (self, walk, convert) => convert(self, walk),
    parts: (self) =>
      fields.map((field) => ({ key: field.name, tag: field.tag, value: self[field.name], field })),
    schema: (builder) => builder.reference(tag, () => objectSchema(model, builder)),
  });
  return tag;
}

function showFields({ definition }: Model, self: Self, walk: Walk): string {
  const shown = definition.fields.filter((field) => field.info.repr).map(({ name, tag, secret }) =>
    `${isIdentifier(name) ? name : quote(name)}=${secret ? MASK : walk.show(tag, self[name])}`
  );
  return `${definition.name}(${shown.join(", ")})`;
}
