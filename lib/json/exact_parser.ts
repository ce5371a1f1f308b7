import { MAX_DEPTH, MAX_DIGITS, TOO_DEEP, TOO_MANY_DIGITS } from "../limits.ts";
import { diagnose, JsonFault } from "./syntax.ts";

const SPACE = /[ \t\r\n]*/y;
const NUMBER = /(-?(?:0|[1-9]\d*))(\.\d+)?([eE][-+]?\d+)?/y;
const WORDS = { true: true, false: false, null: null };

/** Turns the members of a JSON object into a value. */
export type ObjectMaker = (entries: [string, unknown][]) => unknown;

/** Slower than `JSON.parse`, but it keeps long integers whole and says what is wrong. */
export class ExactParser {
  #offset = 0;

  constructor(readonly text: string, readonly makeObject: ObjectMaker = Object.fromEntries) {}

  /** Throws a `JsonFault`. */
  parse(): unknown {
    const value = this.#value(0);
    if (this.#peek() !== undefined) this.#fail("nothing after the value");
    return value;
  }

  /** Reads one value, whatever follows it. */
  parseFirst(): unknown {
    return this.#value(0);
  }

  #value(depth: number): unknown {
    const next = this.#peek();
    if (next === '"') return this.#string();
    if (next !== "[" && next !== "{") return this.#scalar();
    if (depth === MAX_DEPTH) throw new JsonFault("limit", TOO_DEEP, this.#offset);
    if (next === "[") return this.#sequence("]", () => this.#value(depth + 1));
    return this.makeObject(this.#sequence("}", () => this.#member(depth + 1)));
  }

  #sequence<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.#offset++;
    if (this.#take(closer)) return items;
    do items.push(readItem()); while (this.#take(","));
    if (!this.#take(closer)) this.#fail(`"," or "${closer}"`);
    return items;
  }

  #member(depth: number): [string, unknown] {
    if (this.#peek() !== '"') this.#fail("a key in double quotes");
    const key = this.#string();
    if (!this.#take(":")) this.#fail('":"');
    return [key, this.#value(depth)];
  }

  #string(): string {
    const start = this.#offset;
    this.#offset = endOfString(this.text, start);
    if (this.#offset > this.text.length) {
      throw new JsonFault("syntax", "invalid JSON: it ends early; expected a closing quote", start);
    }
    try {
      return JSON.parse(this.text.slice(start, this.#offset));
    } catch {
      const message = "invalid JSON: text with a bad escape, or a raw line break or control code";
      throw new JsonFault("syntax", message, start);
    }
  }

  #scalar(): unknown {
    const start = NUMBER.lastIndex = this.#offset;
    const [source, whole, fraction = "", exponent] = NUMBER.exec(this.text) ?? [];
    if (source === undefined) return this.#word();
    this.#offset += source.length;
    const number = Number(source);
    if (Number.isSafeInteger(number) || exponent || /[1-9]/.test(fraction)) return number;
    if (whole.replace("-", "").length <= MAX_DIGITS) return BigInt(whole);
    throw new JsonFault("limit", TOO_MANY_DIGITS, start);
  }

  #word(): unknown {
    for (const [word, value] of Object.entries(WORDS)) {
      if (this.#take(word)) return value;
    }
    return this.#fail("a value");
  }

  #peek(): string | undefined {
    SPACE.lastIndex = this.#offset;
    if (this.text.charCodeAt(this.#offset) <= 32 && SPACE.test(this.text)) {
      this.#offset = SPACE.lastIndex;
    }
    return this.text[this.#offset];
  }

  #take(token: string): boolean {
    const isNext = this.#peek() !== undefined && this.text.startsWith(token, this.#offset);
    if (isNext) this.#offset += token.length;
    return isNext;
  }

  #fail(expected: string): never {
    throw diagnose(this.text, this.#offset, expected);
  }
}

/** Just past the quote that closes the string at `start`, or past the text if none does. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length + 1;
}
