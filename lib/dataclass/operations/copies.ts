import { copyMarks } from "../../core/marked_secrets.ts";
import { type Dictionary, isObject } from "../../core/objects.ts";
import type { Converter } from "../../core/tag.ts";
import type { Walk } from "../../core/walk.ts";
import { untyped } from "../../tags/any.ts";
import { startWalk } from "../../tags/start.ts";
import { rebuild } from "../cast/construct.ts";
import { keepEntries, keptKeysOf } from "../extras.ts";
import { modelOfInstance, type Self } from "../model.ts";

export function asDict(instance: object, force: boolean, walk = startWalk()): Dictionary {
  const convert: Converter = (nested) => {
    const isKept = !force && modelOfInstance(nested).definition.options.asDictIgnoredWhenNested;
    return isKept ? nested : asDict(nested, force, walk);
  };
  convert.omitsWriteOnly = true;
  const parts = modelOfInstance(instance).tag.parts!(instance as Self, walk);
  return Object.fromEntries(
    parts.filter(({ field }) => !field?.writeOnly).map((
      { key, tag, value },
    ) => [key, walk.copy(tag, value, convert)]),
  );
}

export function asTuple(instance: object, walk = startWalk()): unknown[] {
  const { fields } = modelOfInstance(instance).definition;
  return fields.map(({ name, tag }) => walk.copy(tag, (instance as Self)[name], asTuple));
}

/** A deep copy in which instances stay instances. */
export function deepCopy(value: unknown): unknown {
  return isObject(value) ? startWalk().copy(untyped, value, clone) : value;
}

function clone(instance: object, walk: Walk): object {
  const model = modelOfInstance(instance);
  const { fields, options } = model.definition;
  if (options.singleton) return instance;
  const copy = new model.Blank();
  for (const { name, tag, staysAbsent } of fields) {
    if (!staysAbsent || Object.hasOwn(instance, name)) {
      copy[name] = walk.copy(tag, (instance as Self)[name], clone);
    }
  }
  keepEntries(copy, keptKeysOf(instance));
  copyMarks(instance, copy);
  return rebuild(model, options.frozen ? Object.freeze(copy) : copy);
}
