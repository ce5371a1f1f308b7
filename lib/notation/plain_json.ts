import { MAX_DEPTH, MAX_DIGITS, TOO_DEEP, TOO_MANY_DIGITS } from "../limits.ts";
import { setOwn } from "../text/keys.ts";
import { detach } from "../text/slices.ts";
import { diagnose, JsonError } from "./json_errors.ts";
import { ensureNotes, type Parsed } from "./json_notes.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const NINE = 0x39;
const COLON = 0x3a;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

/** `parseJson` with no fast path, for a page that would rather be small. */
export function parseJsonPlainly(text: string): Parsed {
  const parser = new PlainParser(text);
  const value = parser.value(0);
  parser.end();
  return { value, spelling: parser.spelling };
}

/**
 * `JSON.parse` rounds long integers, has no limit on depth, and does not say what is wrong. V8's
 * also interns every short string, which on a long export costs most of the time and the memory.
 */
export class PlainParser {
  offset = 0;
  /**
   * The source of the number just read, if JavaScript would write it another way, until it is
   * noted.
   */
  spelling: string | undefined = undefined;
  /** How many values a `ReadValue` has left as they were. */
  uncast = 0;
  /** How many notes have been made. A container in which this grows needs notes of its own. */
  #noted = 0;

  constructor(readonly text: string) {}

  /** Reads one value, whatever follows it. */
  value(depth: number): unknown {
    const next = this.peek();
    if (next === QUOTE) return this.string();
    if (next === OPEN_LIST || next === OPEN_OBJECT) return this.#container(depth);
    return next <= NINE ? this.number() : this.word();
  }

  end(): void {
    this.peek();
    if (this.offset < this.text.length) this.#fail();
  }

  /** Steps inside a list or an object, if one is next. */
  opens(opener: number, depth: number): boolean {
    if (this.peek() !== opener) return false;
    if (depth === MAX_DEPTH) throw new JsonError("limit", TOO_DEEP, this.offset);
    this.offset++;
    return true;
  }

  /** Steps on to the item at `index`, or else out of the container. */
  hasItem(index: number, closer: number): boolean {
    const next = this.peek();
    if (next !== closer && index === 0) return true;
    if (next !== closer && next !== COMMA) this.#fail(`"," or "${String.fromCharCode(closer)}"`);
    this.offset++;
    return next === COMMA;
  }

  /** Reads any key, and its colon. */
  key(): string {
    if (this.peek() !== QUOTE) this.#fail("a key in double quotes");
    const key = this.string();
    if (this.peek() !== COLON) this.#fail('":"');
    this.offset++;
    return key;
  }

  /** Gives `holder` the value that was just read for `key`. */
  put(holder: Record<string, unknown>, key: string, value: unknown): void {
    const isRepeated = Object.hasOwn(holder, key);
    if (isRepeated) this.uncast += ensureNotes(holder).repeated.push(key);
    if (isRepeated || this.spelling !== undefined) this.noteSpelling(holder, key);
    setOwn(holder, key, value);
  }

  noteSpelling(holder: object, key: string | number): void {
    ensureNotes(holder).spellings.set(key, this.spelling);
    this.spelling = undefined;
    this.#noted++;
  }

  #container(depth: number): object {
    const noted = this.#noted;
    let container: unknown[] | Record<string, unknown>;
    if (this.opens(OPEN_LIST, depth)) {
      container = [];
      for (let index = 0; this.hasItem(index, CLOSE_LIST); index++) {
        container.push(this.value(depth + 1));
        if (this.spelling !== undefined) this.noteSpelling(container, index);
      }
    } else {
      this.opens(OPEN_OBJECT, depth);
      container = {};
      for (let index = 0; this.hasItem(index, CLOSE_OBJECT); index++) {
        this.put(container, this.key(), this.value(depth + 1));
      }
    }
    if (this.#noted !== noted) ensureNotes(container);
    return container;
  }

  protected string(): string {
    const { text, offset: start } = this;
    this.offset = endOfString(text, start);
    if (this.offset > text.length) {
      throw new JsonError("syntax", "invalid JSON: it ends early; expected a closing quote", start);
    }
    try {
      return JSON.parse(text.slice(start, this.offset));
    } catch {
      const message = "invalid JSON: text with a bad escape, or a raw line break or control code";
      throw new JsonError("syntax", message, start);
    }
  }

  protected number(): unknown {
    const start = NUMBER.lastIndex = this.offset;
    if (!NUMBER.test(this.text)) this.#fail("a value");
    const source = detach(this.text.slice(start, this.offset = NUMBER.lastIndex));
    const number = Number(source);
    if (source !== String(number)) this.spelling = source;
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    const [, sign, digits, zeros] = /^(-?)(\d+)(\.0+)?$/.exec(source) ?? [];
    // Without its spelling, a cast would assume that a number this large was already rounded.
    this.spelling = digits === undefined ? source : zeros && source;
    if (digits === undefined) return number;
    if (digits.length <= MAX_DIGITS) return BigInt(sign + digits);
    throw new JsonError("limit", TOO_MANY_DIGITS, start);
  }

  protected word(): boolean | null {
    for (const value of [true, false, null]) {
      if (!this.text.startsWith(`${value}`, this.offset)) continue;
      this.offset += `${value}`.length;
      return value;
    }
    return this.#fail("a value");
  }

  /** Skips white space, and gives the code of the next character. */
  protected peek(): number {
    for (const { text } = this;; this.offset++) {
      const code = text.charCodeAt(this.offset);
      if (code !== SPACE && code !== 9 && code !== 10 && code !== 13) return code;
    }
  }

  #fail(expected?: string): never {
    throw diagnose(this.text, this.offset, expected);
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
