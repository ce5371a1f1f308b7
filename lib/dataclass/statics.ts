import type { Context } from "../core/context.ts";
import { CAST_OPTIONS, checkOptions, TEXT } from "../core/options.ts";
import { scopeOfCall } from "../core/scope.ts";
import type { CastOptions, JsonSchemaOptions } from "../core/types.ts";
import { CastError, DefinitionError } from "../errors.ts";
import { parseJson } from "../json/parse.ts";
import { revive } from "../json/revive.ts";
import { JsonFault, locate } from "../json/syntax.ts";
import { startCast } from "../tags/start.ts";
import { printable } from "../text/quote.ts";
import { castRoot } from "./cast/input.ts";
import { modelOf } from "./class_model.ts";
import type { Model, Self } from "./model.ts";
import { comparisonOf } from "./operations/compare.ts";
import { schemaDocument } from "./operations/schema.ts";
import type { CastResult, StandardProps } from "./types.ts";

/** For each static member, what makes it for one class. */
export type StaticTable = Record<string, (model: Model) => unknown>;

/** Gives each subclass its own copy of each member, so that `rows.map(Order.from)` needs no `this`. */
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
  of: (model) => (...values: unknown[]) => from(model, values, startCast()),
  from: (model) => (value: unknown, options: CallOptions) =>
    from(model, value, contextOfCall(model, options)),
  tryFrom: (model) => (value: unknown, options: CallOptions) =>
    tryFrom(model, value, contextOfCall(model, options)),
  fromJson: (model) => (text: unknown, options: CallOptions) => {
    const context = contextOfCall(model, options);
    const value = model.instance ?? context.run(() => readJson(model, text, context), undefined);
    if (context.faults > 0) context.finishOrThrow(model.action);
    return from(model, value, context);
  },
  fields: (model) => model.definition.infos,
  meta: ({ definition }) =>
    Object.freeze({ unknownKeys: "reject", lossless: false, ...definition.options }),
  compare: comparisonOf,
  getInstance: (model) => () => asSingleton(model).instance,
  resetInstance: (model) => () => void (asSingleton(model).instance = null),
  jsonSchema: (model) => (options: JsonSchemaOptions = {}) => {
    checkOptions(options, { target: TEXT }, "write a schema");
    return schemaDocument(model, "output", options.target);
  },
  "~standard": standardProps,
};

function contextOfCall(model: Model, options: CallOptions): Context {
  if (options === undefined || typeof options === "number") return startCast();
  checkOptions(options, CAST_OPTIONS, model.action);
  return startCast(scopeOfCall(options));
}

function from(model: Model, value: unknown, context: Context): Self {
  const instance = castRoot(model, value, context);
  context.finishOrThrow(model.action);
  return model.remember(instance);
}

function tryFrom(model: Model, value: unknown, context: Context): CastResult<Self> {
  const instance = castRoot(model, value, context);
  const issues = context.finish();
  if (issues) return { ok: false, error: new CastError(model.action, issues) };
  return { ok: true, value: model.remember(instance) };
}

/** Parses text for a class, through its `jsonDecoder`. A fault starts with the `file`, if any. */
export function readJson(model: Model, text: unknown, context: Context, file?: string): unknown {
  if (typeof text !== "string") {
    return context.fail("type", text, (shown) => `expected JSON text, got ${shown}`);
  }
  const { jsonDecoder } = model.definition.options;
  const json = text.replace(/^\ufeff/, "");
  try {
    return jsonDecoder ? revive(parseJson(json), jsonDecoder) : parseJson(json);
  } catch (error) {
    if (!(error instanceof JsonFault)) return context.blame("handler", error);
    const { line, column } = locate(json, error.offset);
    const message = file === undefined
      ? `${error.message} (line ${line}, column ${column})`
      : `${printable(file)}:${line}: ${error.message} (column ${column})`;
    return context.fail(error.code, undefined, () => message);
  }
}

function asSingleton(model: Model): Model {
  if (model.definition.options.singleton) return model;
  throw new DefinitionError(`Cannot find the instance of ${model.tag.name}: set singleton: true`);
}

function standardProps(model: Model): StandardProps<unknown, Self> {
  return {
    version: 1,
    vendor: "powerdataclass",
    validate(value) {
      const context = startCast();
      const instance = castRoot(model, value, context);
      const issues = context.finish();
      return issues ? { issues } : { value: model.remember(instance) };
    },
    jsonSchema: {
      input: (options) => schemaDocument(model, "input", options?.target),
      output: (options) => schemaDocument(model, "output", options?.target),
    },
  };
}
