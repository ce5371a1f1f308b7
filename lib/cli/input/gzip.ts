import { createGunzip } from "node:zlib";
import { InputError } from "../../text/decode.ts";

/** Deflate shrinks by up to a thousand times, so this bounds what one write can give back. */
const SLICE_BYTES = 1 << 14;

/** Unpacks a gzip stream. What a damaged one held is given before its `InputError` is thrown. */
export async function* gunzip(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  const stream = createGunzip({ chunkSize: 1 << 16 }).on("data", (chunk) => unpacked.push(chunk));
  let failure: Error | undefined;
  let wake = (): void => {};
  let isOver = false;
  let given = 0;
  const finish = (error?: Error) => {
    failure ??= error;
    isOver = true;
    wake();
  };
  stream.on("error", finish).on("end", finish);
  const until = (start: () => void) =>
    new Promise<void>((resolve) => {
      wake = resolve;
      start();
    });

  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length && !isOver; start += SLICE_BYTES) {
      await until(() => stream.write(chunk.slice(start, start + SLICE_BYTES), () => wake()));
      yield* unpacked.splice(0);
    }
    // Zeros after the end are padding, as tar leaves.
    const last = chunk.findLastIndex((byte) => byte !== 0);
    if (isOver && given + last >= stream.bytesWritten) {
      failure ??= new Error("other data follows it");
    }
    if (failure) break;
    given += chunk.length;
  }
  if (!isOver) await until(() => stream.end());
  yield* unpacked.splice(0);
  if (!failure) return;
  const isCut = failure.message.includes("unexpected end");
  throw new InputError(`the gzip data ${isCut ? "is cut off" : `is damaged: ${failure.message}`}`);
}
