import type { Context } from "../tags/context.ts";
import {
  type Dictionary,
  isByName,
  isCollection,
  isKeyed,
  isPlainObject,
} from "../tags/objects.ts";
import { containsSecret, someTag } from "../tags/tag.ts";
import { itemsOf } from "../tags/trial.ts";
import { count } from "../text/quote.ts";
import { instantiate } from "./construct.ts";
import type { Model, Self } from "./model.ts";

/** Casts whatever form of input a dataclass takes. */
export function castInput(model: Model, value: unknown, context: Context): Self | undefined {
  if (isPlainObject(value)) return instantiate(model, value, context);
  if (value instanceof model.Class) return value;
  if (value === null || value === undefined) return context.refuse(model.tag, value);
  if (isByName(value)) return instantiate(model, byName(model, value, context)!, context);
  if (isCollection(value)) return castPositions(model, itemsOf(value, context), context);
  return castSoleArgument(model, value, context);
}

/** Input that must be by name: that of a constructor, `replace` or `merge`. */
export function byName(model: Model, input: unknown, context: Context): Dictionary | undefined {
  if (isPlainObject(input) || isKeyed(input)) return input;
  if (input === undefined) return {};
  if (input instanceof Map) {
    return Object.fromEntries([...input].map(([key, value]) => [String(key), value]));
  }
  return context.refuse(model.tag, input, "give an object of its fields");
}

function castPositions(
  model: Model,
  values: readonly unknown[],
  context: Context,
): Self | undefined {
  const { positions } = model.definition;
  if (values.length > positions.length) {
    return context.refuse(model.tag, values, `it has ${count(positions.length, "position")}`);
  }
  const named = Object.fromEntries(positions.map(({ name }, index) => [name, values[index]]));
  return instantiate(model, named, context);
}

/** The values now being tried as a sole argument. Recursive classes would pass one round for ever. */
const soleArguments: unknown[] = [];

function castSoleArgument(model: Model, value: unknown, context: Context): Self | undefined {
  const [first, ...others] = model.definition.positions;
  // A union's error is clearer without the missing fields of a class that a scalar could never fill.
  const isHopeless = !first || context.trial && others.some((field) => field.isRequired) ||
    soleArguments.includes(value) && someTag(first.tag, (tag) => tag.kind === "lazy");
  if (isHopeless) return context.refuse(model.tag, value);
  const mark = context.findings.length;
  soleArguments.push(value);
  try {
    const instance = castPositions(model, [value], context);
    // Text in place of a whole object may be that object in JSON, secrets and all.
    if (!instance && containsSecret(model.tag)) context.nest(mark, undefined, { secret: true });
    return instance;
  } finally {
    soleArguments.pop();
  }
}
