import type { Context } from "../../core/context.ts";
import { isWebForm } from "../../core/forms.ts";
import { isByName, isCollection, isPlainObject } from "../../core/objects.ts";
import { nestScope } from "../../core/scope.ts";
import { containsSecret, someTag } from "../../core/tag.ts";
import { itemsOf, SCORE_BY_POSITION } from "../../core/trial.ts";
import { MAX_DEPTH } from "../../limits.ts";
import { ensureNotes, notesOf } from "../../notation/json_notes.ts";
import { count } from "../../text/quote.ts";
import { findModel, type Model, type Self } from "../model.ts";
import { build } from "./build.ts";
import { recheck } from "./changes.ts";
import { byName, instantiate, withKeptKeys } from "./construct.ts";
import { readForm } from "./form.ts";

/** Casts whatever form of input a dataclass takes. */
export function castInput(model: Model, value: unknown, context: Context): Self | undefined {
  if (isPlainObject(value)) {
    const input = readForm(model.definition, value, context);
    const isAsGiven = input === value && !model.runsConstructor;
    return isAsGiven ? build(model, input, context) : instantiate(model, input, context);
  }
  const scope = () => nestScope(context.scope, model.definition.castOptions);
  // Under `strict`, the fields that a subclass adds must not pass unseen.
  if (
    value instanceof model.Class &&
    (findModel(value)!.definition === model.definition || !scope().strict)
  ) {
    return context.scope.checksInstances ? recheck(value, context) : value;
  }
  if (value === null || value === undefined) return context.refuse(model.tag, value);
  if (isByName(value) || isWebForm(value)) {
    return instantiate(model, byName(model, withKeptKeys(value, model), context)!, context);
  }
  if (model.isPlain) return context.refuse(model.tag, value);
  if (scope().exact) {
    return context.refuse(model.tag, value, {
      hint: `${scope().strict ? "strict" : "exact"} takes only an object`,
    });
  }
  if (!isCollection(value)) return castSingleValue(model, value, context);
  context.raiseScore(SCORE_BY_POSITION);
  return castPositions(model, itemsOf(value, context), context);
}

/** Casts the outermost value: the one place where a singleton may be built. */
export function castRoot(model: Model, value: unknown, context: Context): Self | undefined {
  if (!model.isSingleton) return model.tag.cast(value, context);
  return model.instance ?? castInput(model, value, context);
}

export function castPositions(
  model: Model,
  values: readonly unknown[],
  context: Context,
): Self | undefined {
  const { positions } = model.definition;
  if (values.length > positions.length) {
    return context.refuse(model.tag, values, {
      reason: `it has ${count(positions.length, "position")}`,
    });
  }
  const named = Object.fromEntries(positions.map(({ name }, index) => [name, values[index]]));
  for (const [index, spelling] of notesOf(values)?.spellings ?? []) {
    ensureNotes(named).spellings.set(positions[index as number].name, spelling);
  }
  return instantiate(model, named, context);
}

function castSingleValue(model: Model, value: unknown, context: Context): Self | undefined {
  const { singleValues } = context;
  const [first, ...others] = model.definition.positions;
  // A union's error is clearer without the missing fields of a class that a scalar could never
  // fill.
  const cannotFit = !first || context.depth === MAX_DEPTH ||
    context.trial && others.some((field) => field.isRequired) ||
    singleValues.includes(value) && someTag(first.tag, (tag) => tag.family === "lazy");
  if (cannotFit) return context.refuse(model.tag, value);
  const mark = context.pending.length;
  singleValues.push(value);
  try {
    const values = [value];
    if (context.spelling) ensureNotes(values).spellings.set(0, context.spelling);
    const instance = castPositions(model, values, context);
    if (instance) context.warn("singleValue");
    // Text in place of a whole object may be that object in JSON, secrets and all.
    if (!instance && containsSecret(model.tag)) context.nest(mark, undefined, { secret: true });
    return instance;
  } finally {
    singleValues.pop();
  }
}
