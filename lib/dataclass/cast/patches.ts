// A class nested in a partial takes its defaults. A deep merge must not take those for changes.

import type { Context } from "../../core/context.ts";
import { type Dictionary, getOwn, isPlainObject } from "../../core/objects.ts";
import { bodyOf, defineTag, type TagBody } from "../../core/tag.ts";
import { optional } from "../../tags/wrappers.ts";
import type { Definition } from "../define/definition.ts";
import { findModel } from "../model.ts";
import { keyIn } from "./cast_field.ts";
import { readForm } from "./form.ts";

/** For an instance inside a patch, the values of the fields that its input left out. */
const filledIn = /* @__PURE__ */ new WeakMap<object, Dictionary>();

export function isFilledIn(instance: Dictionary, name: string): boolean {
  return filledIn.get(instance)?.[name] === instance[name];
}

export function isPatch(definition: Definition | undefined): boolean {
  return !!definition?.fields.some(({ info, isOptional }) =>
    isOptional && bodyOf(info.tag, "").isOpaque
  );
}

export function optionalInPatch(inner: TagBody): TagBody {
  const tag = optional(inner);
  return defineTag({
    ...tag,
    // It must see the input as it was given.
    isOpaque: true,
    cast(given, context) {
      const value = tag.cast(given, context);
      noteFilledIn(value, given, context);
      return value;
    },
  });
}

function noteFilledIn(value: unknown, given: unknown, context: Context): void {
  if (!isPlainObject(given) || !value || value === given) return;
  const self = value as Dictionary;
  const definition = findModel(value)?.definition;
  if (!definition) {
    return Object.keys(given).forEach((key) =>
      noteFilledIn(getOwn(self, key), given[key], context)
    );
  }
  const input = readForm(definition, given, context);
  const filled: Dictionary = {};
  for (const field of definition.fields) {
    const part = getOwn(input, keyIn(input, field));
    if (part === undefined) filled[field.name] = self[field.name];
    else noteFilledIn(self[field.name], part, context);
  }
  filledIn.set(self, filled);
}
