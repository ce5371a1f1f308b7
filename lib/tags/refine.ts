import type { Context } from "../core/context.ts";
import { isInvalidResult } from "../core/handlers.ts";
import { checkOptions, FUNCTION } from "../core/options.ts";
import { defineTag, type TagBody } from "../core/tag.ts";
import type { RefineOptions } from "../core/types.ts";
import { withChecks } from "./check_schemas.ts";
import {
  castMessageOf,
  CHECK_OPTIONS,
  checkedShortcut,
  checksOf,
  reword,
  runChecks,
} from "./checks.ts";
import { wrapping } from "./wrappers.ts";

export function refine(inner: TagBody, options: RefineOptions): TagBody {
  const action = "define t.refine";
  checkOptions(options, { ...CHECK_OPTIONS, transform: FUNCTION }, action);
  const checks = checksOf(options, inner, action);
  const castMessage = castMessageOf(options, inner);
  const { transform, validate } = options;

  function applyTransform(value: unknown, context: Context): unknown {
    try {
      const result = transform!(value);
      if (!isInvalidResult(inner, result) && result !== null) return result;
      return context.fail("handler", undefined, () => `its transform returned ${result}`);
    } catch (error) {
      return context.reportThrown("handler", error, value);
    }
  }

  return defineTag(wrapping(inner, "refine"), {
    name: inner.name,
    definedBy: options,
    isOpaque: !!(transform ?? validate),
    shortcut: transform ? undefined : checkedShortcut(inner.shortcut, checks),
    cast(given, context) {
      const { errorCount, scope, pending: { length: mark } } = context;
      let value = context.cast(inner, given);
      if (castMessage !== undefined) reword(castMessage, mark, context);
      if (context.errorCount !== errorCount || value === null) return value;
      if (transform && !scope.isRecast) value = applyTransform(value, context);
      runChecks(checks, value, errorCount, context);
      return value;
    },
    // The checks are of the transformed value, which the input need not pass.
    schema: (builder) =>
      transform && builder.side === "input"
        ? inner.schema(builder)
        : withChecks(inner.schema(builder), options),
  });
}
