import { isObject } from "../../core/objects.ts";
import type { TagBody } from "../../core/tag.ts";
import { startWalk } from "../../tags/start.ts";
import { MASK, quote } from "../../text/quote.ts";
import { isShown, labelOf } from "../class_tag.ts";

const STEP = "  ";

export interface Layout {
  readonly width: number;
  /** What stands before the value on its first line, and before each later line. */
  readonly lead?: string;
  readonly margin?: string;
  /** Whether simple fields share lines, as the items of a list do. */
  readonly isCompact?: boolean;
}

/** Shows a value as `toString` does, but over as many lines as it needs. */
export function layOut(declared: TagBody, value: unknown, layout: Layout): string {
  const { width, lead = "", margin = "", isCompact } = layout;
  const walk = startWalk();
  const flat = walk.show(declared, value);
  const tag = walk.tagFor(declared, value);
  const fits = margin.length + lead.length + flat.length < width;
  const opener = /^[^([{]*[([{]/.exec(flat)?.[0];
  const parts = fits || margin.length > width / 2 || flat === "[object Object]"
    ? undefined
    : tag.parts?.(value, walk).filter(isShown);
  if (!parts?.length || !opener) return lead + flat;
  const inner = margin + STEP;
  const items = parts.map((part) => {
    const key = typeof part.key === "string" ? quote(part.key) : part.key;
    const label = tag.fields ? `${labelOf(part)}=` : tag.shape === "mapping" ? `${key}: ` : "";
    return `${
      part.field?.secret
        ? label + MASK
        : layOut(part.tag, part.value, { ...layout, lead: label, margin: inner })
    },`;
  });
  const areScalars = !parts.some(({ value }) => isObject(value));
  const sharesLines = isCompact
    ? !items.some((item) => item.includes("\n"))
    : areScalars && tag.shape === "sequence";
  const lines = sharesLines ? fill(items, width - inner.length) : items;
  return `${lead}${opener}\n${lines.map((line) => `${inner}${line}\n`).join("")}${margin}${
    flat.at(-1)
  }`;
}

/** As many words on each line as fit. */
export function fill(words: string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < width) {
      lines.push(`${lines.pop()} ${word}`);
    } else lines.push(word);
  }
  return lines;
}
