// Tags that put a user's code, a fallback or another library's schema around a cast.

import { type Context, HALTED } from "../core/context.ts";
import { isObject } from "../core/objects.ts";
import type { SchemaBuilder } from "../core/schema.ts";
import { scopeForDefault } from "../core/scope.ts";
import { containsSecret, defineTag, someTag, type TagBody } from "../core/tag.ts";
import type { JsonSchema } from "../core/types.ts";
import { DefinitionError, formatIssue } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { JsonError } from "../notation/json_errors.ts";
import { describe, MASK, printable } from "../text/quote.ts";
import { untyped } from "./any.ts";
import { isFalseOrNull } from "./checks.ts";
import { tryParseJson } from "./json_text.ts";
import { startCast } from "./start.ts";
import { wrapping } from "./wrappers.ts";

export function preprocess(convert: (value: unknown) => unknown, inner: TagBody): TagBody {
  if (typeof convert !== "function") {
    throw new DefinitionError("Cannot define t.preprocess: expected a function, and then a tag");
  }
  return defineTag({
    ...wrapping(inner, "preprocess"),
    name: inner.name,
    definedBy: convert,
    isOpaque: true,
    converts: "before",
    cast(given, context) {
      if (context.scope.isRecast) return context.cast(inner, given);
      let value: unknown;
      try {
        value = convert(given);
        if (value instanceof Promise) isFalseOrNull(value, "t.preprocess");
      } catch (error) {
        return context.reportThrown("handler", error, given, { target: inner });
      }
      return context.cast(inner, value);
    },
  });
}

export function withFallback(inner: TagBody, fallback: unknown): TagBody {
  const action = "Cannot define t.catch";
  if (fallback === undefined) {
    throw new DefinitionError(`${action}: expected a tag, and then a fallback`);
  }
  const castFallback = (context: Context) => {
    const copy = context.walk().copy(untyped, fallback, (instance) => instance);
    return context.within(
      scopeForDefault(context.scope, undefined),
      () => context.castWithSpelling(inner, copy, undefined),
    );
  };
  if (!someTag(inner, ({ isOpaque }) => isOpaque)) {
    const context = startCast();
    castFallback(context);
    const [issue] = context.finish() ?? [];
    if (issue) throw new DefinitionError(`${action}: its fallback: ${formatIssue(issue)}`);
  }
  const tag: TagBody = defineTag({
    ...wrapping(inner, "catch"),
    fallback: { value: fallback },
    shortcut: inner.shortcut,
    cast(given, context) {
      if (given === undefined) return castFallback(context);
      const outcome = context.attempt(inner, given);
      // Where no loss is allowed, the value's own error says more than that of a loss would.
      const { exact, lossless } = context.scope;
      if (outcome.errorCount === 0 || outcome.errorCount >= HALTED || exact || lossless) {
        return context.adopt(outcome);
      }
      // Text in place of a whole object may be that object in JSON, secrets and all.
      context.lose(
        tag,
        containsSecret(inner) ? MASK : given,
        "its value, for which the fallback stands",
      );
      return castFallback(context);
    },
  });
  return tag;
}

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface ForeignSchema {
  readonly vendor: string;
  validate(
    value: unknown,
  ): { readonly value?: unknown; readonly issues?: readonly StandardIssue[] };
  readonly jsonSchema?: Record<"input" | "output", (options: { target: string }) => JsonSchema>;
}

export function fromStandard(schema: unknown): TagBody {
  const standard = (schema as { "~standard"?: ForeignSchema } | undefined)?.["~standard"];
  if (typeof standard?.validate !== "function") {
    throw new DefinitionError(
      `Cannot define t.standard: expected a Standard Schema, got ${describe(schema)}`,
    );
  }
  const validate = (value: unknown) => {
    const result = standard.validate(value);
    if (result instanceof Promise) isFalseOrNull(result, "the schema of t.standard");
    return result;
  };
  /**
   * A cell or a variable holds a number or an object as JSON text, which the schema may not expect.
   */
  const validateText = (text: string) => {
    const result = validate(text);
    const parsed = result.issues && tryParseJson(text);
    if (!parsed || parsed instanceof JsonError) return result;
    const second = validate(parsed.value);
    return second.issues && !isObject(parsed.value) && typeof parsed.value !== "number"
      ? result
      : second;
  };
  const tag: TagBody = defineTag({
    name: printable(`${standard.vendor}`),
    family: "standard",
    definedBy: schema as object,
    isOpaque: true,
    converts: "instead",
    cast(given, context) {
      if (context.scope.isRecast) return given;
      try {
        const { value, issues } = context.scope.isText && typeof given === "string"
          ? validateText(given)
          : validate(given);
        if (!issues) return value === undefined ? context.refuse(tag, undefined) : value;
        for (const issue of issues.slice(0, MAX_ISSUES)) reportForeign(issue, given, context);
      } catch (error) {
        return context.reportThrown("type", error, given);
      }
    },
    holds: () => false,
    schema: (builder) => foreignSchema(standard, tag, builder),
  });
  return tag;
}

function reportForeign(
  { message, path = [] }: StandardIssue,
  given: unknown,
  context: Context,
): void {
  const mark = context.pending.length;
  // Reported as a thrown error, so that the message is hidden if it quotes a secret.
  context.reportThrown("type", message, given);
  for (const segment of path.toReversed()) {
    const key = isObject(segment) ? segment.key : segment;
    context.nest(mark, typeof key === "number" ? key : String(key));
  }
}

/** The other library's JSON Schema, or one that allows any value if it has none. */
function foreignSchema(standard: ForeignSchema, tag: TagBody, builder: SchemaBuilder): JsonSchema {
  const target = builder.target === "openapi-3.1" ? "draft-2020-12" : builder.target;
  let text: string;
  try {
    const { $schema: _, ...schema } = standard.jsonSchema![builder.side]({ target });
    text = JSON.stringify(schema);
  } catch {
    return {};
  }
  if (!text.includes('"$ref":"#')) return JSON.parse(text);
  if (builder.isOpenApi) return {};
  // The schema's `$ref`s start from its own root, which is now a definition inside our schema.
  return builder.reference(
    tag,
    ($ref) => JSON.parse(text.replaceAll('"$ref":"#', () => `"$ref":"${$ref}`)),
  );
}
