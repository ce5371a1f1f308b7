import { detach } from "../text/slices.ts";
import { borrowCodes, literalOf, NOT_ASCII, returnCodes } from "./codes.ts";
import type { Parsed } from "./json_notes.ts";
import { PlainParser } from "./plain_json.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const LETTER_E = 0x65;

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

/** Reads usual JSON from its character codes, and leaves the rest to the plain parser. */
export class Parser extends PlainParser {
  constructor(text: string, readonly codes: Uint8Array, readonly isShortLived: boolean) {
    super(text);
  }

  /** Steps over `literal`, if exactly that is next. */
  takes(literal: Uint8Array): boolean {
    this.peek();
    const { codes, offset } = this;
    const { length } = literal;
    for (let index = 0; index < length; index++) {
      if (codes[offset + index] !== literal[index]) return false;
    }
    this.offset = offset + length;
    return true;
  }

  override key(): string {
    if (this.peek() !== QUOTE) return super.key();
    const { codes } = this;
    let hash = 0;
    for (let index = this.offset + 1; codes[index] > QUOTE; index++) {
      hash = hash * 31 + codes[index] & 1023;
    }
    const recent = recentKeys[hash];
    if (recent !== undefined && this.takes(recent.literal)) return recent.key;

    const start = this.offset;
    const key = super.key();
    const literal = key.length <= SHORT_KEY && codes.slice(start, this.offset);
    if (literal && !literal.includes(NOT_ASCII)) recentKeys[hash] = { key, literal };
    return key;
  }

  protected override string(): string {
    const { codes, offset: start } = this;
    let end = start;
    let code;
    do code = codes[++end]; while (
      code > QUOTE ? code !== BACKSLASH : code >= SPACE && code !== QUOTE
    );
    if (code !== QUOTE) return super.string();
    this.offset = end + 1;
    return this.#slice(start + 1, end);
  }

  #slice(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return this.isShortLived ? slice : detach(slice);
  }

  /**
   * Up to fifteen digits and their power of ten are exact, so the quotient is what `Number` gives.
   */
  protected override number(): unknown {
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
    if (!isUsual) return super.number();
    this.offset = end;
    const size = end === point ? digits : digits / scale;
    // JavaScript would drop a fraction's last zero and the sign of zero, and give a tiny number an
    // exponent.
    if (end > point ? codes[end - 1] === ZERO || size < 1e-6 : size === 0 && first > start) {
      this.spelling = this.#slice(start, end);
    }
    return first > start ? -size : size;
  }

  protected override word(): boolean | null {
    if (this.takes(TRUE)) return true;
    if (this.takes(FALSE)) return false;
    return this.takes(NULL) ? null : super.word();
  }

  protected override peek(): number {
    const code = this.codes[this.offset];
    return code > SPACE ? code : this.#skipSpace();
  }

  #skipSpace(): number {
    for (const { codes } = this;; this.offset++) {
      const code = codes[this.offset];
      if (code !== SPACE && code !== 9 && code !== 10 && code !== 13) return code;
    }
  }
}
