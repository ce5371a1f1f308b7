// The base constructor returns the instance that a `Build` made, and a subclass's constructor
// carries on with that.

import type { Context } from "../../core/context.ts";
import { type Form, fromWebForm, isWebForm } from "../../core/forms.ts";
import {
  type Dictionary,
  findDescriptor,
  isKeyed,
  isMap,
  isObject,
  isPlainObject,
  setOwn,
} from "../../core/objects.ts";
import { inputKeysOf } from "../../core/tag.ts";
import { startCast } from "../../tags/start.ts";
import { keptKeysOf, plainExtra } from "../extras.ts";
import { generators } from "../generated/configure.ts";
import type { Model, Self } from "../model.ts";
import { type Build, build, buildDefaults } from "./build.ts";
import { keyIn } from "./cast_field.ts";
import { readForm } from "./form.ts";

/** Stops a subclass's constructor from running on an instance that failed. */
const REFUSED = Symbol("refused");

function buildOf(model: Model): Build {
  if (model.build) return model.build;
  const plain: Build = (input, context) => build(model, input, context);
  const fast = generators?.build(model, plain) ?? plain;
  // A subclass may have a setter for a field, which is a user's code.
  const hasSetter = model.definition.fields.some(({ name }) => name in model.Class.prototype);
  return model.build = !hasSetter ? fast : (input, context) => {
    try {
      return fast(input, context);
    } catch (error) {
      return context.reportThrown("handler", error, input, { target: model.tag });
    }
  };
}

/** Makes an instance, through the constructors of the user's subclasses if there are any. */
export function instantiate(
  model: Model,
  input: Dictionary,
  context: Context,
  build: Build = buildOf(model),
): Self | undefined {
  if (!model.runsConstructor) return build(input, context);
  const outer = model.caller;
  model.caller = { build, context };
  try {
    return new model.Class(input);
  } catch (error) {
    return error === REFUSED
      ? undefined
      : context.reportThrown("handler", error, input, { target: model.tag });
  } finally {
    model.caller = outer;
  }
}

/** Gives a finished copy what its subclass's constructor adds, such as private fields. */
export function rebuild(model: Model, copy: Self): Self {
  const context = startCast();
  const instance = instantiate(model, { ...copy }, context, () => copy);
  context.finishOrThrow(model.action);
  return instance!;
}

/** The body of the base constructor. */
export function construct(model: Model, input: unknown): Self {
  if (model.caller) {
    const { build, context } = model.caller;
    model.caller = undefined;
    const named = byName(model, input, context);
    try {
      const instance = named && build(named, context);
      if (instance) return instance;
    } catch (error) {
      throw context.noteThrown(error, input);
    }
    throw REFUSED;
  }
  if (model.instance) return model.instance;
  const context = startCast();
  const instance = context.run((given) => buildAnew(model, given, context), input);
  context.finishOrThrow(model.action);
  return model.remember(instance as Self);
}

function buildAnew(model: Model, input: unknown, context: Context): Self | undefined {
  if (model.definition.options.init) {
    const named = byName(model, withKeptKeys(input, model), context);
    return named && buildOf(model)(named, context);
  }
  if (input === undefined) return buildDefaults(model, context);
  return context.fail(
    "type",
    undefined,
    () => "with init: false it takes no input; use from or of",
  );
}

/** Input that must be by name: that of a constructor, `replace` or `merge`. */
export function byName(model: Model, input: unknown, context: Context): Dictionary | undefined {
  if (isPlainObject(input) || isKeyed(input) || isWebForm(input)) {
    return readForm(model.definition, withGetters(model, fromWebForm(input) as Form), context);
  }
  if (input === undefined) return {};
  if (isMap(input)) {
    return Object.fromEntries([...input].map(([key, value]) => [String(key), value]));
  }
  return context.refuse(model.tag, input, { hint: "give an object of its fields" });
}

/** An instance's kept keys are input to another class, as its fields are. */
export function withKeptKeys(input: unknown, { definition }: Model): unknown {
  const kept = isObject(input) && keptKeysOf(input);
  if (!kept) return input;
  const copy = Object.assign(Object.create(Object.getPrototypeOf(input)), input);
  for (const [key, value] of kept) {
    setOwn(copy, key, definition.keys.has(key) ? plainExtra(value) : value);
  }
  return copy;
}

/** The fields of an ORM's row are getters of its class. Here they become keys of a copy. */
export function withGetters({ definition }: Model, input: Dictionary): Dictionary {
  let copy: Dictionary | undefined;
  for (const field of definition.positions) {
    const isAbsent = !field.from && !(field.jsonKey in input) && !(field.name in input);
    if (isAbsent || Object.hasOwn(input, keyIn(input, field))) continue;
    const key = inputKeysOf(field).find((key) =>
      !(key in Object.prototype) && findDescriptor(input, key)?.get
    );
    if (key === undefined) continue;
    copy ??= Object.setPrototypeOf({ ...input }, Object.getPrototypeOf(input));
    Object.defineProperty(copy, key, { value: input[key], enumerable: true });
  }
  return copy ?? input;
}
