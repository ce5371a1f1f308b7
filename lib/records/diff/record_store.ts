import { PowerDataclassError } from "../../errors.ts";

// Text is packed as one byte for an ASCII character, and three for any other UTF-16 unit. Unlike
// UTF-8 this holds any string, and for a short one a loop is faster than `TextEncoder`.
const WIDE = 0x80;
const MAX_BYTES_PER_UNIT = 3;

/** Writes `text` into `bytes`, and returns the offset after it. */
function pack(text: string, bytes: Uint8Array, offset: number): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= WIDE) {
      bytes[offset++] = WIDE;
      bytes[offset++] = code >> 8;
    }
    bytes[offset++] = code;
  }
  return offset;
}

function isPacked(text: string, bytes: Uint8Array, offset: number, end: number): boolean {
  for (let index = 0; index < text.length; index++) {
    let code = bytes[offset++];
    if (code === WIDE) code = bytes[offset++] << 8 | bytes[offset++];
    if (code !== text.charCodeAt(index)) return false;
  }
  return offset === end;
}

function unpack(bytes: Uint8Array, offset: number, end: number): string {
  let text = "";
  while (offset < end) {
    const codes: number[] = [];
    while (offset < end && codes.length < 4096) {
      const code = bytes[offset++];
      codes.push(code === WIDE ? bytes[offset++] << 8 | bytes[offset++] : code);
    }
    text += String.fromCharCode(...codes);
  }
  return text;
}

const FIRST_BLOCK_BYTES = 1 << 16;
const MAX_BLOCK_BYTES = 1 << 24;

/** The columns of an entry. The last three belong to whoever uses the store. */
const [HASH, BLOCK, KEY_START, TEXT_START, TEXT_END, ROOM_END] = [0, 1, 2, 3, 4, 5];
export const Column = { origin: 6, oldLine: 7, newLine: 8 } as const;
const WIDTH = 9;

/** Entries come in pages, so that growing copies none of them. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

class OutOfMemory extends PowerDataclassError {
  constructor(records: number) {
    super(
      `Out of memory after ${records} records. Split the input by key, or for a diff leave out the lines that both files have`,
    );
  }
}

/**
 * A map from keys to texts, with a few numbers beside each. It lives in typed arrays, which the
 * limit on the JavaScript heap does not count. Entries are numbered from 0, in the order of adding.
 */
export class RecordStore {
  size = 0;
  readonly #pages: Uint32Array[] = [];
  readonly #blocks: Uint8Array[] = [new Uint8Array(FIRST_BLOCK_BYTES)];
  #used = 0;
  /** An open-addressing hash table of entries, each plus one. */
  #slots = new Uint32Array(1024);
  /** Two exports mostly have one order, so the entry after the last one found is tried first. */
  lastFound = -1;

  /** The entry that has `key`, or -1. */
  find(key: string): number {
    const hash = hashOf(key);
    if (this.lastFound + 1 < this.size && this.#hasKey(this.lastFound + 1, key, hash)) {
      return ++this.lastFound;
    }
    const slots = this.#slots;
    for (
      let slot = hash & slots.length - 1;
      slots[slot] !== 0;
      slot = slot + 1 & slots.length - 1
    ) {
      if (this.#hasKey(slots[slot] - 1, key, hash)) return this.lastFound = slots[slot] - 1;
    }
    return -1;
  }

  /** `key` must be new. */
  add(key: string, text: string): number {
    const entry = this.size;
    if ((entry & PAGE_MASK) === 0) {
      this.#pages.push(this.#allocate(Uint32Array, WIDTH << PAGE_BITS));
    }
    this.set(entry, HASH, hashOf(key));
    this.#append(entry, key, text, 0);
    if (++this.size * 2 <= this.#slots.length) this.#index(entry);
    else {
      this.#slots = this.#allocate(Uint32Array, this.#slots.length * 4);
      for (let each = 0; each <= entry; each++) this.#index(each);
    }
    return entry;
  }

  replace(entry: number, key: string, text: string): void {
    const start = this.get(entry, TEXT_START);
    const most = text.length * MAX_BYTES_PER_UNIT;
    // With room to spare, a text that keeps growing moves ever more rarely.
    if (start + most > this.get(entry, ROOM_END)) this.#append(entry, key, text, most);
    else this.set(entry, TEXT_END, pack(text, this.#blockOf(entry), start));
  }

  hasText(entry: number, text: string): boolean {
    return isPacked(
      text,
      this.#blockOf(entry),
      this.get(entry, TEXT_START),
      this.get(entry, TEXT_END),
    );
  }

  textOf(entry: number): string {
    return unpack(this.#blockOf(entry), this.get(entry, TEXT_START), this.get(entry, TEXT_END));
  }

  get(entry: number, column: number): number {
    return this.#pages[entry >> PAGE_BITS][(entry & PAGE_MASK) * WIDTH + column];
  }

  set(entry: number, column: number, value: number): void {
    this.#pages[entry >> PAGE_BITS][(entry & PAGE_MASK) * WIDTH + column] = value;
  }

  #index(entry: number): void {
    const slots = this.#slots;
    let slot = this.get(entry, HASH) & slots.length - 1;
    while (slots[slot] !== 0) slot = slot + 1 & slots.length - 1;
    slots[slot] = entry + 1;
  }

  #append(entry: number, key: string, text: string, spare: number): void {
    let block = this.#blocks[this.#blocks.length - 1];
    const most = (key.length + text.length) * MAX_BYTES_PER_UNIT + spare;
    if (this.#used + most > block.length) {
      block = this.#allocate(
        Uint8Array,
        Math.max(most, Math.min(block.length * 2, MAX_BLOCK_BYTES)),
      );
      this.#blocks.push(block);
      this.#used = 0;
    }
    const textStart = pack(key, block, this.#used);
    const textEnd = pack(text, block, textStart);
    this.set(entry, BLOCK, this.#blocks.length - 1);
    this.set(entry, KEY_START, this.#used);
    this.set(entry, TEXT_START, textStart);
    this.set(entry, TEXT_END, textEnd);
    this.set(entry, ROOM_END, this.#used = textEnd + spare);
  }

  #blockOf(entry: number): Uint8Array {
    return this.#blocks[this.get(entry, BLOCK)];
  }

  #hasKey(entry: number, key: string, hash: number): boolean {
    return this.get(entry, HASH) === hash &&
      isPacked(key, this.#blockOf(entry), this.get(entry, KEY_START), this.get(entry, TEXT_START));
  }

  #allocate<Typed>(Typed: new (length: number) => Typed, length: number): Typed {
    try {
      // The engine aborts if it cannot grow its own heap, so it must never be left with nothing.
      if (this.size > PAGE_MASK && Typed === Uint8Array as unknown) {
        new ArrayBuffer(4 * MAX_BLOCK_BYTES);
      }
      return new Typed(length);
    } catch {
      throw new OutOfMemory(this.size);
    }
  }
}

/** FNV-1a, with its high bits folded into the low ones that pick a slot. */
export function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  }
  return (hash ^ hash >>> 15) >>> 2;
}
