import { type HandlerPair, HandlerTable, TYPE_HANDLERS } from "../core/handlers.ts";
import { CAST_OPTIONS, checkOptions } from "../core/options.ts";
import { type Scope, scopeOfCall } from "../core/scope.ts";
import { bodyOf, type TagBody } from "../core/tag.ts";
import type { CastOptions, Infer, Tag, TypeHandlers } from "../core/types.ts";
import { CastError } from "../errors.ts";
import { startCast } from "./start.ts";

const OPTIONS = { ...CAST_OPTIONS, typeHandlers: TYPE_HANDLERS };
const NO_OPTIONS = {};

/**
 * Casts one value to the type of `tag`, or throws a `CastError`.
 *
 * ```ts
 * import { powercast, t } from "powerdataclass";
 *
 * powercast(["1", "2"], t.list(t.int)); // [1, 2]
 * powercast("1.234,5", t.float, { locale: "de-DE" }); // 1234.5
 * ```
 */
export function powercast<T extends Tag, Tags extends readonly unknown[] = []>(
  value: unknown,
  tag: T,
  options: CastOptions & { readonly typeHandlers?: TypeHandlers<Tags, undefined> } = NO_OPTIONS,
): Infer<T> {
  const body = bodyOf(tag, "cast");
  const context = startCast(
    options === NO_OPTIONS ? undefined : scopeOf(options, `cast ${body.name}`),
  );
  // Without handlers, and where no shortcut could help, the tag can be called at once.
  const isDirect = options === NO_OPTIONS && typeof value === "object";
  const result = context.run(isDirect ? body.cast : castingTo(body), value);
  const issues = context.finish();
  if (issues) throw new CastError(`cast ${body.name}`, issues);
  return result as Infer<T>;
}

function castingTo(tag: TagBody): TagBody["cast"] {
  return (value, context) => context.cast(tag, value);
}

function scopeOf(options: CastOptions & { typeHandlers?: unknown }, action: string): Scope {
  checkOptions(options, OPTIONS, action);
  const pairs = options.typeHandlers as readonly HandlerPair[] | undefined;
  return scopeOfCall(options, pairs && new HandlerTable(pairs, action));
}
