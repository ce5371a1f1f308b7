import { INSPECT, isObject } from "../core/objects.ts";
import { checkOptions, FLAG, type OptionRule, type OptionRules } from "../core/options.ts";
import { TAG, type TagBody } from "../core/tag.ts";
import { toJsonText } from "../json/write.ts";
import { show, startEncoding } from "../tags/start.ts";
import { construct } from "./cast/construct.ts";
import { attachModel, modelOf } from "./class_model.ts";
import { CLASS_OPTIONS, createDefinition, type Inheritance } from "./define/definition.ts";
import { partialOf, subsetOf } from "./define/subsets.ts";
import { type AnyClass, findModel, Model, modelOfInstance, type Self } from "./model.ts";
import { changes, diff, equals, hashKey } from "./operations/compare.ts";
import { asDict, asTuple } from "./operations/copies.ts";
import { inspect } from "./operations/inspect.ts";
import { merge, replace } from "./operations/update.ts";
import { defineStatics, STATICS, type StaticTable } from "./statics.ts";
import type { Change } from "./types.ts";

const INDENT: OptionRule = [
  "a number or spaces",
  (indent) => typeof indent === "number" || typeof indent === "string" && indent.trim() === "",
];

/**
 * The class behind `PowerDataclass`, whose types and documentation are in types.ts. A field may
 * hide any of these methods, so the library never calls them.
 */
export class Base {
  [field: string]: unknown;

  constructor(input?: unknown) {
    return construct(modelOf(new.target), input) as Base;
  }

  static get [TAG](): TagBody {
    return modelOf(this).tag;
  }

  get [TAG](): TagBody {
    return modelOf(this.constructor).tag;
  }

  asDict(options: { force?: boolean } = {}): Self {
    checkOptions(options, { force: FLAG }, "make a dict");
    return asDict(this, options.force ?? false);
  }

  asTuple(): unknown[] {
    return asTuple(this);
  }

  asJson(options?: { indent?: number | string }): string {
    if (options !== undefined) checkOptions(options, { indent: INDENT }, "write JSON");
    const { tag, definition } = modelOfInstance(this);
    return toJsonText(tag, this, {
      replacer: definition.options.jsonEncoder,
      indent: options?.indent,
    });
  }

  toJSON(): unknown {
    const { tag, definition } = modelOfInstance(this);
    return startEncoding({ replacer: definition.options.jsonEncoder }).root(tag, this);
  }

  toString(): string {
    return show(modelOfInstance(this).tag, this);
  }

  [INSPECT](): unknown {
    return inspect(modelOfInstance(this), this);
  }

  equals(other: unknown): boolean {
    return equals(modelOfInstance(this), this, other);
  }

  hashKey(): string {
    return hashKey(modelOfInstance(this), this);
  }

  replace(changes: unknown, options: unknown): Self {
    return replace(modelOfInstance(this), this, changes, optionsIn(options));
  }

  merge(other: unknown, options: unknown): Self {
    return merge(modelOfInstance(this), this, other, optionsIn(options));
  }

  diff(other: unknown): Self {
    return diff(modelOfInstance(this), this, other);
  }

  changes(other: unknown): Change[] {
    return changes(modelOfInstance(this), this, other);
  }

  static {
    attachModel(this, createDefinition("PowerDataclass", {}, {}));
    defineStatics(this, { ...STATICS, ...classMakers(this, CLASS_OPTIONS) });
    // With this, immer's `produce` changes a copy of an instance rather than the instance.
    Object.defineProperty(this.prototype, Symbol.for("immer-draftable"), {
      value: true,
      writable: true,
    });
  }
}

/** `map` and `forEach` pass an index where the options go. */
function optionsIn(argument: unknown): object {
  return isObject(argument) ? argument : {};
}

/**
 * The statics that make new classes. One that lacks fields of its model extends only the `Root`.
 */
export function classMakers(
  Root: AnyClass,
  rules: OptionRules,
  check?: (model: Model) => void,
): StaticTable {
  function define(
    parent: Model,
    name: unknown,
    from: Inheritance,
    fields: unknown = {},
    options: unknown = {},
  ) {
    const Class = class extends parent.Class {};
    attachModel(Class, createDefinition(name, fields, options, from, rules), parent.hasUserClass);
    check?.(modelOf(Class));
    return Class;
  }
  const subset =
    (verb: "pick" | "omit") => ({ definition }: Model) => (name: unknown, keys: unknown) =>
      define(modelOf(Root), name, subsetOf(definition, keys, verb));
  return {
    extend: (parent) => (name: unknown, fields: unknown, options: unknown) =>
      define(parent, name, parent.definition, fields ?? null, options),
    partial: (model) => (name: unknown, options: { deep?: boolean } = {}) => {
      checkOptions(options, { deep: FLAG }, "make a partial");
      const partials = new Map<Model, AnyClass>();
      const make = (model: Model, name: unknown) =>
        partials.get(model) ??
          partials.set(model, define(modelOf(Root), name, partialOf(model.definition, convert)))
            .get(model)!;
      const convert = (tag: TagBody): TagBody => {
        const nested = findModel(tag);
        if (!options.deep || nested?.isSingleton) return tag;
        if (nested?.isPlain) {
          const partial = createDefinition(tag.name, {}, {}, partialOf(nested.definition, convert));
          return new Model(nested.Class, partial, false, nested.tagOf, true).tag;
        }
        return nested
          ? modelOf(make(nested, `Partial${tag.name}`)).tag
          : tag.mapInner?.(convert) ?? tag;
      };
      return make(model, name);
    },
    pick: subset("pick"),
    omit: subset("omit"),
  };
}
