// deno-lint-ignore-file no-import-prefix -- Deno applies no import map to a module loaded by URL.

// `DecompressionStream` drops what it has unpacked when it meets an error, and runtimes disagree on
// padding and on several members.

import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "npm:pako@3.0.3";
import { DecodeError, TrailingDataError } from "../../text/decode.ts";
import { CHUNK_BYTES } from "../../text/files.ts";

/** zlib's way to ask for the largest window, and a gzip header. */
const GZIP_WINDOW = 15 + 16;

/** Unpacks gzip. What a damaged stream held is given before its `DecodeError` is thrown. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  stream.output = new Uint8Array(CHUNK_BYTES);
  let isBetweenMembers = false;
  for await (const chunk of chunks) {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      if (isBetweenMembers) {
        // Zeros after a member are padding, as tar leaves.
        while (chunk[stream.next_in] === 0) stream.avail_in = chunk.length - ++stream.next_in;
        if (stream.avail_in === 0) break;
        if (chunk[stream.next_in] !== 0x1f) {
          throw new TrailingDataError("the gzip data is damaged: other data follows it");
        }
        zlibInflateReset(stream);
      }
      Object.assign(stream, { next_out: 0, avail_out: CHUNK_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      yield stream.output.subarray(0, stream.next_out);
      isBetweenMembers = status === Z_STREAM_END;
      if (!isBetweenMembers && status !== Z_OK && status !== Z_BUF_ERROR) throw damaged(stream.msg);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (!isBetweenMembers) throw new DecodeError("the gzip data is cut off");
}

function damaged(reason: string): DecodeError {
  return new DecodeError(`the gzip data is damaged: ${reason}`);
}
