import { PowerDataclassError } from "../../errors.ts";

const FIRST_BLOCK_BYTES = 1 << 16;
const MAX_BLOCK_BYTES = 1 << 24;

/** The columns of an entry. The last three belong to whoever uses the store. */
const [HASH, BLOCK, OFFSET, ROOM, LENGTH, KEY_LENGTH] = [0, 1, 2, 3, 4, 5];
export const Column = { origin: 6, oldLine: 7, newLine: 8 } as const;
const WIDTH = 9;

/** Entries come in pages, so that growing copies none of them. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

export class OutOfMemory extends PowerDataclassError {
  constructor(readonly records: number) {
    super(
      `Cannot diff records: out of memory after ${records} of them. Leave out the lines that both files have, or split both by key`,
    );
  }
}

/**
 * A map from keys to texts, with a few numbers beside each. It lives in typed arrays, which the limit
 * on the JavaScript heap does not count. Entries are numbered from 0, in the order of adding.
 */
export class RecordStore {
  size = 0;
  readonly #pages: Uint32Array[] = [];
  readonly #blocks: Uint8Array[] = [new Uint8Array(FIRST_BLOCK_BYTES)];
  #used = 0;
  /** An open-addressing hash table of entries, each plus one. */
  #slots = new Uint32Array(1024);
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** A search decodes its entry, whose text is often the next thing asked for. */
  #decodedEntry = -1;
  #decoded = "";

  /** The entry that has `key`, or -1. */
  find(key: string): number {
    const hash = hashOf(key);
    const slots = this.#slots;
    for (
      let slot = hash & slots.length - 1;
      slots[slot] !== 0;
      slot = slot + 1 & slots.length - 1
    ) {
      const entry = slots[slot] - 1;
      const isMatch = this.get(entry, HASH) === hash &&
        this.get(entry, KEY_LENGTH) === key.length &&
        this.#decode(entry).startsWith(key);
      if (isMatch) return entry;
    }
    return -1;
  }

  /** `key` must be new, and it and `text` must be well-formed. */
  add(key: string, text: string): number {
    const entry = this.size;
    if ((entry & PAGE_MASK) === 0) {
      this.#pages.push(this.#allocate(Uint32Array, WIDTH << PAGE_BITS));
    }
    this.set(entry, HASH, hashOf(key));
    this.set(entry, KEY_LENGTH, key.length);
    this.#append(entry, key + text, 0);
    if (++this.size * 2 <= this.#slots.length) this.#index(entry);
    else {
      this.#slots = this.#allocate(Uint32Array, this.#slots.length * 2);
      for (let each = 0; each <= entry; each++) this.#index(each);
    }
    return entry;
  }

  replace(entry: number, key: string, text: string): void {
    const whole = key + text;
    const { read, written } = this.#encoder.encodeInto(whole, this.#bytesOf(entry, ROOM));
    this.#decodedEntry = -1;
    if (read === whole.length) this.set(entry, LENGTH, written);
    // With room to spare, a text that keeps growing moves ever more rarely.
    else this.#append(entry, whole, whole.length);
  }

  textOf(entry: number): string {
    return this.#decode(entry).slice(this.get(entry, KEY_LENGTH));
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

  #append(entry: number, text: string, spare: number): void {
    let block = this.#blocks[this.#blocks.length - 1];
    const most = text.length * 3 + spare;
    if (this.#used + most > block.length) {
      block = this.#allocate(
        Uint8Array,
        Math.max(most, Math.min(block.length * 2, MAX_BLOCK_BYTES)),
      );
      this.#blocks.push(block);
      this.#used = 0;
    }
    const { written } = this.#encoder.encodeInto(text, block.subarray(this.#used));
    this.set(entry, BLOCK, this.#blocks.length - 1);
    this.set(entry, OFFSET, this.#used);
    this.set(entry, LENGTH, written);
    this.set(entry, ROOM, written + spare);
    this.#used += written + spare;
  }

  #bytesOf(entry: number, lengthColumn: number): Uint8Array {
    const offset = this.get(entry, OFFSET);
    return this.#blocks[this.get(entry, BLOCK)].subarray(
      offset,
      offset + this.get(entry, lengthColumn),
    );
  }

  #decode(entry: number): string {
    if (entry !== this.#decodedEntry) {
      this.#decoded = this.#decoder.decode(this.#bytesOf(entry, LENGTH));
    }
    this.#decodedEntry = entry;
    return this.#decoded;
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
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  }
  return (hash ^ hash >>> 15) >>> 2;
}
