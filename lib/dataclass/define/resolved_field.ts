import type { AnyHandler } from "../../core/handlers.ts";
import { getOwn, isObject } from "../../core/objects.ts";
import { bodyOf, type FieldTraits, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { castMessageOf, type Check, checkedShortcut, checksOf } from "../../tags/checks.ts";
import { nullable, optional, withoutOptional } from "../../tags/wrappers.ts";
import { CASES } from "../../text/cases.ts";
import { describe } from "../../text/quote.ts";
import { deepCopy } from "../operations/copies.ts";
import type { ClassOptions } from "../types.ts";
import { HANDLER, type ResolvedInfo } from "./field_options.ts";

/** A field of one class, ready for use. */
export interface ResolvedField extends FieldTraits {
  readonly info: ResolvedInfo;
  readonly handler: AnyHandler | undefined;
  readonly checks: readonly Check[];
  /** What a failed cast says in place of its own message. */
  readonly castMessage: string | undefined;
  /** Returns the field's default, not yet cast, and shared with no other instance. */
  readonly freshDefault: (() => unknown) | undefined;
  /** The locale of the field's class, in which the default is written. */
  readonly locale: string | undefined;
  readonly isRequired: boolean;
  /** Whether the field's tag is `t.optional`. */
  readonly isOptional: boolean;
  /** Whether the field is optional and has no default. */
  readonly staysAbsent: boolean;
  /** Whether the field may be left out, and has a `t.preprocess` that could return `undefined`. */
  readonly mayBecomeMissing: boolean;
  /** The tag's shortcut, with the field's default and checks. Absent where a user's code runs. */
  readonly shortcut: TagBody["shortcut"];
}

export function resolveField(
  info: ResolvedInfo,
  { fieldHandlers, typeHandlers, locale, aliases }: ClassOptions,
  action: string,
): ResolvedField {
  const declared = bodyOf(info.tag, action);
  const isOptional = declared.family === "optional";
  const present = withoutOptional(declared);
  const needsNull = info.nullable && present.family !== "nullable";
  const tag = !needsNull ? declared : isOptional ? optional(nullable(present)) : nullable(present);
  const checks = checksOf(info, tag, action);
  const freshDefault = "default" in info
    ? () => deepCopy(info.default)
    : info.defaultFactory
    ? () => info.defaultFactory!()
    : declared.fallback && (() => deepCopy(declared.fallback!.value));
  const handler = getOwn(fieldHandlers!, info.name) as AnyHandler | undefined ?? info[HANDLER];
  const mayBecomeMissing = (isOptional || !!freshDefault) &&
    isPreprocessed(tag);
  const isDirect = !handler && !info.calculated && !info.skipTypecasting && info.init &&
    !typeHandlers?.length && !mayBecomeMissing;
  return {
    name: info.name,
    jsonKey: info.alias ?? aliasOf(info.name, aliases, action),
    from: info.from === undefined ? undefined : [info.from].flat(),
    secret: info.secret,
    compare: info.compare,
    tag,
    info,
    handler: info.skipTypecasting ? undefined : handler,
    checks,
    castMessage: castMessageOf(info, tag),
    writeOnly: info.writeOnly,
    freshDefault,
    locale,
    isOptional,
    // An absent `valueOf` would read as the method that every object inherits.
    staysAbsent: isOptional && !freshDefault && !(info.name in Object.prototype),
    isDirect,
    mayBecomeMissing,
    isRequired: !isOptional && !info.calculated && info.init && !freshDefault,
    shortcut: isDirect ? shortcutOf(tag, checks, locale ? undefined : info.default) : undefined,
  };
}

/**
 * Whether `tag` is or wraps a `t.preprocess`. A lazy tag is skipped: its target may not exist yet.
 */
function isPreprocessed(tag: TagBody): boolean {
  return tag.converts === "before" ||
    !!tag.isWrapper && tag.family !== "lazy" && tag.children().some(isPreprocessed);
}

function aliasOf(name: string, aliases: ClassOptions["aliases"], action: string): string {
  const alias = typeof aliases === "string" ? CASES[aliases](name) : aliases ? aliases(name) : name;
  if (typeof alias === "string") return alias;
  throw new DefinitionError(`Cannot ${action}: aliases returned ${describe(alias)}`);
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
