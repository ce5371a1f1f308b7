// Whatever `readRecords` is given, as a name and chunks.

import { brandOf, isBytes, isObject } from "../core/objects.ts";
import { MAX_HELD_BYTES } from "../limits.ts";
import { concatenate } from "../text/decode.ts";
import { isKnownEncoding } from "../text/encodings.ts";
import {
  fileSystem,
  openRandomAccess,
  type RandomAccess,
  readFileChunks,
  whyUnreadable,
} from "../text/files.ts";
import { describe, printable } from "../text/quote.ts";
import { ReadError } from "./events.ts";
import { Feed } from "./feed.ts";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** An input's bytes, or its text. Its name may say what format it is in. */
export interface Input {
  readonly name?: string;
  readonly content: Chunks | string;
  /** The encoding that a server gave. */
  readonly charset?: string;
  /** Opens the same bytes to be read in any order, where the source allows that. */
  openRandomAccess?(): RandomAccess | undefined;
  /** Ends a read that is waiting for bytes. */
  cancel?(): Promise<void>;
}

/** The streams that have been started. A second pass over one would silently find nothing. */
const started = /* @__PURE__ */ new WeakSet<object>();

const READ_ALREADY = "the stream has been read already";

export function openSource(source: unknown): Input {
  if (typeof source === "string" || source instanceof URL) return openPath(source);
  if (isBytes(source)) return { content: [source], openRandomAccess: () => inMemory(source) };
  if (brandOf(source) === "ArrayBuffer") {
    return openSource(new Uint8Array(source as ArrayBuffer));
  }
  if (isObject(source)) {
    if ("stream" in source && "size" in source) {
      return openBlob(source as File);
    }
    if ("ok" in source && "body" in source) return openResponse(source as Response);
    if ("text" in source && typeof source.text === "string") return { content: source.text };
    if ("getReader" in source || Symbol.asyncIterator in source) return openStream(source);
    if ("then" in source) fail("the source is a promise; await it first");
  }
  return fail(`expected a path, a File, a Response, bytes or { text }, got ${describe(source)}`);
}

function openPath(path: string | URL): Input {
  const name = `${path}`;
  if (/^https?:\/\//i.test(name)) fail("the source is a web address; pass await fetch(url)");
  if (typeof path === "string" && /^file:\/\//i.test(path)) {
    fail("a string is a path, and this is a file URL; pass new URL(url)");
  }
  // The text is not quoted, since it may hold secrets.
  if (/[\r\n]|^\s*(?:\{\s*["}]|\[\s*[[{"\]]|$)/.test(name)) {
    fail("a string is a path, and this looks like data; pass it as { text }");
  }
  const files = fileSystem() ??
    fail("this runtime has no paths; pass a File, a Response or { text }");
  async function* chunks() {
    try {
      yield* readFileChunks(files, path);
    } catch (error) {
      fail(`${printable(name)}: ${whyUnreadable(error)}`);
    }
  }
  return { name, content: chunks(), openRandomAccess: () => openRandomAccess(path) };
}

function openBlob(blob: File): Input {
  const slice = async (start: number, end: number) =>
    new Uint8Array(await blob.slice(start, end).arrayBuffer());
  return {
    name: blob.name,
    ...openStream(blob.stream()),
    openRandomAccess: () => ({ byteLength: blob.size, slice }),
  };
}

function inMemory(bytes: Uint8Array): RandomAccess {
  return { byteLength: bytes.length, slice: (start, end) => bytes.subarray(start, end) };
}

/** Reads all of a stream into memory, for a format that cannot be read from start to end. */
export async function collect(chunks: Chunks): Promise<RandomAccess> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > MAX_HELD_BYTES) {
      fail(
        `a workbook of more than ${
          MAX_HELD_BYTES >> 20
        } MiB cannot be read from a stream; save it to a file`,
      );
    }
    pieces.push(new Uint8Array(chunk));
  }
  const bytes = new Uint8Array(length);
  for (const piece of pieces.reverse()) bytes.set(piece, length -= piece.length);
  return inMemory(bytes);
}

function openResponse({ ok, status, url, body, bodyUsed, headers }: Response): Input {
  if (bodyUsed) fail("the response has been read already");
  if (!ok) {
    body?.cancel().catch(() => {});
    fail(`the response has the status ${status}`);
  }
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(headers?.get("content-type") ?? "")?.[1];
  return {
    name: url.replace(/[?#].*/, ""),
    charset: isKnownEncoding(charset) ? charset : undefined,
    ...body ? openStream(body) : { content: [] },
  };
}

function openStream(stream: object): Input {
  const isOneShot = "getReader" in stream || "next" in stream || "pipe" in stream;
  const isLocked = "locked" in stream && stream.locked === true;
  if (isLocked || isOneShot && started.has(stream)) fail(READ_ALREADY);
  started.add(stream);
  const wasTouched = isTouched(stream);
  const feed = new Feed(stream, "read records");
  let isCancelled = false;
  async function* chunks() {
    for await (const chunk of feed) {
      feed.count++;
      yield isBytes(chunk)
        ? chunk
        : fail(`expected a stream of bytes, got one of ${typeof chunk}s`);
    }
    if (isCancelled) fail("the read was cancelled");
    // A stream whose first bytes were taken on purpose is read from there on.
    if (wasTouched && feed.count === 0) fail(READ_ALREADY);
  }
  const cancel = () => {
    isCancelled = true;
    return feed.close();
  };
  return { content: chunks(), cancel };
}

/** Whether other code has read from a stream. Only a `Response` can tell that of a web stream. */
function isTouched(stream: object): boolean {
  if (!("getReader" in stream)) {
    return "readableDidRead" in stream && stream.readableDidRead === true;
  }
  try {
    return new Response(stream as ReadableStream).bodyUsed;
  } catch {
    return true;
  }
}

function fail(problem: string): never {
  throw new ReadError({ problem });
}

export interface SniffedBytes {
  /** The signature that the bytes start with, if any. */
  readonly signature: string | undefined;
  /** All of the bytes, from their start. */
  readonly chunks: AsyncIterableIterator<Uint8Array>;
}

/** Looks for one of `signatures`. It waits for more bytes only while they could still make one. */
export async function sniff(content: Chunks, signatures: readonly string[]): Promise<SniffedBytes> {
  const rest = (async function* () {
    yield* content;
  })();
  const longest = Math.max(...signatures.map(({ length }) => length));
  let [first, start]: [Uint8Array, string] = [new Uint8Array(), ""];
  while (signatures.some((signature) => signature !== start && signature.startsWith(start))) {
    // A source may reuse its buffer.
    const held = Uint8Array.from(first);
    const { value, done } = await rest.next();
    first = done ? held : held.length > 0 ? concatenate(held, value) : value;
    start = String.fromCharCode(...first.subarray(0, longest));
    if (done) break;
  }
  const unread = [first];
  const chunks: AsyncIterableIterator<Uint8Array> = {
    [Symbol.asyncIterator]: () => chunks,
    next: () => unread.length > 0 ? Promise.resolve({ value: unread.pop()! }) : rest.next(),
    return: () => rest.return(),
  };
  return { signature: signatures.find((signature) => start.startsWith(signature)), chunks };
}
