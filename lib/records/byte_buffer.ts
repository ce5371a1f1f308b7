const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

const START_LENGTH = 524_288;
/** Past this length the engine encodes a string sooner than a loop does. */
const LONG_STRING = 64;

/** UTF-8 that grows at its end. Each value is written as `JSON.stringify` would, but with no string between. */
export class ByteBuffer {
  length = 0;
  readonly #encoder = new TextEncoder();
  #bytes = new Uint8Array(START_LENGTH);
  #view = new DataView(this.#bytes.buffer);
  readonly #true = pieceOf("true");
  readonly #false = pieceOf("false");
  readonly #null = pieceOf("null");

  /** All so far, which is good until the next write. */
  take(): Uint8Array {
    const taken = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  byte(code: number): void {
    this.#reserve(1)[this.length++] = code;
  }

  piece({ words, length }: Piece): void {
    this.#reserve(length + 3);
    const view = this.#view;
    const start = this.length;
    for (let index = 0; index < words.length; index++) {
      view.setInt32(start + index * 4, words[index], true);
    }
    this.length = start + length;
  }

  /** Text as it is. */
  text(text: string): void {
    const bytes = this.#reserve(text.length * 3);
    this.length += this.#encoder.encodeInto(text, bytes.subarray(this.length)).written;
  }

  /** Gives `false` for what is no string, finite number, boolean or `null`. */
  primitive(value: unknown): boolean {
    if (typeof value === "string") this.#string(value);
    else if (Number.isFinite(value)) this.#number(value as number);
    else if (value === true || value === false) this.piece(value ? this.#true : this.#false);
    else if (value === null) this.piece(this.#null);
    else return false;
    return true;
  }

  #string(text: string): void {
    const { length } = text;
    if (length > LONG_STRING) return this.text(JSON.stringify(text));
    const bytes = this.#reserve(length + 2);
    const start = this.length + 1;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x7f || code === QUOTE || code === BACKSLASH) {
        return this.text(JSON.stringify(text));
      }
      bytes[start + index] = code;
    }
    bytes[start - 1] = bytes[start + length] = QUOTE;
    this.length = start + length + 1;
  }

  /** The first count of places that gives the number back is the one that JavaScript would print. */
  #number(number: number): void {
    const size = Math.abs(number);
    if ((size | 0) === size) return this.#decimal(number < 0, size | 0, 0);
    for (let places = 1, scale = 10; places <= 6 && size * scale < 2e9; places++, scale *= 10) {
      const digits = size * scale + 0.5 | 0;
      if (digits / scale === size) return this.#decimal(number < 0, digits, places);
    }
    const text = String(number);
    const bytes = this.#reserve(text.length);
    for (let index = 0; index < text.length; index++) bytes[this.length++] = text.charCodeAt(index);
  }

  #decimal(isNegative: boolean, digits: number, places: number): void {
    const bytes = this.#reserve(16);
    if (isNegative) bytes[this.length++] = MINUS;
    let count = 1;
    for (let rest = digits; rest > 9 || count <= places; rest = rest / 10 | 0) count++;
    let index = this.length += places > 0 ? count + 1 : count;
    for (let written = 0; written < count; written++) {
      if (written === places && places > 0) bytes[--index] = POINT;
      const rest = digits / 10 | 0;
      bytes[--index] = ZERO + digits - rest * 10;
      digits = rest;
    }
  }

  #reserve(room: number): Uint8Array {
    if (this.length + room > this.#bytes.length) this.#grow(room);
    return this.#bytes;
  }

  #grow(room: number): void {
    const larger = new Uint8Array(2 * this.length + room);
    larger.set(this.#bytes.subarray(0, this.length));
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}

/** Fixed text, ready to be copied four bytes at a time. */
export interface Piece {
  readonly words: number[];
  readonly length: number;
}

export function pieceOf(text: string): Piece {
  const view = new DataView(new TextEncoder().encode(`${text}   `).buffer);
  const length = view.byteLength - 3;
  return {
    words: Array.from({ length: length + 3 >> 2 }, (_, n) => view.getInt32(n * 4, true)),
    length,
  };
}
