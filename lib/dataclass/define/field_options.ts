import { isObject, withoutUndefined } from "../../core/objects.ts";
import {
  ANYTHING,
  checkOptions,
  FLAG,
  FUNCTION,
  listOf,
  type OptionRules,
  TEXT,
} from "../../core/options.ts";
import type { TagBody } from "../../core/tag.ts";
import { DefinitionError, MissingFieldHandler } from "../../errors.ts";
import {
  type Check,
  CHECK_OPTIONS,
  checkedShortcut,
  checksOf,
  runChecks,
} from "../../tags/checks.ts";
import { nullable, optional } from "../../tags/wrappers.ts";
import { castDefault } from "../cast/cast_field.ts";
import type { FieldOptions } from "../field_types.ts";
import { deepCopy } from "../operations/copies.ts";
import { fieldSchema } from "../operations/schema.ts";
import { checkDefault, fillDefaults } from "./defaults.ts";
import type { Definition } from "./definition.ts";
import { isStale, recalculate, sortByDependencies } from "./dependencies.ts";
import {
  type Declaration,
  type OptionSupport,
  type ResolvedField,
  type ResolvedInfo,
  withoutOptional,
} from "./resolved_field.ts";

export const OPTION_SUPPORT: OptionSupport = {
  describe: describeOptions,
  resolve: applyOptions,
  sort: sortByDependencies,
  fillDefaults,
  isStale,
  recalculate,
  check: checkInClass,
  schema: fieldSchema,
};

function rulesOfOptions(): OptionRules {
  return {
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
}

function describeOptions(
  bare: ResolvedInfo,
  declaration: Declaration,
  action: string,
): ResolvedInfo {
  checkOptions(declaration.options, rulesOfOptions(), action);
  const options: FieldOptions = withoutUndefined({
    ...declaration.options as object,
    ...declaration.implied,
  });
  const info = {
    ...bare,
    nullable: bare.nullable || options.default === null,
    ...options,
    dependsOn: Object.freeze([...options.dependsOn ?? []]),
  } as ResolvedInfo;
  const mistake = "default" in info && info.defaultFactory
    ? "give default or defaultFactory, not both"
    : info.calculated && info.skipTypecasting && "a calculated field cannot skip its handler";
  if (mistake) throw new DefinitionError(`Cannot ${action}: ${mistake}`);
  return info;
}

function applyOptions(bare: ResolvedField, action: string): ResolvedField {
  const { info, isOptional, locale } = bare;
  const present = withoutOptional(bare.tag);
  const needsNull = info.nullable && present.kind !== "nullable";
  const tag = !needsNull ? bare.tag : isOptional ? optional(nullable(present)) : nullable(present);
  const checks = checksOf(info, tag, action);
  const freshDefault = "default" in info
    ? () => deepCopy(info.default)
    : info.defaultFactory && (() => info.defaultFactory!());
  return {
    ...bare,
    tag,
    checks,
    runChecks,
    freshDefault,
    castDefault: freshDefault && castDefault,
    staysAbsent: isOptional && !freshDefault,
    isRequired: bare.isRequired && !freshDefault,
    shortcut: bare.isDirect
      ? shortcutOf(tag, checks, locale ? undefined : info.default)
      : undefined,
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
  return (given, spelling, scope) =>
    given === undefined ? shortcut(fallback) : shortcut(given, spelling, scope);
}

function checkInClass(field: ResolvedField, definition: Definition, action: string): void {
  const { info, handler } = field;
  const { postInit, init } = definition.options;
  if (info.calculated && !handler) {
    throw new MissingFieldHandler(`Cannot ${action}: a calculated field needs a field handler`);
  }
  if (!info.init && !field.freshDefault && !field.isOptional && !handler && !postInit && init) {
    throw new DefinitionError(`Cannot ${action}: init: false needs a default, handler or postInit`);
  }
  checkDefault(field, definition, action);
}
