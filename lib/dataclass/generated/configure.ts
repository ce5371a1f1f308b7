import { allowCodegen } from "../../core/codegen.ts";
import { checkOptions, FLAG } from "../../core/options.ts";
import { BY_DEFAULT } from "./by_default.ts";
import { GENERATORS } from "./generators.ts";

/** Absent where they have been left out of a bundle. */
export let generators = BY_DEFAULT;

/**
 * Sets whether classes may generate code with `new Function`. That is on by default, but off in a
 * web page, where even a refused attempt files a Content Security Policy report. It changes speed
 * alone, and only for classes that have not been used yet.
 *
 * ```ts
 * import { configure } from "powerdataclass";
 *
 * configure({ codegen: true }); // undefined
 * ```
 */
export function configure(options: { readonly codegen?: boolean }): void {
  checkOptions(options, { codegen: FLAG }, "configure");
  if (options.codegen !== undefined) allowCodegen(options.codegen);
  generators = GENERATORS;
}
