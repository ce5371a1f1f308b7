import { BareNumber, type Encoder, type EncoderOptions } from "../core/encoder.ts";
import { definedEntries, isObject } from "../core/objects.ts";
import type { TagBody } from "../core/tag.ts";
import { startEncoding } from "../tags/start.ts";

export interface WriteOptions extends Pick<EncoderOptions, "replacer" | "maskSecrets" | "names"> {
  readonly indent?: number | string;
}

/** The JSON text of a finished value. */
export function toJsonText(tag: TagBody, value: unknown, options: WriteOptions = {}): string {
  const { replacer, maskSecrets, names, indent } = options;
  const encoder = startEncoding({ forText: true, replacer, maskSecrets, names });
  return stringify(encoder.root(tag, value) ?? null, encoder, indent);
}

/** The text of what `encoder` has made. */
export function stringify(encoded: unknown, encoder: Encoder, indent?: number | string): string {
  if (encoder.needsExactWriter) return writeExactly(encoded, indent);
  return JSON.stringify(encoded, undefined, indent);
}

/** Like `JSON.stringify`, but it writes a `BareNumber` as its digits and a `Map` as an object. */
export function writeExactly(value: unknown, indent: number | string = 0): string {
  const step = (typeof indent === "number" ? "".padEnd(indent) : indent).slice(0, 10);
  const write = (value: unknown, margin: string): string => {
    if (!isObject(value)) return JSON.stringify(value);
    if (value instanceof BareNumber) return value.digits;
    const inner = margin + step;
    const [opener, closer] = Array.isArray(value) ? "[]" : "{}";
    const items = Array.isArray(value)
      ? value.map((item) => write(item, inner))
      : definedEntries(value)
        .map(([key, item]) => `${JSON.stringify(key)}:${step && " "}${write(item, inner)}`);
    if (items.length === 0) return opener + closer;
    return opener + inner + items.join(`,${inner}`) + margin + closer;
  };
  return write(value, step && "\n");
}
