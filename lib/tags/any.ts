import type { Context } from "../core/context.ts";
import { identityOf, isKeyed, isObject } from "../core/objects.ts";
import { type Behaviour, defineTag, TAG, type TagBody } from "../core/tag.ts";
import { notesOf } from "../notation/json_notes.ts";
import { describe, printable, shorten } from "../text/quote.ts";
import { dictValues, recordValues } from "./mappings.ts";
import { BYTES_VALUES } from "./scalars/bytes.ts";
import { DATE_VALUES } from "./scalars/dates.ts";
import { BIGINT_VALUES, float, FLOAT_VALUES } from "./scalars/numbers.ts";
import { BOOL_VALUES, str } from "./scalars/primitives.ts";
import { list, setValues } from "./sequences.ts";

/** Stands where no type is declared. Each value is then described by its `naturalTag`. */
export const untyped: TagBody = /* @__PURE__ */ describing({
  name: "any",
  holds: () => true,
  narrow: () => undefined,
});

export const any: TagBody = /* @__PURE__ */ defineTag(untyped, {
  cast(value, context) {
    if (context.scope.exact) checkNothingLost(value, context);
    return value;
  },
  shortcut: (value, spelling) => spelling || isObject(value) && notesOf(value) ? undefined : value,
  schema: () => ({}),
});

/** Refuses what parsing has dropped from JSON text: digits, and the values of a repeated key. */
function checkNothingLost(value: unknown, context: Context): void {
  const spelling = context.spellingOf(value);
  if (spelling && typeof value === "number") float.cast(value, context);
  const notes = isObject(value) && notesOf(value);
  if (!notes || !context.descend()) return;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const mark = context.pending.length;
    context.spelling = notes.spellings.get(key);
    checkNothingLost(item, context);
    context.nest(mark, key);
  }
  context.spelling = undefined;
  context.checkRepeats(value);
  context.depth--;
}

/** A tag that describes values, and is never cast to. */
function describing<Value>(behaviour: Behaviour<Value>): TagBody {
  return defineTag(behaviour, { cast: () => undefined, schema: () => ({}) });
}

let naturalTags: TagBody[] | undefined;

/**
 * The tag of a value that no declared type describes: one in `t.any`, in a noncasted field, or
 * assigned after the cast.
 */
export function naturalTag(value: unknown): TagBody {
  naturalTags ??= [
    str,
    describing(FLOAT_VALUES),
    describing(BOOL_VALUES),
    describing({ name: "null", holds: (value) => value === null }),
    describing<bigint>({
      ...BIGINT_VALUES,
      encode: (value, encoder) => encoder.bareNumber(`${value}`),
    }),
    list(untyped),
    describing(recordValues(untyped)),
    describing(dictValues(untyped, untyped)),
    describing(setValues(untyped)),
    describing(DATE_VALUES),
    describing(BYTES_VALUES),
  ];
  const own = isObject(value) ? (value as { [TAG]?: TagBody })[TAG] : undefined;
  return own?.holds(value) ? own : naturalTags.find((tag) => tag.holds(value)) ?? foreign;
}

/** Everything else: a `URL`, a class instance, a function, `NaN`. */
const foreign: TagBody = /* @__PURE__ */ describing({
  name: "any",
  holds: () => true,
  encode(value, encoder) {
    const content = contentOf(value);
    if (content !== undefined) return encoder.value(untyped, content);
    return encoder.refuse(`JSON cannot hold ${describe(value)}`);
  },
  key(value, walk) {
    const content = value instanceof RegExp ? String(value) : contentOf(value);
    if (content === undefined) return identityOf(value);
    return `${identityOf(Object.getPrototypeOf(value))}(${walk.key(untyped, content)})`;
  },
  show(value, walk) {
    const content = contentOf(value);
    if (content === undefined) return printable(shorten(String(value)));
    return `${(value as object).constructor?.name}(${walk.show(untyped, content)})`;
  },
});

/** What an object shows of itself. One that shows nothing is equal to itself alone. */
function contentOf(value: unknown): unknown {
  if (!isObject(value)) return undefined;
  if ("toJSON" in value && typeof value.toJSON === "function") return value.toJSON() ?? undefined;
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) return [...value as Iterable<unknown>];
  return isKeyed(value) && Object.keys(value).length > 0 ? { ...value } : undefined;
}
