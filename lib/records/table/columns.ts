import { alternativesOf, inputKeysOf, type TagBody } from "../../core/tag.ts";
import { foldName, splitsOf } from "../../dataclass/cast/form_names.ts";
import { findModel } from "../../dataclass/model.ts";
import type { Columns } from "../events.ts";

/** The names that a tag's classes read. They match ignoring case, and all that follows a dot. */
export function columnsOf(tag: TagBody): Columns {
  const classes = alternativesOf(tag).flatMap((one) => findModel(one)?.definition ?? []);
  const names = classes.flatMap(({ fields }) => fields.flatMap(inputKeysOf));
  const known = new Set(names.map(foldName));
  const required = classes.map(({ fields }) => fields.filter((field) => field.isRequired));
  return {
    names,
    positions: classes.length === 1
      ? classes[0].positions.map(({ jsonKey }) => jsonKey)
      : undefined,
    hasRequired: classes.length > 0 && required.every((fields) => fields.length > 0),
    isKnown: (name) => keysIn(name).some((key) => known.has(key)),
    tagsOf: (name) => tagsAt(tag, name),
    isComplete(header) {
      const given = new Set(header.flatMap(keysIn));
      return required.some((fields) =>
        fields.every((field) => inputKeysOf(field).some((key) => given.has(foldName(key))))
      );
    },
  };
}

/** The keys that a column's name may belong to: `customer.name` and `customer`. */
function keysIn(name: string): string[] {
  return [name, ...splitsOf(name).map(([key]) => key)].map(foldName);
}

/** The tags at the dotted path `name` inside a value of `holder`. */
function tagsAt(holder: TagBody, name: string): TagBody[] {
  const childrenAt = (tag: TagBody, key: string): readonly TagBody[] => {
    if (tag.fields) {
      return tag.fields.filter((field) => inputKeysOf(field).map(foldName).includes(foldName(key)))
        .map(({ tag }) => tag);
    }
    if (tag.kind === "tuple") return tag.children().slice(+key, +key + 1);
    return tag.shape ? tag.children().slice(-1) : [];
  };
  return alternativesOf(holder).flatMap((tag) => {
    const splits = tag.fields ? splitsOf(name) : splitsOf(name).slice(0, 1);
    const nested = splits.flatMap(([key, rest]) =>
      childrenAt(tag, key).flatMap((child) => rest ? tagsAt(child, rest) : [child])
    );
    const whole = childrenAt(tag, name);
    return nested.length > 0 && (!tag.fields || whole.length === 0) ? nested : whole;
  });
}
