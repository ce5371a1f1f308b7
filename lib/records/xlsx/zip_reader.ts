// The entries of a ZIP file, as its central directory lists them.

import { DecodeError } from "../../text/decode.ts";
import type { RandomAccess } from "../../text/files.ts";
import { printable } from "../../text/quote.ts";
import { ReadError } from "../events.ts";
import { gunzip } from "../input/gzip.ts";

const END_RECORD = 0x06054b50;
const END_RECORD_64 = 0x06064b50;
const END_LOCATOR_64 = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
/** In place of a size or an offset: the real one is in the ZIP64 field. */
const TOO_LARGE = 0xffff_ffff;
/** The end record, its longest comment, and the ZIP64 locator before it. */
const MAX_TAIL = 22 + 65_535 + 20;
const MAX_DIRECTORY_BYTES = 1 << 24;
const [STORED, DEFLATED] = [0, 8];

export interface ZipEntry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export function damaged(reason: string): ReadError {
  return new ReadError({ problem: `the workbook is damaged: ${reason}` });
}

export class Zip {
  private constructor(
    readonly file: RandomAccess,
    readonly entries: ReadonlyMap<string, ZipEntry>,
  ) {}

  static async open(file: RandomAccess): Promise<Zip> {
    try {
      const entries = readDirectory(await findDirectory(file));
      return new Zip(file, new Map(entries.map((entry) => [normalisePath(entry.name), entry])));
    } catch (error) {
      throw error instanceof RangeError ? damaged("its list of parts is broken") : error;
    }
  }

  find(path: string): ZipEntry | undefined {
    return this.entries.get(normalisePath(path));
  }

  /** An entry's bytes. Each chunk is overwritten by the next. Its checksum is tested at its end. */
  async *read(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    if (entry.isEncrypted) {
      throw new ReadError({ problem: "this workbook is encrypted; save it with no password" });
    }
    if (entry.method !== STORED && entry.method !== DEFLATED) {
      throw new ReadError({
        problem: "this workbook is packed in a way that is not read; save it again",
      });
    }
    let size = 0;
    try {
      for await (const chunk of gunzip(this.#asGzip(entry))) {
        if ((size += chunk.length) > entry.size) throw damaged("a part is larger than it says");
        yield chunk;
      }
    } catch (error) {
      throw error instanceof DecodeError
        ? damaged(`${printable(entry.name)} cannot be unpacked`)
        : error;
    }
  }

  /** An entry is a gzip file without its frame, so one inflater unpacks and checks both. */
  async *#asGzip(
    { offset, packedSize, method, checksum, size }: ZipEntry,
  ): AsyncGenerator<Uint8Array> {
    const header = await viewOf(this.file, offset, 30);
    if (header.getUint32(0, true) !== LOCAL_HEADER) {
      throw damaged("a part is not where it is listed");
    }
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const step = method === STORED ? 0xffff : 1 << 18;
    yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
    for (let done = 0; done < packedSize; done += step) {
      const length = Math.min(step, packedSize - done);
      if (method === STORED) yield storedBlockHeader(length, false);
      yield await bytesOf(this.file, start + done, length);
    }
    if (method === STORED) yield storedBlockHeader(0, true);
    const trailer = new DataView(new ArrayBuffer(8));
    trailer.setUint32(0, checksum, true);
    trailer.setUint32(4, size, true);
    yield new Uint8Array(trailer.buffer);
  }
}

function storedBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(+isLast, length, length >> 8, ~length, ~length >> 8);
}

/** Producers differ in case, in slashes and in a leading one. */
function normalisePath(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}

async function bytesOf(file: RandomAccess, start: number, length: number): Promise<Uint8Array> {
  const bytes = start + length <= file.byteLength
    ? await file.slice(start, start + length)
    : undefined;
  if (bytes?.length !== length) throw damaged("it is cut off");
  return bytes;
}

async function viewOf(file: RandomAccess, start: number, length: number): Promise<DataView> {
  const bytes = await bytesOf(file, start, length);
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

function uint64(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

async function findDirectory(file: RandomAccess): Promise<DataView> {
  const length = Math.min(file.byteLength, MAX_TAIL);
  const tail = await viewOf(file, file.byteLength - length, length);
  let end = length - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END_RECORD) end--;
  if (end < 0) throw damaged("it is cut off");
  let [size, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === END_LOCATOR_64) {
    const record = await viewOf(file, uint64(tail, end - 12), 56);
    if (record.getUint32(0, true) === END_RECORD_64) {
      [size, start] = [uint64(record, 40), uint64(record, 48)];
    }
  }
  if (size > MAX_DIRECTORY_BYTES) throw damaged("it lists too many parts");
  return viewOf(file, start, size);
}

function readDirectory(view: DataView): ZipEntry[] {
  const entries: ZipEntry[] = [];
  const decoder = new TextDecoder();
  for (let at = 0; at < view.byteLength;) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw damaged("its list of parts is broken");
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
      view.getUint16(at + field, true)
    );
    const extra = at + 46 + nameLength;
    let wide = findZip64Field(view, extra, extra + extraLength) - 8;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = view.getUint32(at + field, true);
      return value === TOO_LARGE ? uint64(view, wide += 8) : value;
    });
    entries.push({
      name: decoder.decode(new Uint8Array(view.buffer, view.byteOffset + at + 46, nameLength)),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    });
    at = extra + extraLength + commentLength;
  }
  return entries;
}

/** The offset of the ZIP64 values among an entry's extra fields, or one that cannot be read. */
function findZip64Field(view: DataView, start: number, end: number): number {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === 1) return at + 4;
  }
  return view.byteLength;
}
