// The field loop for an instance that exists already: `replace`, `merge` and validation.

import type { Context } from "../../core/context.ts";
import { fieldAsMarked } from "../../core/marked_secrets.ts";
import {
  definedEntries,
  type Dictionary,
  getOwn,
  isByName,
  isPlainObject,
} from "../../core/objects.ts";
import { ALREADY_CAST, recastScope } from "../../core/scope.ts";
import { carrySecrets, maskSecretsOf } from "../../core/secrets.ts";
import { alternativesOf, defineTag, someTag, type TagBody } from "../../core/tag.ts";
import { isEqual, startWalk } from "../../tags/start.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { keepEntries, keptKeysOf } from "../extras.ts";
import { findModel, type Model, modelOfInstance, type Self } from "../model.ts";
import { checkUnknownKeys, enter, leave, readerOf } from "./build.ts";
import { castField, castHandled, keyIn, settleField } from "./cast_field.ts";
import { byName, instantiate } from "./construct.ts";
import { isFilledIn, isPatch } from "./patches.ts";

export function shallowCopy(model: Model, self: Self): Self {
  return Object.assign(new model.Blank(), self);
}

/** Casts `changes` into `self`, in place. */
export function applyChanges(
  model: Model,
  self: Self,
  changes: unknown,
  context: Context,
  isDeep = false,
  isInPatch = false,
): void {
  const { definition } = model;
  const input = byName(model, changes, context);
  const { scope: outer, errorCount } = context;
  if (!input || !enter(definition, self, context)) return;
  const source = findModel(input)?.definition;
  const changed = new Set<string>();
  carrySecrets(input, self, context.pending.length, context);
  for (const declared of definition.steps) {
    const { name, info } = declared;
    const before = self[name];
    const marked = fieldAsMarked(declared, self);
    const field = isDeep
      ? { ...marked, tag: deepMergeTag(before, declared.tag, isInPatch || isPatch(source)) }
      : marked;
    const isOfSource = !!source && Object.hasOwn(source.infos, name);
    const key = isOfSource ? name : keyIn(input, field);
    // From an instance, only fields and getters are read. `byName` has copied the getters to
    // `input`.
    const isGiven = info.init && getOwn(input, key) !== undefined &&
      (isOfSource
        ? !(isInPatch && isFilledIn(input, name))
        : !source || !Object.hasOwn(changes as object, key));

    if (isGiven && !isOfSource) self[name] = readerOf(input)(field, input, self, context);
    else if (isGiven && !info.calculated) {
      const secret = field.secret || source!.infos[name].secret === true;
      self[name] = castHandled({ ...field, secret }, input[name], self, context);
    } else if (isStale(field, definition, changed)) {
      self[name] = recalculate(declared, self, context);
    } else if (before === undefined && field.isRequired && outer.checksInstances) {
      castField(field, name, before, self, context);
    } else settleField(field, name, before, context.pending.length, context.errorCount, context);

    // Not by equality, which overlooks fields that a handler may well read.
    if (before !== self[name]) changed.add(name);
  }
  if (!source) checkUnknownKeys(definition, input, self, context);
  else if (source === definition || context.scope.unknownKeys === "keep") {
    keepEntries(self, [...keptKeysOf(input) ?? []].filter(([key]) => !definition.keys.has(key)));
  }
  leave(definition, self, outer, errorCount, context);
}

/** A copy of `instance` with `changes` cast into it. */
function changedCopy(
  model: Model,
  instance: Self,
  changes: unknown,
  context: Context,
  isDeep: boolean,
  isInPatch?: boolean,
): Self | undefined {
  const { errorCount } = context;
  const copy = shallowCopy(model, instance);
  applyChanges(model, copy, changes, context, isDeep, isInPatch);
  return context.errorCount === errorCount
    ? instantiate(model, { ...copy }, context, () => copy)
    : undefined;
}

/** Casts the fields of an instance again, since assignment may have put anything in them. */
export function recheck(instance: Self, context: Context): Self | undefined {
  const copy = changedCopy(modelOfInstance(instance), instance, instance, context, false);
  return copy && (isEqual(modelOfInstance(instance).tag, instance, copy) ? instance : copy);
}

/** `tag`, but an object changes only the parts of `before` that it names. */
function deepMergeTag(before: unknown, tag: TagBody, isInPatch: boolean): TagBody {
  const declared = isPlainObject(before) ? startWalk().tagFor(tag, before) : undefined;
  const model = findModel(declared ?? before);
  const record = declared && !model &&
    alternativesOf(tag).find(({ family }) => family === "record");
  if (!record && (!model || model.isSingleton)) return tag;
  return defineTag(tag, {
    shortcut: undefined,
    schema: tag.schema,
    cast(value, context) {
      if (!isByName(value)) return tag.cast(value, context);
      const mark = context.pending.length;
      const merged = record
        ? mergeEntries(before as Dictionary, value, record.children()[1], context, isInPatch)
        : tag.namesOtherClass?.(model!.tag, value)
        ? value
        : changedCopy(model!, before as Self, value, context, true, isInPatch);
      maskSecretsOf(tag, mark, context);
      if (merged === undefined || merged === value) return merged && tag.cast(value, context);
      // The field's own tag may have checks on the whole.
      return context.within(recastScope(context.scope), () => tag.cast(merged, context));
    },
  });
}

function mergeEntries(
  before: Dictionary,
  changes: object,
  tag: TagBody,
  context: Context,
  isInPatch: boolean,
): Dictionary | undefined {
  const { errorCount } = context;
  const merged = new Map<unknown, unknown>(Object.entries(before));
  for (const [key, value] of definedEntries(changes)) {
    const mark = context.pending.length;
    merged.set(`${key}`, context.cast(deepMergeTag(merged.get(`${key}`), tag, isInPatch), value));
    context.nest(mark, `${key}`);
  }
  return context.errorCount === errorCount ? Object.fromEntries(merged) : undefined;
}

/** Whether a handler must run again, now that the fields `changed` have new values. */
function isStale(
  { info, handler, tag }: ResolvedField,
  { typeHandlers }: Definition,
  changed: ReadonlySet<string>,
): boolean {
  return (info.calculated || info.dependsOn.some((needed) => changed.has(needed))) &&
    (!!handler || !!typeHandlers && someTag(tag, (inner) => !!typeHandlers.find(inner)));
}

function recalculate(field: ResolvedField, self: Self, context: Context): unknown {
  return context.under(
    ALREADY_CAST,
    () => castField(field, field.name, self[field.name], self, context),
  );
}
