import type { Dialect } from "./scanner.ts";

/** Where `mark` next stands in `text`, or else the end. The engine finds it sooner than a loop would. */
export function find(text: string, mark: string, start: number): number {
  const index = text.indexOf(mark, start);
  return index === -1 ? text.length : index;
}

/** The next of each mark that can end a cell. Each is searched for again only once it has been passed. */
export class Landmarks {
  #delimiter = -1;
  #lineFeed = -1;
  #return = -1;
  #backslash: number;
  #quote: number;

  constructor(readonly text: string, readonly dialect: Dialect) {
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
}
