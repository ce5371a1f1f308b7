import { CAST_RULES } from "../core/cast_options.ts";
import type { Context } from "../core/context.ts";
import { isWebForm } from "../core/forms.ts";
import { isByName } from "../core/objects.ts";
import { checkOptions, TEXT } from "../core/options.ts";
import { SchemaBuilder } from "../core/schema.ts";
import { DEFAULT_SCOPE, scopeOfCall } from "../core/scope.ts";
import type { CastOptions, JsonSchemaOptions } from "../core/types.ts";
import { CastError, DefinitionError } from "../errors.ts";
import { readJson } from "../json/read.ts";
import { parseJsonPlainly } from "../notation/plain_json.ts";
import { standardProps } from "../tags/standard.ts";
import { startCast } from "../tags/start.ts";
import { castPositions, castRoot } from "./cast/input.ts";
import { modelOf } from "./class_model.ts";
import { declarationOf } from "./define/field_options.ts";
import { generators } from "./generated/configure.ts";
import type { Model, Self } from "./model.ts";
import { comparisonOf } from "./operations/compare.ts";
import type { CastResult } from "./types.ts";

/** For each static member, what makes it for one class. */
export type StaticTable = Record<string, (model: Model) => unknown>;

/**
 * Gives each subclass its own copy of each member, so that `rows.map(Order.from)` needs no `this`.
 */
export function defineStatics(Base: object, table: StaticTable): void {
  for (const [name, make] of Object.entries(table)) {
    const members = new WeakMap<object, unknown>();
    // A loop asks one class again and again, and the map would take a tenth of each cast's time.
    let lastClass: object | undefined;
    let lastMember: unknown;
    Object.defineProperty(Base, name, {
      configurable: true,
      get(this: object) {
        if (this === lastClass) return lastMember;
        lastMember = members.get(this) ?? members.set(this, make(modelOf(this))).get(this);
        lastClass = this;
        return lastMember;
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, configurable: true });
      },
    });
  }
}

/** `map` passes an index where the options go. */
type CallOptions = CastOptions | number | undefined;

export const STATICS: StaticTable = {
  of(model) {
    const cast = castOrThrow(model, castValues);
    return (...values: unknown[]) => cast(values, undefined);
  },
  from(model) {
    const otherwise = castOrThrow(model, castRoot);
    return generators?.shortcut(model.tag, DEFAULT_SCOPE, otherwise) ?? otherwise;
  },
  tryFrom(model) {
    const shortcut = generators?.shortcut(model.tag, DEFAULT_SCOPE);
    const attempt = tryCast(model, castRoot);
    return (input: unknown, options: CallOptions) => {
      const value = shortcut?.(input, options);
      return value ? { ok: true, value } : attempt(input, options);
    };
  },
  fromJson: (model) => castOrThrow(model, castJson),
  tryFromJson: (model) => tryCast(model, castJson),
  fields: (model) => model.definition.infos,
  shape: ({ definition }) =>
    Object.freeze(
      Object.fromEntries(definition.fields.map((field) => [field.name, declarationOf(field)])),
    ),
  meta: ({ definition }) =>
    Object.freeze({ unknownKeys: "reject", lossless: false, ...definition.options }),
  compare: comparisonOf,
  getInstance: (model) => () => asSingleton(model).instance,
  resetInstance: (model) => () => void (asSingleton(model).instance = null),
  jsonSchema: (model) => (options: JsonSchemaOptions = {}) => {
    checkOptions(options, { target: TEXT }, "write a schema");
    return new SchemaBuilder(model.tag, "output", options.target).document();
  },
  "~standard": (model) =>
    standardProps(
      model.tag,
      // A request's body of `true` is no single value.
      (value, context) =>
        isByName(value) || isWebForm(value)
          ? castRoot(model, value, context)
          : context.refuse(model.tag, value),
      (instance) => model.remember(instance as Self),
    ),
};

type Cast = (model: Model, value: unknown, context: Context) => unknown;

function castOrThrow(model: Model, cast: Cast) {
  const attempt = tryCast(model, cast);
  return (value: unknown, options: CallOptions): Self => {
    const result = attempt(value, options);
    if (result.ok) return result.value;
    throw result.error;
  };
}

function tryCast(model: Model, cast: Cast) {
  const bound = cast.bind(undefined, model);
  return (value: unknown, options: CallOptions): CastResult<Self> => {
    const context = contextOfCall(model, options);
    const instance = context.run(bound, value);
    const issues = context.finish();
    if (issues) return { ok: false, error: new CastError(model.action, issues) };
    return { ok: true, value: model.remember(instance as Self) };
  };
}

function contextOfCall(model: Model, options: CallOptions): Context {
  if (options === undefined || typeof options === "number") return startCast();
  checkOptions(options, CAST_RULES, model.action);
  return startCast(scopeOfCall(options));
}

function castValues(model: Model, values: unknown, context: Context): Self | undefined {
  return model.instance ?? castPositions(model, values as unknown[], context);
}

function castJson(model: Model, text: unknown, context: Context): Self | undefined {
  if (model.instance) return model.instance;
  const reviver = model.definition.options.jsonDecoder;
  const parse = generators?.parser(reviver ? undefined : model.tag, context.scope) ??
    parseJsonPlainly;
  const parsed = readJson(text, context, { tag: model.tag, reviver, parse });
  if (parsed?.isCast) return parsed.value as Self;
  context.spelling = parsed?.spelling;
  const instance = parsed && castRoot(model, parsed.value, context);
  context.spelling = undefined;
  return instance;
}

function asSingleton(model: Model): Model {
  if (model.definition.options.singleton) return model;
  throw new DefinitionError(`Cannot find the instance of ${model.tag.name}: set singleton: true`);
}
