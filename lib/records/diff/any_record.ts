import type { Context } from "../../core/context.ts";
import { isObject } from "../../core/objects.ts";
import { defineTag, type TagBody } from "../../core/tag.ts";
import { withSpellings } from "../../dataclass/extras.ts";
import { ensureNotes, notesOf } from "../../notation/json_notes.ts";
import { untyped } from "../../tags/any.ts";

/** What a record is where there is no model: JSON with every digit, or a row of text. */
export const anyRecord: TagBody = /* @__PURE__ */ defineTag(untyped, {
  name: "a record",
  cast(value, context) {
    if (!context.spelling && !(isObject(value) && notesOf(value))) return value;
    const { scope } = context;
    context.scope = { ...scope, exact: true };
    refuseRepeats(value, context);
    context.scope = scope;
    const holder = [value];
    ensureNotes(holder).spellings.set(0, context.spelling);
    return withSpellings(holder, 0);
  },
  schema: () => ({}),
});

/** A change in the value that a repeated key hides would go unseen. */
function refuseRepeats(value: unknown, context: Context): void {
  if (!isObject(value) || !notesOf(value)) return;
  context.checkRepeats(value);
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const mark = context.pending.length;
    refuseRepeats(item, context);
    context.nest(mark, key);
  }
}
