import { CAST_RULES } from "../core/cast_options.ts";
import { type HandlerPair, HandlerTable, TYPE_HANDLERS } from "../core/handlers.ts";
import { checkOptions } from "../core/options.ts";
import { DEFAULT_SCOPE, type Scope, scopeOfCall } from "../core/scope.ts";
import { bodyOf, type TagBody } from "../core/tag.ts";
import type { CastOptions, Infer, Tag, TypeHandlers } from "../core/types.ts";
import { CastError } from "../errors.ts";
import { startCast } from "../tags/start.ts";
import { generators } from "./generated/configure.ts";
import type { Shortcut } from "./generated/shortcuts.ts";

const OPTIONS = { ...CAST_RULES, typeHandlers: TYPE_HANDLERS };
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
  const usual = options === NO_OPTIONS ? shortcutOf(body)?.(value) : undefined;
  return (usual ?? castFully(value, body, options)) as Infer<T>;
}

const shortcuts = /* @__PURE__ */ new WeakMap<TagBody, Shortcut | undefined>();
const unionsSeen = /* @__PURE__ */ new WeakSet<TagBody>();
// A loop asks for one tag again and again, and the map would take a quarter of a small cast's time.
let lastTag: TagBody | undefined;
let lastShortcut: Shortcut | undefined;

function shortcutOf(tag: TagBody): Shortcut | undefined {
  if (tag === lastTag) return lastShortcut;
  // Any tag but a class may well be made for one call, which would not repay generating code.
  if (!tag.fields && !unionsSeen.has(tag)) {
    if (tag.family === "union") unionsSeen.add(tag);
    return undefined;
  }
  if (!shortcuts.has(tag)) shortcuts.set(tag, generators?.shortcut(tag, DEFAULT_SCOPE));
  lastTag = tag;
  return lastShortcut = shortcuts.get(tag);
}

function castFully(value: unknown, tag: TagBody, options: CastOptions): unknown {
  const context = startCast(
    options === NO_OPTIONS ? undefined : scopeOf(options, `cast ${tag.name}`),
  );
  const result = context.run(() => context.cast(tag, value), value);
  const issues = context.finish();
  if (issues) throw new CastError(`cast ${tag.name}`, issues);
  return result;
}

function scopeOf(options: CastOptions & { typeHandlers?: unknown }, action: string): Scope {
  checkOptions(options, OPTIONS, action);
  const pairs = options.typeHandlers as readonly HandlerPair[] | undefined;
  return scopeOfCall(options, pairs && new HandlerTable(pairs, action));
}
