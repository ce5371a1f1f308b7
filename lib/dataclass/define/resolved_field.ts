import type { AnyHandler } from "../../core/handlers.ts";
import { getOwn, isObject, withoutUndefined } from "../../core/objects.ts";
import {
  ANYTHING,
  checkOptions,
  FLAG,
  FUNCTION,
  listOf,
  type OptionRules,
  TEXT,
} from "../../core/options.ts";
import { bodyOf, type FieldTraits, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { type Check, CHECK_OPTIONS, checkedShortcut, checksOf } from "../../tags/checks.ts";
import { nullable, optional } from "../../tags/wrappers.ts";
import { CASES } from "../../text/cases.ts";
import { describe } from "../../text/quote.ts";
import type { FieldInfo, FieldOptions } from "../field_types.ts";
import { deepCopy } from "../operations/copies.ts";
import type { ClassOptions } from "../types.ts";
import { toDeclaration } from "./field.ts";

/** A field of one class, ready for use. */
export interface ResolvedField extends FieldTraits {
  readonly info: Resolved;
  readonly handler: AnyHandler | undefined;
  readonly checks: readonly Check[];
  readonly hasDefault: boolean;
  /** Its default, not yet cast, and shared with no other instance. */
  freshDefault(): unknown;
  /** That of its class, in which its default is written. */
  readonly locale: string | undefined;
  readonly isRequired: boolean;
  /** Whether its tag is `t.optional`, so that it may stay absent. */
  readonly isOptional: boolean;
  /** Whether it is that, and has no default either. */
  readonly staysAbsent: boolean;
  /** Its tag's shortcut, with its own default and checks. Absent where it runs a user's code. */
  readonly shortcut: TagBody["shortcut"];
}

const DEFAULTS = {
  nullable: false,
  skipTypecasting: false,
  calculated: false,
  dependsOn: [] as readonly string[],
  init: true,
  repr: true,
  compare: true,
  secret: false,
  keepEmpty: false,
};

type Resolved = FieldInfo & typeof DEFAULTS;

const OPTIONS: OptionRules = {
  default: ANYTHING,
  defaultFactory: FUNCTION,
  nullable: FLAG,
  skipTypecasting: FLAG,
  dependsOn: listOf(TEXT),
  init: FLAG,
  repr: FLAG,
  compare: FLAG,
  alias: TEXT,
  ...CHECK_OPTIONS,
  secret: FLAG,
  description: TEXT,
  metadata: ANYTHING,
  env: [
    "a variable's name, a list of them, or false",
    (env) => env === false || [env].flat().length > 0 && listOf(TEXT)[1]([env].flat()),
  ],
  keepEmpty: FLAG,
};

/** The runtime itself relies on these properties of an instance. */
export const RESERVED_NAMES = ["__proto__", "constructor", "toJSON", "toString"];

export function describeField(
  name: string,
  declared: unknown,
  action: string,
  overridden: FieldInfo | undefined,
): Resolved {
  const { tag, options: given, implied } = toDeclaration(declared);
  const body = bodyOf(tag, action);
  checkOptions(given, OPTIONS, action);
  const options: FieldOptions = withoutUndefined({ ...given as object, ...implied });
  const info = {
    name,
    tag,
    ...DEFAULTS,
    nullable: options.default === null || withoutOptional(body).kind === "nullable",
    // A subclass that only tightens a check must not unmask the value.
    secret: overridden?.secret === true,
    ...options,
    dependsOn: Object.freeze([...options.dependsOn ?? []]),
  } as Resolved;
  const mistake = findMistake(info);
  if (mistake) throw new DefinitionError(`Cannot ${action}: ${mistake}`);
  return Object.freeze(info);
}

function findMistake(info: Resolved): string | undefined {
  if (RESERVED_NAMES.includes(info.name)) {
    return `an instance needs that name; choose another, with alias: "${info.name}"`;
  }
  if ("default" in info && info.defaultFactory) return "give default or defaultFactory, not both";
  if (info.calculated && info.skipTypecasting) return "a calculated field cannot skip its handler";
}

export function resolveField(
  info: FieldInfo,
  { fieldHandlers, typeHandlers, locale, aliases }: ClassOptions,
  action: string,
): ResolvedField {
  const declared = bodyOf(info.tag, action);
  const present = withoutOptional(declared);
  const isOptional = present !== declared;
  const needsNull = info.nullable && present.kind !== "nullable";
  const tag = !needsNull ? declared : isOptional ? optional(nullable(present)) : nullable(present);
  const hasDefault = "default" in info || "defaultFactory" in info;
  const handler = getOwn(fieldHandlers!, info.name) as AnyHandler | undefined;
  const checks = checksOf(info, tag, action);
  const isDirect = !handler && !info.skipTypecasting && info.init === true && !typeHandlers?.length;
  return {
    name: info.name,
    jsonKey: info.alias ?? aliasOf(info.name, aliases, action),
    secret: info.secret === true,
    compare: info.compare === true,
    tag,
    info: info as Resolved,
    handler: info.skipTypecasting ? undefined : handler,
    checks,
    hasDefault,
    freshDefault: () => info.defaultFactory ? info.defaultFactory() : deepCopy(info.default),
    locale,
    isOptional,
    staysAbsent: isOptional && !hasDefault,
    isDirect,
    isRequired: !hasDefault && !isOptional && !info.calculated && info.init === true,
    shortcut: isDirect ? shortcutOf(tag, checks, locale ? undefined : info.default) : undefined,
  };
}

function shortcutOf(
  tag: TagBody,
  checks: readonly Check[],
  fallback: unknown,
): TagBody["shortcut"] {
  const shortcut = checkedShortcut(tag.shortcut, checks);
  // An object would have to be copied for each instance.
  if (!shortcut || fallback === undefined || isObject(fallback)) return shortcut;
  return (given, spelling) => shortcut(given === undefined ? fallback : given, spelling);
}

function aliasOf(name: string, aliases: ClassOptions["aliases"], action: string): string {
  const alias = typeof aliases === "string" ? CASES[aliases](name) : aliases ? aliases(name) : name;
  if (typeof alias === "string") return alias;
  throw new DefinitionError(`Cannot ${action}: aliases returned ${describe(alias)}`);
}

export function withoutOptional(tag: TagBody): TagBody {
  return tag.kind === "optional" ? tag.children()[0] : tag;
}
