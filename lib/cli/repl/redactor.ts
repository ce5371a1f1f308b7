import { inspect } from "node:util";
import { isBytes, isPlainObject } from "../../core/objects.ts";
import { secretsIn } from "../../core/secrets.ts";
import { startWalk } from "../../tags/start.ts";
import { MASK } from "../../text/quote.ts";

/** A shorter secret is masked only where it stands as a word of its own. */
const SHORT = 5;

/** How deep a result is printed. */
export const MAX_SHOWN_DEPTH = 4;

/** Masks, in any text and in either case, the secrets of the values that it has been shown. */
export class Redactor {
  readonly #secrets = new Set<string>();
  readonly #lengths = new Set<number>();
  readonly #searched = new WeakSet<object>();

  get isEmpty(): boolean {
    return this.#secrets.size === 0;
  }

  learn(...values: unknown[]): void {
    for (const value of values) {
      if (typeof value !== "object" || value === null || this.#searched.has(value)) continue;
      this.#searched.add(value);
      for (const secret of secretsIn(startWalk(), value)) {
        for (const form of /[^\w .:/+=@-]/.test(secret) ? formsOf(secret) : [secret]) {
          if (form === "") continue;
          this.#secrets.add(form);
          this.#lengths.add(form.length);
        }
      }
    }
  }

  /** A copy in which secret bytes are masked. Printing would spread them over many lines. */
  maskBytes(value: unknown, depth = 0): unknown {
    if (this.isEmpty || depth > MAX_SHOWN_DEPTH) return value;
    if (isBytes(value)) return this.#secrets.has(String(value).toLowerCase()) ? MASK : value;
    const mask = (item: unknown) => this.maskBytes(item, depth + 1);
    if (Array.isArray(value)) return value.map(mask);
    if (value instanceof Set) return new Set([...value].map(mask));
    if (value instanceof Map) {
      return new Map([...value].map(([key, item]) => [mask(key), mask(item)]));
    }
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mask(item)]))
      : value;
  }

  redact(text: string): string {
    const lengths = [...this.#lengths].sort((a, b) => b - a);
    const isWordEdge = (index: number) =>
      !/^\w\w$/.test(text.slice(Math.max(index - 1, 0), index + 1)) || index === 0;
    let result = "";
    for (let start = 0; start < text.length;) {
      const length = lengths.find((length) =>
        this.#secrets.has(text.slice(start, start + length).toLowerCase()) &&
        (length >= SHORT || isWordEdge(start) && isWordEdge(start + length))
      );
      result += length ? MASK : text[start];
      start += length ?? 1;
    }
    return result;
  }
}

/** Printing escapes some characters, and may put each line of a string on a line of its own. */
function formsOf(secret: string): string[] {
  return secret.split(/\r?\n/).flatMap((line) => {
    const escaped = [inspect(line, { maxStringLength: Infinity }), JSON.stringify(line)].map((
      text,
    ) => text.slice(1, -1));
    return [line, ...escaped].map((form) => form.toLowerCase());
  });
}
