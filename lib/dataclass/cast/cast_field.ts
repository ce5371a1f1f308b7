import type { Context } from "../../core/context.ts";
import { runHandler } from "../../core/handlers.ts";
import { type Dictionary, getOwn } from "../../core/objects.ts";
import { DEFAULT_SCOPE, recastScope, scopeForDefault } from "../../core/scope.ts";
import { inputKeysOf } from "../../core/tag.ts";
import { MissingFieldHandler } from "../../errors.ts";
import { notesOf } from "../../notation/json_notes.ts";
import { reword, runChecks } from "../../tags/checks.ts";
import { printable, quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Self } from "../model.ts";

/** The key under which `input` has a field, or should have had it. */
export function keyIn(input: Dictionary, field: ResolvedField): string {
  const { name, jsonKey, from } = field;
  if (jsonKey === name && !from || getOwn(input, jsonKey) !== undefined) return jsonKey;
  if (!from) return Object.hasOwn(input, name) ? name : jsonKey;
  return inputKeysOf(field).find((key) => getOwn(input, key) !== undefined) ?? jsonKey;
}

/** A key besides `key` under which `input` has the field too. */
function secondKeyIn(input: Dictionary, field: ResolvedField, key: string): string | undefined {
  const isSecond = (other: string) => other !== key && getOwn(input, other) !== undefined;
  return isSecond(field.name) ? field.name : field.from?.find(isSecond);
}

/** Finds a field's value in `input`, and casts it. */
export function readField(
  field: ResolvedField,
  input: Dictionary,
  self: Self,
  context: Context,
): unknown {
  const key = keyIn(input, field);
  if (!field.info.init) return castField(field, key, undefined, self, context);
  const second = secondKeyIn(input, field, key);
  if (second === undefined) {
    context.spelling = notesOf(input)?.spellings.get(key);
    const result = castField(field, key, getOwn(input, key), self, context);
    context.spelling = undefined;
    return result;
  }
  context.failAt(key, field, "type", `also given as ${quote(second)}; use one of the two`);
}

/**
 * Takes one value through the steps of its field: default, handler or cast, and checks. A field
 * that fails is left `undefined`, which is how those that depend on it can tell.
 */
export function castField(
  field: ResolvedField,
  key: string,
  input: unknown,
  self: Self,
  context: Context,
): unknown {
  const given =
    input === null && context.scope.omitsNulls && !field.isRequired && !field.tag.holds(null)
      ? undefined
      : input;
  const { errorCount, score, pending: { length: mark } } = context;
  const result = given === undefined && field.freshDefault
    ? castDefault(field, self, context)
    : convert(field, given, self, context);
  // A union judges its members by the input, of which a default is no part.
  if (given === undefined) context.score = score;
  return settleField(field, key, result, mark, errorCount, context);
}

/** Casts a value taken from an instance, which has been through its handlers already. */
export function castHandled(
  field: ResolvedField,
  value: unknown,
  self: Self,
  context: Context,
): unknown {
  return context.within(
    recastScope(context.scope),
    () => castField({ ...field, handler: undefined }, field.name, value, self, context),
  );
}

/** `readField`, for an input that is an instance of another class, such as a partial. */
export function readHandled(
  field: ResolvedField,
  input: Dictionary,
  self: Self,
  context: Context,
): unknown {
  const value = field.info.init && !field.info.calculated ? getOwn(input, field.name) : undefined;
  return value === undefined
    ? readField(field, input, self, context)
    : castHandled(field, value, self, context);
}

/** Checks a result, and files what was found since `mark` under `key`. */
export function settleField(
  field: ResolvedField,
  key: string,
  result: unknown,
  mark: number,
  errorCount: number,
  context: Context,
): unknown {
  if (field.castMessage !== undefined) reword(field.castMessage, mark, context);
  if (field.checks.length > 0) runChecks(field.checks, result, errorCount, context);
  context.nest(mark, key, field);
  return context.errorCount === errorCount ? result : undefined;
}

function castDefault(field: ResolvedField, self: Self, context: Context): unknown {
  const { scope } = context;
  let value: unknown;
  try {
    value = field.freshDefault!();
  } catch (error) {
    return context.reportThrown("handler", error);
  }
  if (value === undefined) return context.refuse(field.tag, value);
  if (scope === DEFAULT_SCOPE && !field.locale) return convert(field, value, self, context);
  return context.within(
    scopeForDefault(scope, field.locale),
    () => convert(field, value, self, context),
  );
}

function convert(field: ResolvedField, value: unknown, self: Self, context: Context): unknown {
  const { tag, handler, info } = field;
  if (info.calculated && !handler) {
    throw new MissingFieldHandler(
      `Cannot cast ${printable(info.name)}: a calculated field needs a field handler`,
    );
  }
  if (value === undefined && field.isRequired) return context.refuse(tag, value);
  const staysAbsent = value === undefined &&
    (!handler || field.isOptional && info.init && !info.calculated);
  if (info.skipTypecasting || staysAbsent) return value;
  if (field.mayBecomeMissing && !handler) {
    const outcome = context.attempt(tag, value);
    const isMissing = outcome.pending.some((node) => "code" in node && node.code === "missing");
    if (!isMissing) return context.adopt(outcome);
    return field.freshDefault && castDefault({ ...field, mayBecomeMissing: false }, self, context);
  }
  const mayReadFailure = context.errorCount > 0 &&
    (handler ?? context.scope.handlers) !== undefined;
  if (mayReadFailure && info.dependsOn.some((name) => self[name] === undefined)) return undefined;
  if (!handler) return context.cast(tag, value);
  context.trial?.raiseScore(tag, value, context);
  return runHandler(handler, tag, value, context);
}
