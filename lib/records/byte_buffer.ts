const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

const START_LENGTH = 524_288;
/** Past this length, `TextEncoder` is faster than a loop. */
const LONG_STRING = 64;

/** Where a character keeps text from being bare. */
export const Mark = { atStart: 1, atEitherEnd: 2, anywhere: 3 } as const;

const ANYWHERE = Mark.anywhere;

/**
 * UTF-8 that grows at its end. Each value is written as `JSON.stringify` would, but with no string
 * between.
 */
export class ByteBuffer {
  length = 0;
  readonly #encoder = new TextEncoder();
  #bytes = new Uint8Array(START_LENGTH);
  /** `#bytes.length`, cached because reading it is faster. */
  #capacity = START_LENGTH;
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

  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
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
    if (text.length <= LONG_STRING) {
      let index = 0;
      for (let code; index < text.length && (code = text.charCodeAt(index)) < 0x80; index++) {
        bytes[this.length + index] = code;
      }
      if (index === text.length) return void (this.length += index);
    }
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

  /**
   * Writes short ASCII text as it is. It gives `false` for any other, or if `marks` forbids a
   * character.
   */
  bareText(text: string, marks: Uint8Array): boolean {
    const { length } = text;
    if (length === 0 || length > 4 * LONG_STRING) return false;
    const bytes = this.#reserve(length);
    const start = this.length;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f || marks[code] === ANYWHERE) return false;
      bytes[start + index] = code;
    }
    if (marks[bytes[start]] !== 0 || marks[bytes[start + length - 1]] === Mark.atEitherEnd) {
      return false;
    }
    this.length = start + length;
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

  /**
   * A float tells apart all numbers of fifteen digits, so those that give it back are what
   * JavaScript prints.
   */
  #number(number: number): void {
    const size = Math.abs(number);
    const whole = size | 0;
    const millionths = Math.round(size * 1e6);
    if (whole !== size && (size >= 1e9 || millionths / 1e6 !== size)) {
      return this.text(String(number));
    }
    const bytes = this.#reserve(20);
    let end = this.length;
    if (number < 0) bytes[end++] = MINUS;
    end = writeDigits(bytes, end, whole, countDigits(whole));
    if (whole !== size) {
      bytes[end] = POINT;
      end = writeDigits(bytes, end + 1, millionths - whole * 1e6 | 0, 6);
      while (bytes[end - 1] === ZERO) end--;
    }
    this.length = end;
  }

  #reserve(room: number): Uint8Array {
    if (this.length + room > this.#capacity) this.#grow(room);
    return this.#bytes;
  }

  #grow(room: number): void {
    const larger = new Uint8Array(2 * this.length + room);
    larger.set(this.#bytes.subarray(0, this.length));
    this.#bytes = larger;
    this.#capacity = larger.length;
    this.#view = new DataView(larger.buffer);
  }
}

function countDigits(integer: number): number {
  let count = 1;
  for (let limit = 10; count < 10 && integer >= limit; limit *= 10) count++;
  return count;
}

/** Writes the last `count` digits of `integer`, and gives the offset after them. */
function writeDigits(bytes: Uint8Array, start: number, integer: number, count: number): number {
  for (let index = start + count - 1; index >= start; index--) {
    const rest = integer / 10 | 0;
    bytes[index] = ZERO + integer - rest * 10;
    integer = rest;
  }
  return start + count;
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
