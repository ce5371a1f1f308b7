import { alternativesOf, inputKeysOf, readsKey, type TagBody } from "../../core/tag.ts";
import { foldName, splitsOf } from "../../dataclass/cast/form_names.ts";
import { findModel } from "../../dataclass/model.ts";
import type { CellTarget, Columns } from "../events.ts";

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
    targetsOf: (name) => targetsAt(tag, name),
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

/** The places that the dotted path `name` leads to, inside a value of `holder`. */
function targetsAt(holder: TagBody, name: string): CellTarget[] {
  return alternativesOf(holder).flatMap((tag) => {
    const whole = childrenAt(tag, name);
    if (tag.fields && whole.length > 0) return whole;
    const nested = splitsOf(name).slice(0, tag.fields ? undefined : 1).flatMap(([key, rest]) =>
      childrenAt(tag, key).flatMap((child) =>
        !rest ? child : targetsAt(child.tag, rest).map(({ path, tag }) => ({
          path: [...child.path, ...path],
          tag,
        }))
      )
    );
    return nested.length > 0 ? nested : whole;
  });
}

function childrenAt(holder: TagBody, key: string): CellTarget[] {
  if (holder.fields) {
    const isExact = holder.fields.some((field) => readsKey(field, key));
    return holder.fields
      .filter((field) =>
        isExact ? readsKey(field, key) : inputKeysOf(field).map(foldName).includes(foldName(key))
      )
      .map(({ jsonKey, tag }) => ({ path: [jsonKey], tag }));
  }
  const tag = holder.family === "any"
    ? holder
    : holder.shape && holder.children().at(holder.family === "tuple" ? +key : -1);
  return tag ? [{ path: [key], tag }] : [];
}
