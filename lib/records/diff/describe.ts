// The pieces of an edit, as text for people.

import type { Part } from "../../core/tag.ts";
import { show } from "../../tags/start.ts";
import { isIdentifier, MASK, printable, quote, shorten } from "../../text/quote.ts";
import type { KeyedItem } from "./item_keys.ts";
import { isListItem, jsonKeyOf } from "./paths.ts";

export function describeValue(part: Part | undefined): string {
  if (part?.value === undefined) return "(none)";
  return part.field?.secret ? MASK : show(part.tag, part.value);
}

/** `shop="a", id=7` */
export function describeKey(key: readonly Part[]): string {
  return key.map((part) => `${printable(`${part.key}`)}=${describeValue(part)}`).join(", ");
}

/** `items[sku="mug"].qty` */
export function describePlace(trail: readonly KeyedItem[]): string {
  const steps = trail.map((part) => {
    const key = jsonKeyOf(part);
    if (part.itemKey) return `[${describeKey(part.itemKey)}]`;
    return typeof key === "number" ? `[${key}]` : stepOf(shorten(key));
  });
  return joined(steps);
}

/** `items[].qty`, which `ignore` takes as a path. */
export function describeField(trail: readonly Part[]): string {
  return joined(trail.map((part) => isListItem(part) ? "[]" : stepOf(`${jsonKeyOf(part)}`)));
}

/** A column such as `Unit price` needs no quotes. */
function stepOf(key: string): string {
  return isIdentifier(key) || /^\p{L}[\p{L}\p{N} _$#%()/-]*(?<! )$/u.test(key)
    ? `.${key}`
    : `[${quote(key)}]`;
}

function joined(steps: readonly string[]): string {
  return steps.join("").replace(/^\./, "") || "(record)";
}
