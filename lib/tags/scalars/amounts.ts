import type { PendingIssue } from "../../core/pending_issues.ts";
import { alternativesOf, defineTag, isNumeric, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { stripUnit } from "../../notation/amounts.ts";
import { describe, quote } from "../../text/quote.ts";
import { wrapping } from "../wrappers.ts";

export function amount(unit: unknown, inner: TagBody): TagBody {
  const action = "Cannot define t.amount";
  if (typeof unit !== "string" || !/^(?![-+.,(\s])[^\p{N}]+(?<!\s)$/u.test(unit)) {
    throw new DefinitionError(
      `${action}: expected a unit such as "$" or "%", got ${describe(unit)}`,
    );
  }
  if (!alternativesOf(inner).every(isNumeric)) {
    throw new DefinitionError(`${action}: expected a number tag, got ${inner.name}`);
  }
  const { shortcut } = inner;
  const tag: TagBody = defineTag(wrapping(inner, `amount(${unit})`), {
    name: `amount(${quote(unit)}, ${inner.name})`,
    unit,
    shortcut: shortcut &&
      ((value, spelling, scope) => {
        const digits = typeof value === "string" ? usualDigits(value, unit) : value;
        const usual = shortcut(digits, spelling, scope);
        // A blank or a null word has no unit.
        return usual === null && digits !== value ? undefined : usual;
      }),
    cast(value, context) {
      if (typeof value !== "string") return context.cast(inner, value);
      const outcome = context.attempt(inner, stripUnit(value, unit, context.scope.locale) ?? value);
      const found = outcome.pending[0] as PendingIssue | undefined;
      // The user wrote the unit too, so the message shows it.
      return found?.code === "type"
        ? context.refuse(tag, value, { hint: found.hint })
        : context.adopt(outcome);
    },
    schema: inner.schema,
  });
  return tag;
}

/** `$3.50` or `3.50%` without its unit. Any other spelling is left for the shortcut to refuse. */
function usualDigits(text: string, unit: string): string {
  if (text.startsWith(unit)) return text.slice(unit.length);
  return text.endsWith(unit) ? text.slice(0, -unit.length) : text;
}
