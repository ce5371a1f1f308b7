import { detach, SHORT_SLICE } from "../../text/slices.ts";
import type { Dialect } from "./scanner.ts";

/** How much text the cells that are kept share one copy of. A copy for each costs a tenth more. */
const WINDOW = 512;

/** Where `mark` next stands in `text`, or else the end. `indexOf` is faster than a loop. */
export function find(text: string, mark: string, start: number): number {
  const index = text.indexOf(mark, start);
  return index === -1 ? text.length : index;
}

/**
 * A text that is scanned from start to end. Each mark is searched for again only once it is passed.
 */
export class Chunk {
  #delimiter = -1;
  #lineFeed = -1;
  #return = -1;
  #backslash: number;
  #quote: number;
  #window = "";
  #windowStart = 0;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    /** Whether cells may be kept for long, and so must not hold on to the whole text. */
    readonly copiesCells = false,
  ) {
    this.#backslash = dialect.quoting === "backslash" ? -1 : text.length;
    this.#quote = dialect.quoting === "none" ? text.length : -1;
  }

  delimiterFrom(start: number): number {
    if (this.#delimiter < start) this.#delimiter = find(this.text, this.dialect.delimiter, start);
    return this.#delimiter;
  }

  quoteFrom(start: number): number {
    if (this.#quote < start) this.#quote = find(this.text, '"', start);
    return this.#quote;
  }

  /** The next line break, or backslash that escapes. */
  stopFrom(start: number): number {
    if (this.#lineFeed < start) this.#lineFeed = find(this.text, "\n", start);
    if (this.#return < start) this.#return = find(this.text, "\r", start);
    if (this.#backslash < start) this.#backslash = find(this.text, "\\", start);
    return Math.min(this.#lineFeed, this.#return, this.#backslash);
  }

  cell(start: number, end: number): string {
    return this.copiesCells && end - start > SHORT_SLICE
      ? this.#copy(start, end)
      : this.text.slice(start, end);
  }

  #copy(start: number, end: number): string {
    if (end > this.#windowStart + this.#window.length) {
      this.#window = detach(this.text.slice(start, Math.max(end, start + WINDOW)));
      this.#windowStart = start;
    }
    return this.#window.slice(start - this.#windowStart, end - this.#windowStart);
  }
}
