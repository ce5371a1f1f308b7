import { isObject } from "../core/objects.ts";
import { ANYTHING, checkOptions, FUNCTION } from "../core/options.ts";
import { defineTag, type TagBody } from "../core/tag.ts";
import { CastError, DefinitionError, messageOf } from "../errors.ts";
import { printable } from "../text/quote.ts";
import { any } from "./any.ts";
import { innerBodyOf } from "./wrappers.ts";

interface CustomSpec {
  readonly input?: unknown;
  cast(value: unknown): unknown;
  encode?(value: unknown): unknown;
}

export function custom(name: string, spec: CustomSpec): TagBody {
  checkOptions(spec, { input: ANYTHING, cast: FUNCTION, encode: FUNCTION }, "define t.custom");
  if (typeof name !== "string" || !spec.cast) {
    throw new DefinitionError("Cannot define t.custom: expected a name and { cast }");
  }
  const input = spec.input === undefined ? undefined : innerBodyOf(spec.input, "define t.custom");
  // Its type is unknown here, so a union recognises its values by their origin.
  const made = new WeakSet<object>();
  // A set compares its members during a cast, where what `encode` throws must be an issue.
  const encodeForKey = (value: unknown) => {
    try {
      return spec.encode!(value);
    } catch (cause) {
      const issue = { path: [], code: "handler", message: messageOf(cause), cause } as const;
      throw new CastError(`compare ${tag.name}`, [issue]);
    }
  };
  const tag: TagBody = defineTag({
    name: printable(name),
    family: "custom",
    definedBy: spec,
    isOpaque: true,
    isWrapper: !!input,
    converts: input ? "after" : "instead",
    children: () => input ? [input] : [],
    cast(given, context) {
      const { errorCount, scope: { isRecast } } = context;
      if (input ? isRecast || made.has(given as object) : isRecast && made.has(given as object)) {
        return given;
      }
      if (!input && (given === null || given === undefined)) return context.refuse(tag, given);
      const value = input ? context.cast(input, given) : given;
      if (context.errorCount !== errorCount) return undefined;
      try {
        const result = spec.cast(value);
        if (isObject(result)) made.add(result);
        return result ?? context.refuse(tag, value, { hint: `its cast returned ${result}` });
      } catch (error) {
        return context.reportThrown("type", error, value);
      }
    },
    holds: (value) => made.has(value as object),
    narrow: (value) => spec.encode && value !== null && value !== undefined ? tag : undefined,
    encode: (value, encoder) => encoder.value(input ?? any, spec.encode!(value)),
    key: (value, walk) => `custom(${walk.key(any, encodeForKey(value))})`,
    show: (value, walk) => `${tag.name}(${walk.show(any, spec.encode!(value))})`,
    copy: (value, walk, convert) => walk.copy(any, value, convert),
    schema: (builder) =>
      input && (spec.encode || builder.side === "input") ? input.schema(builder) : {},
  });
  return tag;
}
