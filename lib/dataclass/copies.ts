import type { Dictionary } from "../tags/objects.ts";
import type { Converter } from "../tags/tag.ts";
import { copyOf } from "../tags/values.ts";
import { modelOfInstance } from "./model.ts";

function copyFields(instance: object, convert: Converter): [string, unknown][] {
  const parts = modelOfInstance(instance).tag.parts!(instance as Dictionary);
  return parts.map(({ key, tag, value }) => [key as string, copyOf(tag, value, convert)]);
}

export function asDict(instance: object, force: boolean): Dictionary {
  const convert: Converter = (nested) => {
    const isKept = !force && modelOfInstance(nested).definition.options.asDictIgnoredWhenNested;
    return isKept ? nested : asDict(nested, force);
  };
  return Object.fromEntries(copyFields(instance, convert));
}

export function asTuple(instance: object): unknown[] {
  return copyFields(instance, asTuple).map(([, value]) => value);
}
