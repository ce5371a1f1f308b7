import { checkOptions, FLAG } from "../../core/options.ts";
import { FrozenInstanceError, PowerDataclassError } from "../../errors.ts";
import { startCast } from "../../tags/start.ts";
import { applyChanges, shallowCopy } from "../cast/changes.ts";
import { rebuild } from "../cast/construct.ts";
import type { Model, Self } from "../model.ts";

interface UpdateOptions {
  readonly deep?: boolean;
}

export function replace(model: Model, self: Self, changes: unknown, options: UpdateOptions): Self {
  const { name, options: { singleton } } = model.definition;
  if (singleton) {
    throw new PowerDataclassError(`Cannot replace fields of ${name}: it is a singleton; use merge`);
  }
  const copy = shallowCopy(model, self);
  update(model, copy, changes, options);
  return rebuild(model, copy);
}

export function merge(model: Model, self: Self, changes: unknown, options: UpdateOptions): Self {
  checkNotFrozen(model, self, "merge into");
  const before = shallowCopy(model, self);
  try {
    update(model, self, changes === self ? before : changes, options);
    return self;
  } catch (error) {
    for (const key of Reflect.ownKeys(self)) {
      if (!Object.hasOwn(before, key)) Reflect.deleteProperty(self, key);
    }
    Object.assign(self, before);
    throw error;
  }
}

export function checkNotFrozen({ definition }: Model, self: Self, verb: string): void {
  if (!Object.isFrozen(self)) return;
  throw new FrozenInstanceError(`Cannot ${verb} ${definition.name}: it is frozen`);
}

function update(model: Model, self: Self, changes: unknown, options: UpdateOptions): void {
  checkOptions(options, { deep: FLAG }, `change ${model.definition.name}`);
  const context = startCast();
  context.run(() => applyChanges(model, self, changes, context, options.deep), self);
  context.finishOrThrow(model.action);
}
