import { alternativesOf, defineTag, type TagBody } from "../core/tag.ts";
import { parseJson } from "../notation/json.ts";
import { JsonError } from "../notation/json_errors.ts";
import type { Parsed } from "../notation/json_notes.ts";
import { wrapping } from "./wrappers.ts";

/** Parses JSON text, or gives the error that stopped it. */
export function tryParseJson(text: string): Parsed | JsonError {
  return tryParse(parseJson, text);
}

export function tryParse(parse: (text: string) => Parsed, text: string): Parsed | JsonError {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

export function json(inner: TagBody): TagBody {
  return defineTag(wrapping(inner, "json"), {
    cast(value, context) {
      if (typeof value !== "string") return context.cast(inner, value);
      const takesContainers = alternativesOf(inner).some((tag) =>
        tag.shape || tag.family === "any"
      );
      const isContainer = takesContainers && /^\s*[[{]/.test(value);
      if (inner.holds(value) && !isContainer) return context.cast(inner, value);
      const parsed = tryParseJson(value);
      if (!(parsed instanceof JsonError)) {
        return context.castWithSpelling(inner, parsed.value, parsed.spelling);
      }
      if (!isContainer || inner.holds(value)) return context.cast(inner, value);
      return context.fail(parsed.code, undefined, () => parsed.message);
    },
    schema: inner.schema,
  });
}
