import { isObject } from "../../core/objects.ts";
import type { TagBody } from "../../core/tag.ts";
import { isShown, labelOf } from "../../dataclass/class_tag.ts";
import { startWalk } from "../../tags/start.ts";
import { MASK, quote } from "../../text/quote.ts";

const STEP = "  ";

/** Shows a value as `toString` does, but over as many lines as `width` needs. */
export function layOut(
  declared: TagBody,
  value: unknown,
  width: number,
  lead = "",
  margin = "",
): string {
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
      part.field?.secret ? label + MASK : layOut(part.tag, part.value, width, label, inner)
    },`;
  });
  const areScalars = tag.shape === "sequence" && !parts.some(({ value }) => isObject(value));
  const lines = areScalars ? fill(items, width - inner.length) : items;
  return `${lead}${opener}\n${lines.map((line) => `${inner}${line}\n`).join("")}${margin}${
    flat.at(-1)
  }`;
}

/** As many words on each line as fit. */
function fill(words: string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < width) {
      lines.push(`${lines.pop()} ${word}`);
    } else lines.push(word);
  }
  return lines;
}
