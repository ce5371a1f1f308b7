import { MAX_DEPTH, MAX_DIGITS, TOO_DEEP, TOO_MANY_DIGITS } from "../limits.ts";
import { detach } from "../text/slices.ts";
import { borrowCodes, literalOf, NOT_ASCII, returnCodes } from "./codes.ts";
import { diagnose, JsonError } from "./json_errors.ts";
import { ensureNotes, type Parsed } from "./json_notes.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const LETTER_E = 0x65;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const ORDINARY = { writable: true, enumerable: true, configurable: true };
const TRUE = /* @__PURE__ */ literalOf("true");
const FALSE = /* @__PURE__ */ literalOf("false");
export const NULL: Uint8Array = /* @__PURE__ */ literalOf("null");

const SHORT_KEY = 64;

/** Keys seen lately, by hash. The engine sets a property faster by a string that it knows. */
const recentKeys: { key: string; literal: Uint8Array }[] = /* @__PURE__ */ Array(1024);

/** Takes the parser through one value, and may cast it on the way. */
export type ReadValue = (parser: Parser) => unknown;

export interface ParseOptions {
  readonly read?: ReadValue;
  /** Whether the result is soon dropped, so that its strings need not be copied out of the text. */
  readonly isShortLived?: boolean;
}

/**
 * Reads JSON text, with a bigint for each integer that a number would round. It throws a
 * `JsonError`.
 */
export function parseJson(
  text: string,
  { read, isShortLived }: ParseOptions = {},
): Parsed {
  const codes = borrowCodes(text);
  try {
    const parser = new Parser(text, codes, isShortLived === true);
    const value = read ? read(parser) : parser.value(0);
    parser.end();
    return { value, spelling: parser.spelling, isCast: !!read && parser.uncast === 0 };
  } finally {
    returnCodes(codes);
  }
}

/** How a key and its colon are most often written. */
export function keyLiteral(key: string): Uint8Array {
  return literalOf(`${JSON.stringify(key)}:`);
}

/**
 * `JSON.parse` rounds long integers, has no limit on depth, and does not say what is wrong. V8's
 * also interns every short string, which on a long export costs most of the time and the memory.
 */
export class Parser {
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

  constructor(
    readonly text: string,
    readonly codes: Uint8Array,
    readonly isShortLived: boolean,
  ) {}

  /** Reads one value, whatever follows it. */
  value(depth: number): unknown {
    const next = this.#peek();
    if (next === QUOTE) return this.#string();
    if (next === OPEN_LIST || next === OPEN_OBJECT) return this.#container(depth);
    return next <= ZERO + 9 ? this.#number() : this.#word();
  }

  end(): void {
    this.#peek();
    if (this.offset < this.text.length) this.#fail();
  }

  /** Steps inside a list or an object, if one is next. */
  opens(opener: number, depth: number): boolean {
    if (this.#peek() !== opener) return false;
    if (depth === MAX_DEPTH) throw new JsonError("limit", TOO_DEEP, this.offset);
    this.offset++;
    return true;
  }

  /** Steps on to the item at `index`, or else out of the container. */
  hasItem(index: number, closer: number): boolean {
    const next = this.#peek();
    if (next !== closer && index === 0) return true;
    if (next !== closer && next !== COMMA) this.#fail(`"," or "${String.fromCharCode(closer)}"`);
    this.offset++;
    return next === COMMA;
  }

  /** Steps over `literal`, if exactly that is next. */
  takes(literal: Uint8Array): boolean {
    this.#peek();
    const { codes, offset } = this;
    const { length } = literal;
    for (let index = 0; index < length; index++) {
      if (codes[offset + index] !== literal[index]) return false;
    }
    this.offset = offset + length;
    return true;
  }

  /** Reads any key, and its colon. */
  key(): string {
    if (this.#peek() !== QUOTE) this.#fail("a key in double quotes");
    const { codes } = this;
    let hash = 0;
    for (let index = this.offset + 1; codes[index] > QUOTE; index++) {
      hash = hash * 31 + codes[index] & 1023;
    }
    const recent = recentKeys[hash];
    if (recent !== undefined && this.takes(recent.literal)) return recent.key;

    const start = this.offset;
    const key = this.#string();
    if (this.#peek() !== COLON) this.#fail('":"');
    this.offset++;
    const literal = key.length <= SHORT_KEY && codes.slice(start, this.offset);
    if (literal && !literal.includes(NOT_ASCII)) recentKeys[hash] = { key, literal };
    return key;
  }

  /** Gives `holder` the value that was just read for `key`. */
  put(holder: Record<string, unknown>, key: string, value: unknown): void {
    const isRepeated = Object.hasOwn(holder, key);
    if (isRepeated) this.uncast += ensureNotes(holder).repeated.push(key);
    if (isRepeated || this.spelling !== undefined) this.noteSpelling(holder, key);
    if (key !== "__proto__") holder[key] = value;
    else Object.defineProperty(holder, key, { ...ORDINARY, value });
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

  #string(): string {
    const { codes, offset: start } = this;
    let end = start;
    let code;
    do code = codes[++end]; while (
      code > QUOTE ? code !== BACKSLASH : code >= SPACE && code !== QUOTE
    );
    if (code !== QUOTE) return this.#unusualString();
    this.offset = end + 1;
    return this.#slice(start + 1, end);
  }

  #slice(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return this.isShortLived ? slice : detach(slice);
  }

  #unusualString(): string {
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

  /**
   * Up to fifteen digits and their power of ten are exact, so the quotient is what `Number` gives.
   */
  #number(): unknown {
    const { codes, offset: start } = this;
    const first = codes[start] === MINUS ? start + 1 : start;
    let end = first;
    let digits = 0;
    let scale = 1;
    for (; codes[end] - ZERO >>> 0 <= 9; end++) digits = digits * 10 + (codes[end] - ZERO);
    const point = end;
    if (codes[point] === POINT) {
      for (end++; codes[end] - ZERO >>> 0 <= 9; end++, scale *= 10) {
        digits = digits * 10 + (codes[end] - ZERO);
      }
    }
    const isUsual = point > first && end !== point + 1 && end - first <= 15 &&
      (codes[first] !== ZERO || point === first + 1) && (codes[end] | 32) !== LETTER_E;
    if (!isUsual) return this.#unusualNumber();
    this.offset = end;
    const size = end === point ? digits : digits / scale;
    // JavaScript would drop a fraction's last zero and the sign of zero, and give a tiny number an
    // exponent.
    if (end > point ? codes[end - 1] === ZERO || size < 1e-6 : size === 0 && first > start) {
      this.spelling = this.#slice(start, end);
    }
    return first > start ? -size : size;
  }

  #unusualNumber(): unknown {
    const start = NUMBER.lastIndex = this.offset;
    if (!NUMBER.test(this.text)) this.#fail("a value");
    const source = this.#slice(start, this.offset = NUMBER.lastIndex);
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

  #word(): boolean | null {
    if (this.takes(TRUE)) return true;
    if (this.takes(FALSE)) return false;
    return this.takes(NULL) ? null : this.#fail("a value");
  }

  /** Skips white space, and gives the code of the next character. */
  #peek(): number {
    const code = this.codes[this.offset];
    return code > SPACE ? code : this.#skipSpace();
  }

  #skipSpace(): number {
    for (const { codes } = this;; this.offset++) {
      const code = codes[this.offset];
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
