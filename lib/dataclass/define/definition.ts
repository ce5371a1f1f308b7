import { CAST_RULES, castOptionsIn } from "../../core/cast_options.ts";
import { type HandlerPair, HandlerTable, TYPE_HANDLERS } from "../../core/handlers.ts";
import { getOwn, isKeyed, withoutUndefined } from "../../core/objects.ts";
import { checkOptions, FLAG, FUNCTION, OBJECT, type OptionRules } from "../../core/options.ts";
import { nestScope, type Scope, sharedScopes } from "../../core/scope.ts";
import { inputKeysOf } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { DefinitionError } from "../../errors.ts";
import { withoutOptional } from "../../tags/wrappers.ts";
import { CASES } from "../../text/cases.ts";
import { describe, isIdentifier, printable, quote } from "../../text/quote.ts";
import type { FieldInfo } from "../field_types.ts";
import type { ClassOptions } from "../types.ts";
import { sortByDependencies } from "./dependencies.ts";
import { checkInClass, fieldInfoOf, type ResolvedInfo } from "./field_options.ts";
import { type ResolvedField, resolveField } from "./resolved_field.ts";

/** What one call of `defineDataclass` or `extend` says, merged with what it inherits. */
export interface Definition {
  readonly name: string;
  /** In declaration order. */
  readonly fields: readonly ResolvedField[];
  /** Those that take input, and so a position. */
  readonly positions: readonly ResolvedField[];
  /** In the order of handling. */
  readonly steps: readonly ResolvedField[];
  readonly isReordered: boolean;
  /** Every key that a field reads. */
  readonly keys: ReadonlySet<string>;
  readonly infos: Readonly<Record<string, ResolvedInfo>>;
  readonly options: ClassOptions;
  readonly castOptions: CastOptions;
  readonly typeHandlers: HandlerTable | undefined;
  /** Whether it has cast options or code of its own, so that its container's scope will not do. */
  readonly needsScope: boolean;
  /** Whether it has a handler or a `postInit`, which sees the instance. */
  readonly runsCode: boolean;
  /** Whether any field's tag runs a user's conversion, as `t.preprocess` does. */
  readonly hasConversions: boolean;
  scopeInside(outer: Scope, self: object): Scope;
}

const FLAGS = {
  init: true,
  repr: true,
  eq: true,
  order: false,
  frozen: false,
  unsafeHash: false,
  singleton: false,
  asDictIgnoredWhenNested: false,
};

export const CLASS_OPTIONS: OptionRules = {
  ...Object.fromEntries(Object.keys(FLAGS).map((name) => [name, FLAG])),
  ...CAST_RULES,
  aliases: [
    '"snake_case", "kebab-case", "PascalCase" or a function',
    (style) => typeof style === "function" || Object.hasOwn(CASES, style as string),
  ],
  jsonEncoder: FUNCTION,
  jsonDecoder: FUNCTION,
  postInit: FUNCTION,
  fieldHandlers: OBJECT,
  typeHandlers: TYPE_HANDLERS,
};

/** What a new class starts from. */
export type Inheritance = Pick<Definition, "infos" | "options">;

export function createDefinition(
  name: unknown,
  declared: unknown,
  given: unknown,
  parent?: Inheritance,
  rules: OptionRules = CLASS_OPTIONS,
): Definition {
  if (typeof name !== "string" || name === "" || name !== printable(name)) {
    throw new DefinitionError(`Cannot define a dataclass: expected a name, got ${describe(name)}`);
  }
  const action = `define ${name}`;
  if (!isKeyed(declared)) {
    throw new DefinitionError(`Cannot ${action}: expected its fields, got ${describe(declared)}`);
  }
  checkOptions(given, rules, action);
  const options = inheritOptions(parent?.options, given as ClassOptions);
  const actionOn = (field: string) => `${action}.${isIdentifier(field) ? field : quote(field)}`;

  const infos = { ...parent?.infos };
  for (const [field, declaration] of Object.entries(declared)) {
    infos[field] = fieldInfoOf(
      field,
      declaration,
      actionOn(field),
      getOwn(infos, field) as FieldInfo,
    );
  }
  const handlerRules = Object.fromEntries(Object.keys(infos).map((field) => [field, FUNCTION]));
  checkOptions(options.fieldHandlers, handlerRules, action, "field in fieldHandlers");
  const fields = Object.values(infos).map((info) =>
    resolveField(info, options, actionOn(info.name))
  );
  const steps = sortByDependencies(fields, action);
  const pairs = options.typeHandlers as unknown as readonly HandlerPair[];
  const typeHandlers = pairs.length > 0 ? new HandlerTable(pairs, action) : undefined;
  const castOptions = castOptionsIn(options);
  const runsCode = !!(typeHandlers ?? options.postInit) || fields.some((field) => field.handler);
  const definition: Definition = {
    name,
    fields,
    positions: fields.filter((field) => field.info.init),
    steps,
    isReordered: steps.some((field, index) => field !== fields[index]),
    keys: keysOf(fields, action),
    infos: Object.freeze(infos),
    options,
    castOptions,
    typeHandlers,
    runsCode,
    hasConversions: fields.some(({ tag }) => withoutOptional(tag).converts),
    needsScope: runsCode || Object.keys(castOptions).length > 0,
    scopeInside: runsCode
      ? (outer, self) => nestScope(outer, castOptions, typeHandlers, self)
      : sharedScopes(castOptions),
  };
  if (options.order && !options.eq) throw new DefinitionError(`Cannot ${action}: order needs eq`);
  for (const field of fields) {
    const { name, compare, tag } = field;
    checkInClass(field, definition, actionOn(name));
    if (options.order && compare && !tag.order()) {
      throw new DefinitionError(
        `Cannot ${actionOn(name)}: ${tag.name} has no order; set compare: false`,
      );
    }
  }
  return definition;
}

function inheritOptions(parent: ClassOptions | undefined, own: ClassOptions): ClassOptions {
  return Object.freeze({
    ...FLAGS,
    ...parent,
    ...withoutUndefined(own),
    fieldHandlers: Object.freeze({ ...parent?.fieldHandlers, ...own.fieldHandlers }),
    typeHandlers: Object.freeze([...parent?.typeHandlers ?? [], ...own.typeHandlers ?? []]),
  });
}

function keysOf(fields: readonly ResolvedField[], action: string): Set<string> {
  const keys = new Set(fields.map((field) => field.name));
  for (const field of fields) {
    for (const key of inputKeysOf(field).filter((key) => key !== field.name)) {
      if (keys.has(key)) {
        throw new DefinitionError(`Cannot ${action}: two fields read the key ${quote(key)}`);
      }
      keys.add(key);
    }
  }
  return keys;
}
