import type { TagBody } from "./tag.ts";

let codegen: boolean | undefined;
let serial = 0;

/**
 * A class of some thousand fields. The engine would not optimise more, and may run out of stack.
 */
const MAX_SOURCE = 500_000;

export function allowCodegen(isAllowed: boolean): void {
  codegen = isAllowed;
}

/** A piece of source for each item. */
export function forEach<Item>(
  items: readonly Item[],
  write: (item: Item, n: number) => string,
): string {
  return items.map(write).join("\n");
}

/**
 * Runs `source` with `bindings` in scope, or gives `undefined` where that is not allowed. The only
 * text of a user's that may enter it is a key, as a string literal.
 */
export function evaluate<Result>(source: string, bindings: object): Result | undefined {
  // In a web page even a refused attempt files a Content Security Policy report.
  codegen ??= !("document" in globalThis || "importScripts" in globalThis);
  if (!codegen || source.length > MAX_SOURCE) return undefined;
  let run: (...values: unknown[]) => Result;
  try {
    // Two classes with the same source would share one compiled function, fitted to neither.
    run = new Function(...Object.keys(bindings), `"use strict";${source}//${++serial}`) as never;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    codegen = false;
    return undefined;
  }
  return run(...Object.values(bindings));
}

/** A method of a tag that is generated on its first call, and then takes this one's place. */
export function onFirstUse<Value, Name extends "cast" | "encode" | "equal">(
  owner: () => TagBody<Value>,
  method: Name,
  generate: () => TagBody<Value>[Name],
): TagBody<Value>[Name] {
  let generated: TagBody<Value>[Name];
  return ((...given: unknown[]) => {
    owner()[method] = generated ??= generate();
    return Reflect.apply(generated!, owner(), given);
  }) as never;
}
