import type { Context, Outcome } from "./context.ts";
import { isObject, isPlainObject } from "./objects.ts";
import { castsAlike, type Scope } from "./scope.ts";
import type { TagBody } from "./tag.ts";

// How much a cast changes its input. A union picks the member with the lowest score.
export const SCORE_EXACT = 0;
const SCORE_BUILT = 1;
const SCORE_CONVERTED = 2;
export const SCORE_BY_POSITION = 3;
export const SCORE_LOSSY = 4;

/** The lowest score at which `tag` could take `value`. */
export function minimumScore(tag: TagBody, value: unknown): number {
  if (tag.holds(value)) return SCORE_EXACT;
  return isPlainObject(value) ? SCORE_BUILT : SCORE_CONVERTED;
}

/** What the members of a union share while they try the same input. */
export class Trial {
  #outcomes?: Map<object, { tag: TagBody; scope: Scope; outcome: Outcome }[]>;
  #items?: Map<object, unknown[]>;

  /** Notes the least that casting `value` to `tag` will change. */
  raiseScore(tag: TagBody, value: unknown, context: Context): void {
    context.raiseScore(minimumScore(tag, value));
  }

  /** Casts each piece of input once. Without this, a recursive union takes exponential time. */
  castOnce(tag: TagBody, value: unknown, context: Context): unknown {
    if (!isObject(value)) return context.cast(tag, value);
    const { scope } = context;
    const known = (this.#outcomes ??= new Map()).get(value) ?? [];
    this.#outcomes.set(value, known);
    for (const entry of known) {
      if (entry.tag === tag && castsAlike(entry.scope, scope)) return context.adopt(entry.outcome);
    }
    const outcome = context.attempt(tag, value);
    known.push({ tag, scope, outcome });
    return context.adopt(outcome);
  }

  /** An iterator can be read only once, but every member must see all of it. */
  itemsOf(iterable: Iterable<unknown>): unknown[] {
    const items = (this.#items ??= new Map()).get(iterable) ?? [...iterable];
    this.#items.set(iterable, items);
    return items;
  }
}

/** The items of a collection as an array, which the caller must not change. */
export function itemsOf(collection: Iterable<unknown>, context: Context): readonly unknown[] {
  if (Array.isArray(collection)) return collection;
  return context.trial?.itemsOf(collection) ?? [...collection];
}
