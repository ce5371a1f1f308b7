// Whatever `readRecords` is given, as a name and chunks.

import { brandOf, isBytes, isObject } from "../core/objects.ts";
import { concatenate } from "../text/decode.ts";
import { fileSystem, readFileChunks, whyUnreadable } from "../text/files.ts";
import { describe, printable } from "../text/quote.ts";
import { ReadError } from "./events.ts";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** An input's bytes, or its text. Its name may say what format it is in. */
export interface Input {
  readonly name?: string;
  readonly content: Chunks | string;
}

/** The streams that have been started. A second pass over one would silently find nothing. */
const started = /* @__PURE__ */ new WeakSet<object>();

export function openSource(source: unknown): Input {
  if (typeof source === "string" || source instanceof URL) return openPath(source);
  if (isBytes(source)) return { content: [source] };
  if (brandOf(source) === "ArrayBuffer") {
    return { content: [new Uint8Array(source as ArrayBuffer)] };
  }
  if (isObject(source)) {
    if ("stream" in source && "size" in source) {
      return { name: (source as File).name, content: bytesOf((source as Blob).stream()) };
    }
    if ("ok" in source && "body" in source) return openResponse(source as Response);
    if ("text" in source && typeof source.text === "string") return { content: source.text };
    if ("getReader" in source || Symbol.asyncIterator in source) {
      return { content: bytesOf(source) };
    }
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
  return { name, content: chunks() };
}

function openResponse({ ok, status, url, body, bodyUsed }: Response): Input {
  if (bodyUsed) fail("the response has been read already");
  if (!ok) {
    body?.cancel().catch(() => {});
    fail(`the response has the status ${status}`);
  }
  return { name: url.replace(/[?#].*/, ""), content: body ? bytesOf(body) : [] };
}

async function* bytesOf(stream: object): AsyncGenerator<Uint8Array> {
  const isOneShot = "getReader" in stream || "next" in stream || "pipe" in stream;
  if (isOneShot && started.has(stream)) fail("the stream has been read already");
  started.add(stream);
  const chunks = "getReader" in stream ? iterate(stream as ReadableStream) : stream;
  for await (const chunk of chunks as AsyncIterable<unknown>) {
    yield isBytes(chunk) ? chunk : fail(`expected a stream of bytes, got one of ${typeof chunk}s`);
  }
}

/** Not every browser can loop over a stream. */
async function* iterate(stream: ReadableStream): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    // This fails only for a stream that has failed, whose error is on its way out already.
    await reader.cancel().catch(() => {});
  }
}

function fail(problem: string): never {
  throw new ReadError({ problem });
}

export interface SniffedBytes {
  /** The one that the bytes start with, if any. */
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
