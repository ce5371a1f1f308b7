import type { Context } from "../../core/context.ts";
import { getOwn } from "../../core/objects.ts";
import { FrozenInstanceError, PowerDataclassError } from "../../errors.ts";
import { startCast } from "../../tags/start.ts";
import { checkUnknownKeys, enter, leave } from "../cast/build.ts";
import { castField, castHandled, keyIn, readField, settleField } from "../cast/cast_field.ts";
import { byName, rebuild } from "../cast/construct.ts";
import { findModel, type Model, type Self } from "../model.ts";

export function replace(model: Model, self: Self, changes: unknown): Self {
  const { name, options } = model.definition;
  if (options.singleton) {
    throw new PowerDataclassError(`Cannot replace fields of ${name}: it is a singleton; use merge`);
  }
  const copy = Object.assign(new model.Blank(), self);
  update(model, copy, changes);
  return rebuild(model, copy);
}

export function merge(model: Model, self: Self, changes: unknown): Self {
  checkNotFrozen(model, self, "merge into");
  const before = { ...self };
  try {
    update(model, self, changes === self ? Object.assign(new model.Blank(), self) : changes);
    return self;
  } catch (error) {
    for (const key of Object.keys(self)) if (!Object.hasOwn(before, key)) delete self[key];
    Object.assign(self, before);
    throw error;
  }
}

export function checkNotFrozen({ definition }: Model, self: Self, verb: string): void {
  if (!Object.isFrozen(self)) return;
  throw new FrozenInstanceError(`Cannot ${verb} ${definition.name}: it is frozen`);
}

/** Casts `changes` into `self`, in place. */
function update(model: Model, self: Self, changes: unknown): void {
  const context = startCast();
  context.run(() => applyChanges(model, self, changes, context), undefined);
  context.finishOrThrow(model.action);
}

function applyChanges(model: Model, self: Self, changes: unknown, context: Context): void {
  const { definition } = model;
  const input = byName(model, changes, context);
  if (!input) return;
  const source = findModel(input)?.definition;
  const changed = new Set<string>();
  const outer = context.scope;
  enter(definition, self, context);
  for (const field of definition.steps) {
    const { name, info } = field;
    const before = self[name];
    const key = source ? name : keyIn(input, field);
    const isGiven = info.init && getOwn(input, key) !== undefined &&
      (!source || Object.hasOwn(source.infos, name));
    const isStale = info.calculated || info.dependsOn.some((needed) => changed.has(needed));

    if (isGiven && !source) self[name] = readField(field, input, self, context);
    else if (isGiven && !info.calculated) {
      const secret = field.secret || source!.infos[name].secret === true;
      self[name] = castHandled({ ...field, secret }, input[name], self, context);
    } else if (isStale && (field.handler || definition.typeHandlers?.reaches(field.tag))) {
      self[name] = castField(field, name, before, self, context);
    } else settleField(field, name, before, context.findings.length, context.faults, context);

    // Not by equality, which overlooks fields that a handler may well read.
    if (before !== self[name]) changed.add(name);
  }
  if (!source) checkUnknownKeys(definition, input, context);
  leave(definition, self, outer, 0, context);
}
