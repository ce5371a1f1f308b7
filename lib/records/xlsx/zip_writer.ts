// deno-lint-ignore-file no-import-prefix -- Deno applies no import map to a module loaded by URL.
import {
  Z_DEFAULT_STRATEGY,
  Z_FINISH,
  Z_NO_FLUSH,
  zlibDeflate,
  zlibDeflateInit2,
  ZStream,
} from "npm:pako@3.0.3";
import { PowerDataclassError } from "../../errors.ts";
import { CHUNK_BYTES } from "../../text/files.ts";
import type { ByteBuffer } from "../byte_buffer.ts";

/** Higher levels save a tenth of the size, and take twice the time. */
const LEVEL = 2;
/** The deflater is asked for gzip, since it then works out the checksum that ZIP needs too. */
const GZIP_WINDOW = 15 + 16;
const [GZIP_HEADER_BYTES, GZIP_TRAILER_BYTES] = [10, 8];
const DEFLATED = 8;
/** An entry's sizes follow its data, so that it can be streamed. */
const HAS_DESCRIPTOR = 8;
/** 1 January 1980, so that equal records make equal files. */
const DOS_DATE = 0x21;
const MAX_SIZE = 0xffff_fffe;

/** A little-endian integer of two or four bytes. */
type Field = [bytes: 2 | 4, value: number];

/** Writes the entries of a ZIP file one after another. */
export class ZipWriter {
  readonly #directory: {
    readonly name: string;
    readonly offset: number;
    readonly sizes: Field[];
  }[] = [];
  readonly #output = new Uint8Array(CHUNK_BYTES);
  #stream = new ZStream();
  #offset = 0;

  constructor(readonly bytes: ByteBuffer) {}

  /** `name` must be ASCII. */
  open(name: string): void {
    this.#directory.push({ name, offset: this.#offset, sizes: [] });
    this.#put([[4, 0x04034b50], ...commonFields(name, [[4, 0], [4, 0], [4, 0]])], name);
    this.#stream = new ZStream();
    zlibDeflateInit2(this.#stream, LEVEL, DEFLATED, GZIP_WINDOW, 8, Z_DEFAULT_STRATEGY);
  }

  write(input: Uint8Array): void {
    if (this.#stream.total_in + input.length > MAX_SIZE) {
      throw new PowerDataclassError(
        "Cannot write a workbook: its sheet would be over 4 GiB; write CSV",
      );
    }
    this.#deflate(input, Z_NO_FLUSH);
  }

  close(): void {
    this.#deflate(new Uint8Array(), Z_FINISH);
    this.bytes.length -= GZIP_TRAILER_BYTES;
    this.#offset -= GZIP_TRAILER_BYTES;
    const { adler: checksum, total_in, total_out } = this.#stream;
    const { sizes } = this.#directory.at(-1)!;
    sizes.push([4, checksum], [4, total_out - GZIP_HEADER_BYTES - GZIP_TRAILER_BYTES], [
      4,
      total_in,
    ]);
    this.#put([[4, 0x08074b50], ...sizes]);
  }

  add(name: string, text: string): void {
    this.open(name);
    this.write(new TextEncoder().encode(text));
    this.close();
  }

  end(): void {
    const start = this.#offset;
    for (const { name, offset, sizes } of this.#directory) {
      this.#put([[4, 0x02014b50], [2, 20], ...commonFields(name, sizes), [2, 0], [2, 0], [2, 0], [
        4,
        0,
      ], [4, offset]], name);
    }
    const { length } = this.#directory;
    this.#put([[4, 0x06054b50], [4, 0], [2, length], [2, length], [4, this.#offset - start], [
      4,
      start,
    ], [2, 0]]);
  }

  #deflate(input: Uint8Array, flush: typeof Z_NO_FLUSH | typeof Z_FINISH): void {
    const stream = Object.assign(this.#stream, { input, next_in: 0, avail_in: input.length });
    do {
      const skipped = Math.max(0, GZIP_HEADER_BYTES - stream.total_out);
      Object.assign(stream, { output: this.#output, next_out: 0, avail_out: CHUNK_BYTES });
      zlibDeflate(stream, flush);
      const packed = this.#output.subarray(skipped, stream.next_out);
      this.bytes.bytes(packed);
      this.#offset += packed.length;
    } while (stream.avail_out === 0);
  }

  #put(fields: readonly Field[], name = ""): void {
    const codes = fields.flatMap(([length, value]) =>
      Array.from({ length }, (_, index) => value >>> 8 * index)
    );
    this.bytes.bytes(Uint8Array.from(codes));
    this.bytes.text(name);
    this.#offset += codes.length + name.length;
  }
}

/** What a local header and a directory entry share. */
function commonFields(name: string, sizes: readonly Field[]): Field[] {
  return [[2, 20], [2, HAS_DESCRIPTOR], [2, DEFLATED], [2, 0], [2, DOS_DATE], ...sizes, [
    2,
    name.length,
  ], [2, 0]];
}
