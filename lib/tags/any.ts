import { identityOf } from "../core/identity.ts";
import { isKeyed, isObject } from "../core/objects.ts";
import { defineTag, TAG, type TagBody } from "../core/tag.ts";
import { describe, printable, shorten } from "../text/quote.ts";
import { bytes } from "./bytes.ts";
import { date } from "./dates.ts";
import { dict, record } from "./mappings.ts";
import { bigint, float } from "./numbers.ts";
import { bool, str } from "./scalars.ts";
import { list, set } from "./sequences.ts";

export const any: TagBody = defineTag({
  name: "any",
  cast: (value) => value,
  holds: () => true,
  narrow: () => undefined,
  schema: () => ({}),
});

let naturalTags: TagBody[] | undefined;

/**
 * The tag of a value that no declared type describes: one in `t.any`, in a noncasted field, or
 * assigned after the cast.
 */
export function naturalTag(value: unknown): TagBody {
  naturalTags ??= [
    str,
    float,
    bool,
    defineTag({ ...any, narrow: undefined, holds: (value) => value === null }),
    defineTag<bigint>({ ...bigint, encode: (value, encoder) => encoder.bareInteger(value) }),
    list(any),
    record(any),
    dict(any, any),
    set(any, "set"),
    date,
    bytes,
  ];
  const own = isObject(value) ? (value as { [TAG]?: TagBody })[TAG] : undefined;
  return own?.holds(value) ? own : naturalTags.find((tag) => tag.holds(value)) ?? foreign;
}

/** Everything else: a `URL`, a class instance, a function, `NaN`. */
const foreign: TagBody = defineTag({
  ...any,
  narrow: undefined,
  encode(value, encoder) {
    const content = contentOf(value);
    if (content !== undefined) return encoder.value(any, content);
    return encoder.refuse(`JSON cannot hold ${describe(value)}`);
  },
  key(value, walk) {
    const content = value instanceof RegExp ? String(value) : contentOf(value);
    if (content === undefined) return identityOf(value);
    return `${identityOf(Object.getPrototypeOf(value))}(${walk.key(any, content)})`;
  },
  show(value, walk) {
    const content = contentOf(value);
    if (content === undefined) return printable(shorten(String(value)));
    return `${(value as object).constructor?.name}(${walk.show(any, content)})`;
  },
});

/** What an object shows of itself. One that shows nothing is equal to itself alone. */
function contentOf(value: unknown): unknown {
  if (!isObject(value)) return undefined;
  if ("toJSON" in value && typeof value.toJSON === "function") return value.toJSON() ?? undefined;
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) return [...value as Iterable<unknown>];
  return isKeyed(value) && Object.keys(value).length > 0 ? { ...value } : undefined;
}
