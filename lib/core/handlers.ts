import { CastError } from "../errors.ts";
import type { Context, Outcome } from "./context.ts";
import { listOf, type OptionRule } from "./options.ts";
import { toIssues } from "./pending_issues.ts";
import { maskIfSecret } from "./secrets.ts";
import { bodyOf, isSameFamily, type TagBody } from "./tag.ts";
import type { Handler } from "./types.ts";

export type AnyHandler = Handler<unknown, object | undefined>;
export type HandlerPair = readonly [tag: unknown, handler: AnyHandler];

export const TYPE_HANDLERS: OptionRule = /* @__PURE__ */ listOf([
  "[tag, function] pairs",
  (pair) => Array.isArray(pair) && pair.length === 2 && typeof pair[1] === "function",
]);

/** Runs a field or type handler in place of the cast to `tag`, which the handler may call. */
export function runHandler(
  handler: AnyHandler,
  tag: TagBody,
  value: unknown,
  context: Context,
  isTypeHandler = false,
): unknown {
  let failure: { error: CastError; outcome: Outcome } | undefined;
  const cast = (...given: unknown[]) => {
    const outcome = context.attempt(tag, given.length > 0 ? given[0] : value, isTypeHandler);
    maskIfSecret(outcome.pending, given[0], context);
    if (outcome.errorCount === 0) {
      const result = context.adopt(outcome);
      // The members of a union may share a result, which a handler is free to sort or add to.
      return context.trial ? context.walk().copy(tag, result, (instance) => instance) : result;
    }
    const issues = toIssues(outcome.pending, context.walk());
    failure = { error: new CastError(`cast ${tag.name}`, issues), outcome };
    throw failure.error;
  };
  try {
    const result = handler.call(context.scope.self, value, cast);
    if (isInvalidResult(tag, result)) {
      return context.fail("handler", undefined, () => `its handler returned ${result}`);
    }
    return result === null && !tag.holds(null) ? context.refuse(tag, null) : result;
  } catch (error) {
    // A failure that the handler let through reads as if there had been no handler.
    if (failure && error === failure.error) return context.adopt(failure.outcome);
    return context.reportThrown("handler", error, value, { target: tag });
  }
}

/**
 * What a missing `return`, `parseInt`, `new Date` and an async function give in place of an error.
 */
export function isInvalidResult(tag: TagBody, result: unknown): boolean {
  if (result === undefined) return tag.family !== "optional";
  const isOdd = result instanceof Promise ||
    Number.isNaN(result instanceof Date ? +result : result);
  return isOdd && !tag.holds(result);
}

/** The type handlers of one class or call. Of two for one type, the later wins. */
export class HandlerTable {
  readonly #pairs: [TagBody, AnyHandler][];
  readonly #matches = new Map<TagBody, AnyHandler | undefined>();

  constructor(pairs: readonly HandlerPair[], action: string) {
    this.#pairs = pairs.map(([tag, handler]) => [bodyOf(tag, action), handler]);
  }

  cast(tag: TagBody, value: unknown, context: Context): unknown {
    const handler = value === null || value === undefined ? undefined : this.find(tag);
    if (!handler) return context.castItself(tag, value);
    return runHandler(handler, tag, value, context, true);
  }

  find(tag: TagBody): AnyHandler | undefined {
    // A lazy tag hands its value on to its target, which would match a second time.
    if (tag.family === "lazy") return undefined;
    if (!this.#matches.has(tag)) {
      this.#matches.set(tag, this.#pairs.findLast(([type]) => isSameType(type, tag))?.[1]);
    }
    return this.#matches.get(tag);
  }
}

function isSameType(a: TagBody, b: TagBody, assumed: [TagBody, TagBody][] = []): boolean {
  if (a === b || assumed.some(([left, right]) => left === a && right === b)) return true;
  assumed.push([a, b]);
  if (a.family === "lazy") return isSameType(a.children()[0], b, assumed);
  if (b.family === "lazy") return isSameType(a, b.children()[0], assumed);
  const [ours, theirs] = [a.children(), b.children()];
  return isSameFamily(a, b) && ours.length === theirs.length &&
    ours.every((child, index) => isSameType(child, theirs[index], assumed));
}
