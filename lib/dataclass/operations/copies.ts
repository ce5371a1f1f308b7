import { type Dictionary, isObject } from "../../core/objects.ts";
import type { Converter } from "../../core/tag.ts";
import type { Walk } from "../../core/walk.ts";
import { any } from "../../tags/any.ts";
import { startWalk } from "../../tags/start.ts";
import { rebuild } from "../cast/construct.ts";
import { modelOfInstance, type Self } from "../model.ts";

function copyFields(instance: object, walk: Walk, convert: Converter): [string, unknown][] {
  const parts = modelOfInstance(instance).tag.parts!(instance as Dictionary, walk);
  return parts.map(({ key, tag, value }) => [key as string, walk.copy(tag, value, convert)]);
}

export function asDict(instance: object, force: boolean, walk = startWalk()): Dictionary {
  const convert: Converter = (nested) => {
    const isKept = !force && modelOfInstance(nested).definition.options.asDictIgnoredWhenNested;
    return isKept ? nested : asDict(nested, force, walk);
  };
  return Object.fromEntries(copyFields(instance, walk, convert));
}

export function asTuple(instance: object, walk = startWalk()): unknown[] {
  return copyFields(instance, walk, asTuple).map(([, value]) => value);
}

/** A deep copy in which instances stay instances. */
export function deepCopy(value: unknown): unknown {
  return isObject(value) ? startWalk().copy(any, value, clone) : value;
}

function clone(instance: object, walk: Walk): object {
  const model = modelOfInstance(instance);
  const { fields, options } = model.definition;
  if (options.singleton) return instance;
  const copy = new model.Blank();
  for (const { name, tag } of fields) copy[name] = walk.copy(tag, (instance as Self)[name], clone);
  return rebuild(model, options.frozen ? Object.freeze(copy) : copy);
}
