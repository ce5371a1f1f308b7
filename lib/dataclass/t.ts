// The members of `t` that are made of classes, beside those of tags/t.ts.

import { CAST_RULES } from "../core/cast_options.ts";
import type { CastOptions, Infer, Input, Tag, TypeTag } from "../core/types.ts";
import { checkArity, expose } from "../tags/standard.ts";
import { innerBodyOf } from "../tags/wrappers.ts";
import { CLASS_OPTIONS, createDefinition } from "./define/definition.ts";
import type { Fields, NamedInput, ObjectOf } from "./field_types.ts";
import { type AnyClass, Model } from "./model.ts";
import { objectTag } from "./object_tag.ts";
import { structuredOutput as structuredOutputOf } from "./operations/structured_output.ts";
import type { ClassOptions } from "./types.ts";

export * from "../tags/t.ts";

/** What `t.object` makes. */
export interface ObjectTag<F> extends TypeTag<ObjectOf<F>, NamedInput<F>> {}

/** The options of `t.object`. */
export type ObjectOptions<F> =
  & CastOptions
  & Pick<ClassOptions<F, ObjectOf<F>>, "aliases" | "postInit" | "fieldHandlers">;

/** A plain object with these fields. It is cast as a class is, but has no name and no methods. */
export function object<F extends Fields<keyof F>>(
  fields: F,
  options?: ObjectOptions<NoInfer<F>>,
): ObjectTag<F> {
  checkArity("object", 2, arguments);
  const { aliases, postInit, fieldHandlers } = CLASS_OPTIONS;
  const rules = { ...CAST_RULES, aliases, postInit, fieldHandlers };
  const given = typeof options === "number" ? {} : options ?? {};
  const definition = createDefinition("object", fields, given, undefined, rules);
  return expose(new Model(class {} as AnyClass, definition, false, objectTag, true).tag);
}

/** `model` for a language model's strict mode: every key is required, and `null` means left out. */
export function structuredOutput<T extends Tag>(model: T): TypeTag<Infer<T>, Input<T>> {
  checkArity("structuredOutput", 1, arguments);
  return expose(structuredOutputOf(innerBodyOf(model)));
}
