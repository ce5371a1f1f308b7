// Tags that hand their value on to one other tag.

import type { SchemaBuilder } from "../core/schema.ts";
import { isNullWord } from "../core/scope.ts";
import { bodyOf, type Comparison, defineTag, TAG, type TagBody } from "../core/tag.ts";
import type { JsonSchema } from "../core/types.ts";
import { DefinitionError } from "../errors.ts";

/** What a wrapper does unless it says otherwise: all that `inner` does. */
export function wrapping(inner: TagBody, family: string): TagBody {
  return defineTag({
    name: `${family}(${inner.name})`,
    family,
    isWrapper: true,
    checks: inner.checks,
    children: () => [inner],
    cast: (value, context) => context.cast(inner, value),
    holds: inner.holds,
    narrow: (value, walk) => walk.tagFor(inner, value),
    namesOtherClass: inner.namesOtherClass,
    order: inner.order,
    schema: inner.schema,
  });
}

/** A wrapper that also holds `empty`, which sorts first. */
function orEmpty(inner: TagBody, family: string, empty: null | undefined): TagBody {
  return defineTag({
    ...wrapping(inner, family),
    holds: (value) => value === empty || inner.holds(value),
    narrow: (value, walk) => value === empty ? undefined : walk.tagFor(inner, value),
    order() {
      const compare = inner.order();
      return compare &&
        ((a, b) => a === empty || b === empty ? +(a !== empty) - +(b !== empty) : compare(a, b));
    },
  });
}

export function nullable(inner: TagBody): TagBody {
  const { shortcut } = inner;
  const refusesBlank = isSimpleScalar(inner) && !inner.holds("");
  return defineTag(orEmpty(inner, "nullable", null), {
    shortcut: (value, spelling, scope) =>
      value === null || scope && isNullWord(value, scope) || value === "" && refusesBlank
        ? null
        : shortcut?.(value, spelling, scope),
    cast(value, context) {
      if (value === null || isNullWord(value, context.scope)) return null;
      if (typeof value !== "string" || value.trim() !== "") return context.cast(inner, value);
      const outcome = context.attempt(inner, value);
      // A class would take a blank for its first field.
      const isTaken = outcome.errorCount === 0 && !(TAG in Object(outcome.value));
      return isTaken ? context.adopt(outcome) : null;
    },
    mapInner: inner.fields || inner.mapInner ? (convert) => nullable(convert(inner)) : undefined,
    schema: (builder) => orNull(inner.schema(builder), builder),
  });
}

/** A number, a date, a word or a string, which takes a blank only if it holds one. */
function isSimpleScalar(tag: TagBody): boolean {
  return !!tag.shortcut && !tag.fallback && tag.family !== "union" &&
    (!tag.isWrapper || isSimpleScalar(tag.children()[0]));
}

/** OpenAPI 3.0 has no type for `null`, and its `nullable` counts only beside a `type`. */
function orNull(schema: JsonSchema, { target }: SchemaBuilder): JsonSchema {
  if (target !== "openapi-3.0") return { anyOf: [schema, { type: "null" }] };
  if (!schema.type) return { anyOf: [schema, { type: "object", nullable: true, enum: [null] }] };
  return {
    ...schema,
    nullable: true,
    ...Array.isArray(schema.enum) && { enum: [...schema.enum, null] },
  };
}

export function optional(inner: TagBody): TagBody {
  return defineTag(orEmpty(inner, "optional", undefined), {
    shortcut: inner.shortcut,
    cast: (value, context) => value === undefined ? undefined : context.cast(inner, value),
    schema: inner.schema,
  });
}

/** The body of a tag that a user passed to build another with. */
export function innerBodyOf(tag: unknown, action = "build a tag"): TagBody {
  const body = bodyOf(tag, action);
  if (body.family !== "optional") return body;
  throw new DefinitionError(
    `Cannot ${action}: t.optional must be the outermost tag of a field; inside another tag, leave it out or use t.nullable`,
  );
}

export function lazy(getTag: unknown): TagBody {
  if (typeof getTag !== "function") {
    throw new DefinitionError("Cannot define t.lazy: expected a function that returns a tag");
  }
  let resolved: TagBody | undefined;
  let compare: Comparison<unknown> | undefined;
  const target = () => resolved ??= innerBodyOf(getTag(), "resolve t.lazy");
  return defineTag({
    name: "lazy",
    isWrapper: true,
    isOpaque: true,
    children: () => [target()],
    namesOtherClass: (current, changes) => !!target().namesOtherClass?.(current, changes),
    mapInner: (convert) => lazy(() => convert(target())),
    // Recursion always passes through here, so this is where a union's trial saves its work.
    cast(value, context) {
      try {
        target();
      } catch (error) {
        return context.reportThrown("type", error);
      }
      return context.trial
        ? context.trial.castOnce(resolved!, value, context)
        : context.cast(resolved!, value);
    },
    holds: (value) => target().holds(value),
    narrow: (value, walk) => walk.tagFor(target(), value),
    // The target may not exist yet, so whether it has an order is found out on first use.
    order: () => (a, b) => {
      compare ??= target().order();
      if (compare) return compare(a, b);
      throw new DefinitionError(`Cannot compare values of ${target().name}: it has no order`);
    },
    schema(builder) {
      const build = () => target().schema(builder);
      // A dataclass makes its own reference.
      if (target().fields) return build();
      return target() === builder.root && !builder.isOpenApi
        ? { $ref: "#" }
        : builder.reference(target(), build);
    },
  });
}

export function withoutOptional(tag: TagBody): TagBody {
  return tag.family === "optional" ? tag.children()[0] : tag;
}
