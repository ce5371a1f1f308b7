import type { AnyHandler } from "../../core/handlers.ts";
import { getOwn, isObject, withoutUndefined } from "../../core/objects.ts";
import {
  ANYTHING,
  checkOptions,
  FLAG,
  FUNCTION,
  listOf,
  OBJECT,
  type OptionRules,
  TEXT,
} from "../../core/options.ts";
import { bodyOf } from "../../core/tag.ts";
import { DefinitionError, MissingFieldHandler } from "../../errors.ts";
import { CHECK_OPTIONS } from "../../tags/checks.ts";
import { withoutOptional } from "../../tags/wrappers.ts";
import type { FieldInfo, FieldOptions } from "../field_types.ts";
import { checkDefault } from "./defaults.ts";
import type { Definition } from "./definition.ts";
import type { ResolvedField } from "./resolved_field.ts";

export const FIELD: unique symbol = Symbol.for("powerdataclass.field");

/** What `field` returns. Its options are checked with its class, where errors can name it. */
export interface Declaration {
  readonly [FIELD]: true;
  readonly tag: unknown;
  readonly options: unknown;
  /** The options that a function such as `nullableField` stands for. They win over `options`. */
  readonly implied: object;
}

const DEFAULTS = {
  nullable: false,
  skipTypecasting: false,
  calculated: false,
  dependsOn: /* @__PURE__ */ Object.freeze<string[]>([]),
  init: true,
  repr: true,
  compare: true,
  secret: false,
  keepEmpty: false,
};

/** The key under which a field from another class's `shape` carries its handler. */
export const HANDLER: unique symbol = Symbol.for("powerdataclass.handler");

export type ResolvedInfo = FieldInfo & typeof DEFAULTS & { readonly [HANDLER]?: AnyHandler };

/** The runtime itself relies on these properties of an instance. */
export const RESERVED_NAMES = ["__proto__", "constructor", "toJSON", "toString"];

const FIELD_OPTIONS: OptionRules = {
  default: ANYTHING,
  defaultFactory: FUNCTION,
  nullable: FLAG,
  skipTypecasting: FLAG,
  dependsOn: listOf(TEXT),
  init: FLAG,
  repr: FLAG,
  compare: FLAG,
  alias: TEXT,
  from: ["a name, or a list of names", (from) => listOf(TEXT)[1]([from].flat())],
  ...CHECK_OPTIONS,
  secret: FLAG,
  writeOnly: FLAG,
  jsonSchema: OBJECT,
  description: TEXT,
  metadata: ANYTHING,
  env: [
    "a variable's name, a list of them, or false",
    (env) => env === false || [env].flat().length > 0 && listOf(TEXT)[1]([env].flat()),
  ],
  keepEmpty: FLAG,
  positional: FLAG,
  short: ["one letter", (short) => typeof short === "string" && /^[a-z]$/i.test(short)],
};

/** Checks one entry of a class's fields, a bare tag or a `field(…)`, and fills in its options. */
export function fieldInfoOf(
  name: string,
  declared: unknown,
  action: string,
  overridden: FieldInfo | undefined,
): ResolvedInfo {
  const { tag, options: given = {}, implied }: Partial<Declaration> = isDeclaration(declared)
    ? declared
    : { tag: declared };
  const takesNull = withoutOptional(bodyOf(tag, action)).family === "nullable";
  if (RESERVED_NAMES.includes(name)) {
    throw new DefinitionError(
      `Cannot ${action}: an instance needs that name; choose another, with alias: "${name}"`,
    );
  }
  checkOptions(given, FIELD_OPTIONS, action);
  const options: FieldOptions = withoutUndefined({ ...given as object, ...implied });
  const info = {
    name,
    tag,
    ...DEFAULTS,
    nullable: takesNull || options.default === null,
    // A subclass that only tightens a check must not unmask the value.
    secret: overridden?.secret === true,
    ...overridden?.writeOnly && { writeOnly: true },
    ...options,
    ...implied,
    dependsOn: Object.freeze([...options.dependsOn ?? []]),
  } as ResolvedInfo;
  const mistake = "default" in info && info.defaultFactory
    ? "give default or defaultFactory, not both"
    : info.calculated && info.skipTypecasting && "a calculated field cannot skip its handler";
  if (mistake) throw new DefinitionError(`Cannot ${action}: ${mistake}`);
  return Object.freeze(info);
}

/** A field's entry in `Model.shape`: its tag, wrapped in `field` if it has options or a handler. */
export function declarationOf({ info, handler, name, jsonKey }: ResolvedField): unknown {
  const { name: _name, tag, calculated, dependsOn, nullable, [HANDLER]: _handler, ...given } = info;
  const isByTag = withoutOptional(bodyOf(tag, "")).family === "nullable";
  const options = withoutUndefined({
    ...Object.fromEntries(
      Object.entries(given).filter(([option, value]) => value !== getOwn(DEFAULTS, option)),
    ),
    alias: jsonKey === name ? info.alias : jsonKey,
    dependsOn: dependsOn.length > 0 ? dependsOn : undefined,
    nullable: nullable && !isByTag || undefined,
  });
  if (!handler && !calculated && Object.keys(options).length === 0) return tag;
  const implied = { ...calculated && { calculated }, ...handler && { [HANDLER]: handler } };
  return Object.freeze({ [FIELD]: true, tag, options, implied });
}

export function isDeclaration(declared: unknown): declared is Declaration {
  return isObject(declared) && FIELD in declared;
}

/** Finds the mistakes that show only once a field is seen in its class. */
export function checkInClass(field: ResolvedField, definition: Definition, action: string): void {
  const { info, handler } = field;
  const { postInit, init } = definition.options;
  // With `dependsOn`, this check waits for the first cast: a subclass may add a `@fieldHandler`.
  if (info.calculated && !handler && info.dependsOn.length === 0) {
    throw new MissingFieldHandler(
      `Cannot ${action}: a calculated field needs a field handler; for a @fieldHandler method, give it dependsOn too`,
    );
  }
  if (
    !info.init && !info.calculated && !field.freshDefault && !field.isOptional && !handler &&
    !postInit && init
  ) {
    throw new DefinitionError(`Cannot ${action}: init: false needs a default, handler or postInit`);
  }
  checkDefault(field, definition, action);
}
