import { type ChunkDecoder, concatenate } from "../../text/decode.ts";
import { readChunks } from "../system.ts";

/** The text of a file, or of standard input for `-`, unpacked if it is gzip. */
export async function* readSource(path: string, decoder: ChunkDecoder): AsyncGenerator<string> {
  const chunks = readChunks(path);
  let head: Uint8Array = new Uint8Array();
  while (head.length < 2) {
    const { done, value } = chunks.next();
    if (done) break;
    head = concatenate(head, value);
  }
  const bytes = startingWith(head, chunks);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  for await (const chunk of isGzip ? (await import("./gzip.ts")).gunzip(bytes) : bytes) {
    yield decoder.decode(chunk, false);
  }
  yield decoder.decode(new Uint8Array(), true);
}

function* startingWith<Item>(first: Item, rest: Iterable<Item>): Generator<Item> {
  yield first;
  yield* rest;
}
