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
