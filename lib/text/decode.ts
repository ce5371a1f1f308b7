import { encodingOf, misdecodedIn } from "./encodings.ts";

/** A file that is not text at all, or not to its end. */
export class DecodeError extends Error {}

/** The text is whole, but other bytes follow it. */
export class TrailingDataError extends DecodeError {}

/**
 * A byte that cannot be decoded becomes this plus its value: a lone surrogate, which no text has.
 */
const MARK = 0xdc00;

const SIGNATURES: { bytes: number[]; encoding?: string; problem?: string }[] = [
  { bytes: [0xff, 0xfe, 0, 0], problem: "this is UTF-32; save it as UTF-8" },
  { bytes: [0, 0, 0xfe, 0xff], problem: "this is UTF-32; save it as UTF-8" },
  { bytes: [0xef, 0xbb, 0xbf], encoding: "utf-8" },
  { bytes: [0xff, 0xfe], encoding: "utf-16le" },
  { bytes: [0xfe, 0xff], encoding: "utf-16be" },
  { bytes: [0x1f, 0x8b], problem: "this is gzip data; unpack it first, as with gunzip -c" },
];

type Decode = (bytes: Uint8Array, isLast: boolean) => { text: string; unread: number };

/**
 * Decodes a file chunk by chunk. Bad bytes are marked rather than replaced, so that they cost only
 * their own line, which can be found with `isWellFormed` and written back with `encodeMarked`.
 */
export class ChunkDecoder {
  /** Whether any text so far may hold a mark. */
  mayHoldMarks = false;
  encoding: string;
  #decode: Decode | undefined;
  #held = new Uint8Array();

  /** The encoding to switch to if the first bytes past ASCII are not UTF-8. */
  #fallback: string | undefined;

  /** Servers often give a `charset` that is wrong, so text that is valid UTF-8 is read as that. */
  constructor(readonly label?: string, charset?: string) {
    const declared = label ? undefined : charset && encodingOf(charset);
    const isLikeAscii = !/^(?:utf-16|iso-2022)/.test(declared ?? "");
    this.encoding = isLikeAscii ? encodingOf(label) : declared!;
    this.#fallback = isLikeAscii && declared !== "utf-8" ? declared : undefined;
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.#held.length > 0 ? concatenate(this.#held, chunk) : chunk;
    if (!this.#decode) {
      if (!isLast && mayStartSignature(bytes)) {
        this.#held = new Uint8Array(bytes);
        return "";
      }
      bytes = bytes.subarray(this.#detectEncoding(bytes));
    }
    let { text, unread } = (this.#decode ??= this.#chooseDecode())(bytes, isLast);
    if (this.#fallback && /[^\0-\x7f]/.test(text)) {
      if (!text.isWellFormed()) {
        this.encoding = this.#fallback;
        ({ text, unread } = (this.#decode = this.#chooseDecode())(bytes, isLast));
      }
      this.#fallback = undefined;
    }
    this.#held = new Uint8Array(bytes.subarray(bytes.length - unread));
    return text;
  }

  /** Returns the length of the byte-order mark. */
  #detectEncoding(start: Uint8Array): number {
    const signature = SIGNATURES.find(({ bytes }) => bytes.every((byte, i) => start[i] === byte));
    if (signature?.problem) throw new DecodeError(signature.problem);
    if (signature) [this.encoding, this.#fallback] = [signature.encoding!, undefined];
    else if (!this.label && start.length > 1 && (start[0] === 0) !== (start[1] === 0)) {
      this.encoding = start[0] === 0 ? "utf-16be" : "utf-16le";
    }
    return signature?.bytes.length ?? 0;
  }

  #chooseDecode(): Decode {
    const { encoding } = this;
    this.mayHoldMarks = encoding !== "utf-8";
    if (encoding.startsWith("utf-16")) {
      return (bytes, isLast) => decodeUtf16(bytes, isLast, encoding === "utf-16le");
    }
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    if (encoding !== "utf-8") {
      const misdecoded = misdecodedIn(encoding);
      return (bytes, isLast) => {
        const text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : "");
        return { text: text.replace(misdecoded, String.fromCharCode(MARK + 0xff)), unread: 0 };
      };
    }
    return (bytes, isLast) => {
      const unread = isLast ? 0 : unfinishedLength(bytes);
      const whole = bytes.subarray(0, bytes.length - unread);
      // A `fatal` decoder would take three times as long as this search does.
      const text = decoder.decode(whole);
      if (!text.includes("\ufffd")) return { text, unread };
      const marked = markBadUtf8(whole, decoder);
      this.mayHoldMarks ||= marked !== text;
      return { text: marked, unread };
    };
  }
}

function mayStartSignature(start: Uint8Array): boolean {
  return start.length < 2 ||
    SIGNATURES.some(({ bytes }) =>
      start.length < bytes.length && start.every((byte, index) => bytes[index] === byte)
    );
}

export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function decodeUtf16(bytes: Uint8Array, isLast: boolean, isLittle: boolean): ReturnType<Decode> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let start = 0; start + 1 < bytes.length; start += 8192) {
    const units = new Array(Math.min(4096, (bytes.length - start) >> 1));
    for (let i = 0; i < units.length; i++) units[i] = view.getUint16(start + 2 * i, isLittle);
    text += String.fromCharCode(...units);
  }
  const unread = bytes.length % 2;
  return isLast && unread ? { text: text + "\udcff", unread: 0 } : { text, unread };
}

/** How many bytes at the end begin a character that the next chunk may finish. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let length = 1; length <= 3; length++) {
    const byte = bytes[bytes.length - length];
    if (byte >> 6 !== 2) return sequenceLength(byte) > length ? length : 0;
  }
  return 0;
}

function sequenceLength(lead: number): number {
  return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
}

/** Joins the pieces once: a string that grows a character at a time takes 30 bytes for each. */
function markBadUtf8(bytes: Uint8Array, decoder: TextDecoder): string {
  const pieces: string[] = [];
  let start = 0;
  for (let index = 0; index < bytes.length;) {
    if (isCharacterAt(bytes, index)) {
      index += sequenceLength(bytes[index]);
    } else {
      if (index > start) pieces.push(decoder.decode(bytes.subarray(start, index)));
      pieces.push(String.fromCharCode(MARK + bytes[index]));
      start = ++index;
    }
  }
  return [...pieces, decoder.decode(bytes.subarray(start))].join("");
}

/** Table 3-7 of the Unicode standard: no overlong forms, no surrogates, nothing past U+10FFFF. */
function isCharacterAt(bytes: Uint8Array, index: number): boolean {
  const lead = bytes[index];
  if (lead < 0xc2 || lead > 0xf4) return lead < 0x80;
  for (let offset = 1; offset < sequenceLength(lead); offset++) {
    if (bytes[index + offset] >> 6 !== 2) return false;
  }
  const second = bytes[index + 1];
  return !(lead === 0xe0 && second < 0xa0 || lead === 0xed && second > 0x9f ||
    lead === 0xf0 && second < 0x90 || lead === 0xf4 && second > 0x8f);
}

/** UTF-8, with each marked byte as it was read. */
export function encodeMarked(text: string): Uint8Array {
  const encoder = new TextEncoder();
  if (text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  let start = 0;
  const encodeTo = (end: number) => {
    if (end > start) {
      length += encoder.encodeInto(text.slice(start, end), bytes.subarray(length)).written;
    }
  };
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    if (code < MARK + 0x80 || code > MARK + 0xff) continue;
    encodeTo(index);
    bytes[length++] = code - MARK;
    start = index + 1;
  }
  encodeTo(text.length);
  return bytes.subarray(0, length);
}
