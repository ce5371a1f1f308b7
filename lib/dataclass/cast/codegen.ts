import { checkOptions, FLAG } from "../../core/options.ts";

let codegen: boolean | undefined;
let serial = 0;

/**
 * Sets whether classes may generate their field loops with `new Function`. That is on by default,
 * but off in a web page, where even a refused attempt files a Content Security Policy report. It
 * changes speed alone, and only for classes that have not been used yet.
 *
 * ```ts
 * import { configure } from "powerdataclass";
 *
 * configure({ codegen: true }); // undefined
 * ```
 */
export function configure(options: { readonly codegen?: boolean }): void {
  checkOptions(options, { codegen: FLAG }, "configure");
  codegen = options.codegen ?? codegen;
}

/** Runs `source` with `bindings` in scope, or gives `undefined` where that is not allowed. */
export function evaluate<Result>(source: string, bindings: object): Result | undefined {
  codegen ??= !("document" in globalThis || "importScripts" in globalThis);
  if (!codegen) return undefined;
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
