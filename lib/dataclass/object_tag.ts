import { isPlainObject } from "../core/objects.ts";
import type { Part, TagBody } from "../core/tag.ts";
import { untyped } from "../tags/any.ts";
import { quote } from "../text/quote.ts";
import { classTag, encodeParts, fieldParts, showParts } from "./class_tag.ts";
import type { Model, Self } from "./model.ts";
import { objectSchema } from "./operations/schema.ts";

/** The tag of a `t.object`. It casts as a class does, but its values are plain objects. */
export function objectTag(model: Model): TagBody<Self> {
  const { fields, infos } = model.definition;
  const parts = (self: Self): Part[] => [
    ...fieldParts(fields.filter(({ name }) => self[name] !== undefined), self),
    ...Object.keys(self).filter((key) => !Object.hasOwn(infos, key))
      .map((key) => ({ key, tag: untyped, value: self[key], isExtra: true })),
  ];
  return classTag(model, {
    isPlainObject: true,
    holds: isPlainObject,
    narrow: undefined,
    equal: undefined,
    parts,
    encode: (self, encoder) => encodeParts(parts(self), self, encoder),
    key(self, walk) {
      const entries = parts(self).filter(({ field }) => field?.compare !== false)
        .map((part) => `${quote(`${part.key}`)}:${walk.key(part.tag, part.value)}`);
      return `object(${entries.sort()})`;
    },
    show: (self, walk) => `{${showParts(parts(self), walk, ": ").join(", ")}}`,
    copy: (self, walk, convert) =>
      Object.fromEntries(
        parts(self).filter(({ field }) => !(field?.writeOnly && convert.omitsWriteOnly))
          .map(({ key, tag, value }) => [key, walk.copy(tag, value, convert)]),
      ),
    schema: (builder) => objectSchema(model, builder),
  });
}
