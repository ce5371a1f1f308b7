import { inspect } from "node:util";
import { secretsIn } from "../../core/secrets.ts";
import { startWalk } from "../../tags/start.ts";
import { MASK } from "../../text/quote.ts";

/** A shorter secret is masked only where it stands as a word of its own. */
const SHORT = 5;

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
