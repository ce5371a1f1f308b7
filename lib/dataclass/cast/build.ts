import type { Context } from "../../core/context.ts";
import { fieldAsMarked } from "../../core/marked_secrets.ts";
import { type Dictionary, getOwn } from "../../core/objects.ts";
import type { Scope } from "../../core/scope.ts";
import { carrySecrets, censorMessage, secretsAmong } from "../../core/secrets.ts";
import { inputKeysOf, TAG } from "../../core/tag.ts";
import { SCORE_LOSSY } from "../../core/trial.ts";
import { DefinitionError, suggest } from "../../errors.ts";
import { MAX_ISSUES } from "../../limits.ts";
import { notesOf } from "../../notation/json_notes.ts";
import { isFalseOrNull } from "../../tags/checks.ts";
import { describe, printable } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Definition } from "../define/definition.ts";
import { keepKeys } from "../extras.ts";
import type { Model, Self } from "../model.ts";
import { castField, readField, readHandled } from "./cast_field.ts";

/** Makes an instance from input by name. It gives `undefined` once it has reported an error. */
export type Build = (input: Dictionary, context: Context) => Self | undefined;

/** Where an input may keep its own way of reading a field, as one gathered from variables does. */
export const READER: unique symbol = Symbol.for("powerdataclass.reader");

export function readerOf(input: object): typeof readField {
  return (input as { [READER]?: typeof readField })[READER] ?? readField;
}

/** The plain field loop: the reference for the generated one. */
export function build(model: Model, input: Dictionary, context: Context): Self | undefined {
  const { definition } = model;
  const { scope, errorCount, pending: { length: mark } } = context;
  const self = new model.Blank();
  if (!enter(definition, self, context)) return undefined;
  if (definition.isReordered) declareFields(definition, self);
  const read = scope.isRecast && TAG in input ? readHandled : readerOf(input);
  const takesShortcuts = read === readField && notesOf(input) === undefined;
  for (const field of definition.steps) {
    const { name, jsonKey, from, shortcut } = field;
    const usual = takesShortcuts && shortcut && name === jsonKey && !from
      ? context.byShortcut(shortcut, getOwn(input, name), undefined)
      : undefined;
    const value = usual === undefined
      ? read(fieldAsMarked(field, input), input, self, context)
      : usual;
    if (value !== undefined || !field.staysAbsent) self[name] = value;
  }
  carrySecrets(input, self, mark, context);
  context.checkRepeats(input);
  checkUnknownKeys(definition, input, self, context);
  return leave(definition, self, scope, errorCount, context);
}

/** What the constructor of an `init: false` class does. */
export function buildDefaults(model: Model, context: Context): Self | undefined {
  const { definition } = model;
  const self = new model.Blank();
  const { scope } = context;
  enter(definition, self, context);
  declareFields(definition, self);
  for (const field of definition.steps) {
    const isReady = field.freshDefault !== undefined &&
      field.info.dependsOn.every((name) => self[name] !== undefined);
    if (isReady) self[field.name] = castField(field, field.name, undefined, self, context);
  }
  context.scope = scope;
  context.depth--;
  if (context.errorCount === 0) return definition.options.frozen ? Object.freeze(self) : self;
}

/** Steps inside an instance, unless the cast should stop. */
export function enter(definition: Definition, self: Self, context: Context): boolean {
  if (!context.descend()) return false;
  if (definition.needsScope || context.scope.handlers !== undefined) {
    context.scope = definition.scopeInside(context.scope, self);
  }
  return true;
}

/** Finishes an instance, and steps out to the scope and error count that were there before it. */
export function leave(
  definition: Definition,
  self: Self,
  outer: Scope,
  errorCount: number,
  context: Context,
): Self | undefined {
  const { postInit, frozen } = definition.options;
  if (postInit !== undefined && context.errorCount === errorCount) {
    runPostInit(definition, self, context);
  }
  context.scope = outer;
  context.depth--;
  if (context.errorCount !== errorCount) return undefined;
  return frozen ? Object.freeze(self) : self;
}

function runPostInit({ fields, options }: Definition, self: Self, context: Context): void {
  const postInit = options.postInit as (this: Self, refuse: unknown) => unknown;
  const { errorCount } = context;
  const refuse = (name: string, message: string) => {
    const field = fields.find((field) => field.name === name);
    if (!field) {
      throw new DefinitionError(
        `Cannot refuse ${describe(name)}: it is none of this class's own fields`,
      );
    }
    const said = censorMessage(`${message}`, self, context.walk()) ??
      printable(`${message}`);
    context.failAt(field.jsonKey, field, "check", said);
  };
  try {
    if (
      !isFalseOrNull(postInit.call(self, refuse), "postInit") || context.errorCount !== errorCount
    ) return;
    context.fail("handler", undefined, () => "postInit refused it");
  } catch (error) {
    context.reportThrown("handler", error);
  }
}

/** Properties keep the order in which they were first set, which must be the declared one. */
function declareFields({ fields }: Definition, self: Self): void {
  for (const { name, staysAbsent } of fields) if (!staysAbsent) self[name] = undefined;
}

export function checkUnknownKeys(
  definition: Definition,
  input: Dictionary,
  self: Self,
  context: Context,
): void {
  const { unknownKeys = "reject" } = context.scope;
  if (unknownKeys === "ignore" && context.trial === undefined) return;
  const keys = Object.keys(input).filter((key) =>
    !definition.keys.has(key) && input[key] !== undefined
  );
  if (keys.length === 0) return;
  // A kept key is shown, so another instance's secret cannot become one.
  const refused = unknownKeys === "reject"
    ? keys
    : unknownKeys === "keep"
    ? secretsAmong(keys, input)
    : [];
  if (unknownKeys === "keep") keepKeys(self, input, keys);
  // A union prefers the member that skips the fewest keys.
  if (refused.length === 0) return context.raiseScore(SCORE_LOSSY + keys.length - 1);

  for (const key of refused) {
    if (context.errorCount >= MAX_ISSUES) return;
    const mark = context.pending.length;
    const message = () => `unknown key${didYouMean(key, definition.fields.flatMap(inputKeysOf))}`;
    const hint = unknownKeys === "keep"
      ? suggest("a secret is never kept; to drop it", "unknownKeys", "ignore")
      : suggest("to allow it", "unknownKeys", "ignore", "keep");
    context.report({ code: "unknown_key", message, hint, weight: 2 });
    context.nest(mark, key);
  }
}
