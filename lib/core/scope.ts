import { type Hint, type Path, suggest } from "../errors.ts";
import { isNullMarker } from "../notation/null_markers.ts";
import { CAST_OPTION_NAMES, type FastPaths, fastPathsUnder } from "./cast_options.ts";
import type { HandlerTable } from "./handlers.ts";
import type { Dictionary } from "./objects.ts";
import type { CastOptions } from "./types.ts";

/** A cast that `exact` would refuse: `"007"` to 7, or a single value to a class. */
export type Warning = "leadingZero" | "singleValue";

/** The cast options, with those that only the library's own callers set. */
export interface Settings extends CastOptions {
  readonly onWarning?: (warning: Warning, path: Path) => void;
  /** Whether a blank string stays one, even if `""` is a null word. */
  readonly keepsBlanks?: boolean;
  /** Whether the input has been cast before, and so has been through handlers and transforms. */
  readonly isRecast?: boolean;
  /** Whether the input is a table, a form or a variable, in which every value is text. */
  readonly isText?: boolean;
  /** Whether `null` leaves out a field that cannot hold it. */
  readonly omitsNulls?: boolean;
  /** Whether an instance is checked field by field, rather than taken as it is. */
  readonly checksInstances?: boolean;
}

/** The options in force at one point of a cast. */
export interface Scope extends Settings {
  /** The options of the call, which win at every depth. */
  readonly call: Settings;
  /** Unlike the options, type handlers stop at a nested dataclass. */
  readonly handlers: HandlerTable | undefined;
  /** The instance being built, for its handlers' `this`. */
  readonly self: object | undefined;
  readonly fastPaths: FastPaths;
  /** Whether every fast path may run: no option forbids one, and no handler is in force. */
  readonly isPlain: boolean;
}

/** Every setting is listed, so that all scopes have one hidden class. */
const NO_SETTINGS: Settings = Object.fromEntries(
  [...CAST_OPTION_NAMES, "onWarning", "isText", "omitsNulls", "isRecast", "checksInstances"].map((
    name,
  ) => [name, undefined]),
);

export const DEFAULT_SCOPE: Scope = {
  ...NO_SETTINGS,
  call: {},
  handlers: undefined,
  self: undefined,
  fastPaths: "all",
  isPlain: true,
};

export function scopeOfCall(call: Settings, handlers?: HandlerTable): Scope {
  const scope = { ...DEFAULT_SCOPE };
  scope.call = call;
  return finishScope(scope, handlers, undefined);
}

/** The scope inside a class that has the cast options `own`. */
export function nestScope(
  outer: Scope,
  own: CastOptions | undefined,
  handlers?: HandlerTable,
  self?: object,
): Scope {
  const scope = { ...outer };
  copySettings(own, scope);
  return finishScope(scope, handlers, self);
}

function finishScope(
  scope: { -readonly [Key in keyof Scope]: Scope[Key] },
  handlers: HandlerTable | undefined,
  self: object | undefined,
): Scope {
  copySettings(scope.call, scope);
  if (scope.locale === "none") scope.locale = NO_LOCALE;
  scope.handlers = handlers;
  scope.self = self;
  if (scope.strict) [scope.exact, scope.strict] = [true, !scope.isText];
  scope.fastPaths = scope.omitsNulls ? "none" : fastPathsUnder(scope);
  scope.isPlain = scope.fastPaths === "all" && !handlers;
  return scope;
}

function copySettings(from: Settings | undefined, to: Dictionary): void {
  for (const name in from) {
    const value = from[name as keyof Settings];
    if (value !== undefined && name in NO_SETTINGS) to[name] = value;
  }
}

/** `nestScope` for a class that runs no code of a user's, whose instances can share a scope. */
export function sharedScopes(own: CastOptions): (outer: Scope) => Scope {
  let lastOuter: Scope | undefined;
  let lastInner: Scope;
  return (outer) => {
    if (outer === lastOuter) return lastInner;
    const inner = nestScope(outer, own);
    // A scope with an instance in it would be kept alive here, and is never seen twice.
    if (outer.self === undefined) [lastOuter, lastInner] = [outer, inner];
    return inner;
  };
}

/** The same scope with `settings` in force, whatever a nested class asks for. */
export function overrule(scope: Scope, settings: Settings): Scope {
  return nestScope(
    { ...scope, call: { ...scope.call, ...settings } },
    undefined,
    scope.handlers,
    scope.self,
  );
}

/** For a default, which is written by the class's author and not as the input is. */
export function scopeForDefault(scope: Scope, locale: string | undefined): Scope {
  const asWritten = {
    exact: false,
    strict: false,
    nullWords: [],
    onWarning: undefined,
    locale: undefined,
  };
  return overrule({ ...scope, locale, onWarning: undefined }, { ...asWritten, isRecast: false });
}

/** Overrules any locale. Where it does, an error must not advise setting one. */
export const NO_LOCALE = "";

/**
 * For values that have been cast: a decimal's string has no locale, and `"NA"` is no null by now.
 */
export const ALREADY_CAST: Settings = { locale: NO_LOCALE, nullWords: [], form: false };

/** For such values where no handler or transform is to run again either. */
export function recastScope(scope: Scope): Scope {
  return overrule({ ...scope, handlers: undefined }, { ...ALREADY_CAST, isRecast: true });
}

export function isNullWord(value: unknown, { nullWords, call }: Scope): boolean {
  if (nullWords === undefined || typeof value !== "string") return false;
  const word = value.trim();
  return nullWords.includes(word) && !(word === "" && call.keepsBlanks);
}

/** Suggests a null word, if `text` looks like one. */
export function hintForNullMarker(
  text: string,
  { nullWords = [], locale }: Scope,
): Hint | undefined {
  const word = text.trim();
  if (!isNullMarker(word) || locale === NO_LOCALE) return undefined;
  if (nullWords.includes(word)) return "to read it as null, use t.nullable";
  return suggest("for null in a t.nullable field", "nullWords", [...nullWords, word]);
}

export function castsAlike(a: Scope, b: Scope): boolean {
  const isAlike = (key: keyof Scope) => a[key] === b[key] || key === "self" || key === "call";
  return a === b || (Object.keys(a) as (keyof Scope)[]).every(isAlike);
}
