import { type HandlerPair, HandlerTable, TYPE_HANDLERS } from "../core/handlers.ts";
import { CAST_OPTIONS, checkOptions } from "../core/options.ts";
import { scopeOfCall } from "../core/scope.ts";
import { bodyOf } from "../core/tag.ts";
import type { CastOptions, Infer, Tag, TypeHandlers } from "../core/types.ts";
import { startCast } from "./start.ts";

const OPTIONS = { ...CAST_OPTIONS, typeHandlers: TYPE_HANDLERS };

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
  options: CastOptions & { readonly typeHandlers?: TypeHandlers<Tags, undefined> } = {},
): Infer<T> {
  const body = bodyOf(tag, "cast");
  const action = `cast ${body.name}`;
  checkOptions(options, OPTIONS, action);
  const pairs = options.typeHandlers as readonly HandlerPair[] | undefined;
  const context = startCast(scopeOfCall(options, pairs && new HandlerTable(pairs, action)));
  const result = context.run((given) => context.cast(body, given), value);
  context.finishOrThrow(action);
  return result as Infer<T>;
}
