import { MAX_DEPTH, MAX_DIGITS, TOO_DEEP, TOO_MANY_DIGITS } from "../limits.ts";
import { diagnose, JsonFault } from "./json_faults.ts";
import { ensureNotes, type Parsed } from "./json_notes.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const WORDS = [true, false, null];
const ORDINARY = { writable: true, enumerable: true, configurable: true };

/** A longer slice would keep the whole text alive, where a shorter one is a copy. */
const SHORT_TEXT = 12;
const SHORT_KEY = 64;

/** Keys seen lately, by hash. The engine sets a property faster by a string that it knows. */
const recentKeys: string[] = /* @__PURE__ */ Array(1024).fill("");

/**
 * Reads JSON text, with a bigint for each integer that a number would round. It throws a
 * `JsonFault`.
 */
export function parseJson(text: string): Parsed {
  return new Parser(text).parse();
}

/**
 * `JSON.parse` rounds long integers, has no limit on depth, and does not say what is wrong. V8's also
 * interns every short string, which on a long export costs most of the time and the memory.
 */
export class Parser {
  #offset = 0;
  /** The source of the number that was read last, if JavaScript would write it another way. */
  #spelling: string | undefined = undefined;
  /** How many notes have been made. A container in which this grows needs notes of its own. */
  #noted = 0;

  /** Maps keep a key such as `"1990"` in its place, which objects do not. */
  constructor(readonly text: string, readonly options?: { readonly makesMaps: boolean }) {}

  parse(): Parsed {
    const value = this.parseFirst();
    if (this.#peek() !== -1) this.#fail("nothing after the value");
    return { value, spelling: this.#spelling };
  }

  /** Reads one value, whatever follows it. */
  parseFirst(depth = 0): unknown {
    const next = this.#peek();
    if (next === QUOTE) return this.#string();
    if (next !== OPEN_LIST && next !== OPEN_OBJECT) return this.#scalar();
    if (depth === MAX_DEPTH) throw new JsonFault("limit", TOO_DEEP, this.#offset);
    this.#offset++;
    const noted = this.#noted;
    const container = next === OPEN_LIST ? this.#list(depth + 1) : this.#object(depth + 1);
    if (this.#noted !== noted) ensureNotes(container);
    return container;
  }

  #noteSpelling(holder: object, key: string | number): void {
    ensureNotes(holder).spellings.set(key, this.#spelling);
    this.#spelling = undefined;
    this.#noted++;
  }

  #noteRepeat(holder: object, key: string): void {
    ensureNotes(holder).repeated.push(key);
    this.#noteSpelling(holder, key);
  }

  #list(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.#take(CLOSE_LIST)) return items;
    do {
      items.push(this.parseFirst(depth));
      if (this.#spelling !== undefined) this.#noteSpelling(items, items.length - 1);
    } while (this.#take(COMMA));
    return this.#take(CLOSE_LIST) ? items : this.#fail('"," or "]"');
  }

  #object(depth: number): object {
    const map = this.options?.makesMaps ? new Map<string, unknown>() : undefined;
    const object: Record<string, unknown> = {};
    if (this.#take(CLOSE_OBJECT)) return map ?? object;
    do {
      if (this.#peek() !== QUOTE) this.#fail("a key in double quotes");
      const key = this.#key();
      if (!this.#take(COLON)) this.#fail('":"');
      const value = this.parseFirst(depth);
      if (map ? map.has(key) : Object.hasOwn(object, key)) this.#noteRepeat(map ?? object, key);
      else if (this.#spelling !== undefined) this.#noteSpelling(map ?? object, key);
      if (map) map.set(key, value);
      else if (key !== "__proto__") object[key] = value;
      else Object.defineProperty(object, key, { ...ORDINARY, value });
    } while (this.#take(COMMA));
    return this.#take(CLOSE_OBJECT) ? map ?? object : this.#fail('"," or "}"');
  }

  #key(): string {
    const { text } = this;
    const start = this.#offset + 1;
    const end = this.#endOfPlain(SHORT_KEY);
    if (end === -1) return this.#string();
    let hash = 0;
    for (let index = start; index < end; index++) hash = hash * 31 + text.charCodeAt(index) & 1023;
    const recent = recentKeys[hash];
    const isRecent = recent.length === end - start && text.startsWith(recent, start);
    if (!isRecent) return recentKeys[hash] = this.#string();
    this.#offset = end + 1;
    return recent;
  }

  #string(): string {
    const start = this.#offset;
    const end = this.#endOfPlain(SHORT_TEXT);
    if (end !== -1) {
      this.#offset = end + 1;
      return this.text.slice(start + 1, end);
    }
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

  /** The closing quote of the next string, if that is short and has no escape; or else -1. */
  #endOfPlain(maxLength: number): number {
    const { text } = this;
    const limit = Math.min(this.#offset + maxLength + 2, text.length);
    for (let index = this.#offset + 1; index < limit; index++) {
      const code = text.charCodeAt(index);
      if (code === QUOTE) return index;
      if (code === BACKSLASH || code < SPACE) break;
    }
    return -1;
  }

  #scalar(): unknown {
    const start = NUMBER.lastIndex = this.#offset;
    if (!NUMBER.test(this.text)) return this.#word();
    const source = this.text.slice(start, this.#offset = NUMBER.lastIndex);
    const number = Number(source);
    if (source !== String(number)) this.#spelling = source;
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    const [, sign, digits, zeros] = /^(-?)(\d+)(\.0+)?$/.exec(source) ?? [];
    if (digits === undefined) return number;
    this.#spelling = zeros && source;
    if (digits.length <= MAX_DIGITS) return BigInt(sign + digits);
    throw new JsonFault("limit", TOO_MANY_DIGITS, start);
  }

  #word(): unknown {
    const word = WORDS.find((word) => this.text.startsWith(`${word}`, this.#offset));
    if (word === undefined) this.#fail("a value");
    this.#offset += `${word}`.length;
    return word;
  }

  /** Skips white space, and gives the code of the next character, or -1 at the end. */
  #peek(): number {
    for (const { text } = this; this.#offset < text.length; this.#offset++) {
      const code = text.charCodeAt(this.#offset);
      if (code > SPACE || !" \t\r\n".includes(text[this.#offset])) return code;
    }
    return -1;
  }

  #take(code: number): boolean {
    if (this.#peek() !== code) return false;
    this.#offset++;
    return true;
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
