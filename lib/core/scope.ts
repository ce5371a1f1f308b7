import type { HandlerTable } from "./handlers.ts";
import type { CastOptions } from "./types.ts";

/** The options in force at one point of a cast. */
export interface Scope {
  readonly unknownKeys: CastOptions["unknownKeys"];
  readonly lossless: boolean | undefined;
  readonly onLoss: CastOptions["onLoss"];
  readonly locale: string | undefined;
  /** The options of the call, which win at every depth. */
  readonly call: CastOptions;
  /** Unlike the options, type handlers stop at a nested dataclass. */
  readonly handlers: HandlerTable | undefined;
  /** The instance being built, for its handlers' `this`. */
  readonly self: object | undefined;
}

export const DEFAULT_SCOPE: Scope = /* @__PURE__ */ scopeOfCall({});

export function scopeOfCall(call: CastOptions, handlers?: HandlerTable): Scope {
  return nestScope({ call }, call, handlers);
}

/** The scope inside a class that has the options `own`. */
export function nestScope(
  outer: CastOptions & Pick<Scope, "call">,
  own: CastOptions,
  handlers?: HandlerTable,
  self?: object,
): Scope {
  const { call } = outer;
  return {
    unknownKeys: call.unknownKeys ?? own.unknownKeys ?? outer.unknownKeys,
    lossless: call.lossless ?? own.lossless ?? outer.lossless,
    onLoss: call.onLoss ?? own.onLoss ?? outer.onLoss,
    locale: call.locale ?? own.locale ?? outer.locale,
    call,
    handlers,
    self,
  };
}

/** The same scope with no locale, whatever a nested class asks for. */
export function withoutLocale(scope: Scope): Scope {
  return { ...scope, locale: "", call: { ...scope.call, locale: "" } };
}

/** The same scope, but with the locale of one class's author rather than that of the input. */
export function withOwnLocale(scope: Scope, locale: string | undefined): Scope {
  return { ...scope, locale, call: { ...scope.call, locale: undefined } };
}

export function castsAlike(a: Scope, b: Scope): boolean {
  return a.unknownKeys === b.unknownKeys && a.lossless === b.lossless && a.onLoss === b.onLoss &&
    a.locale === b.locale && a.handlers === b.handlers;
}
