// The one way from an input to its records. `readRecords`, `infer` and each command go through it.

import { DecodeError, TrailingDataError } from "../text/decode.ts";
import { detectBytes, GZIP_SIGNATURE, SIGNATURES } from "./detect/bytes.ts";
import { detectText } from "./detect/text.ts";
import {
  ReadError,
  type ReadJob,
  type RecordListener,
  type RecordParser,
  type TextReader,
} from "./events.ts";
import { formatOfFile, FORMATS } from "./formats.ts";
import { InputDecoder } from "./input/decoder.ts";
import { Head } from "./input/head.ts";
import { collect, type Input, sniff, type SniffedBytes } from "./source.ts";
import type { InputOptions } from "./types.ts";

/**
 * Tells `listener` of each record. It pauses after each chunk, and closes the input if it is left.
 */
export async function* scanRecords(
  input: Input,
  options: InputOptions,
  parser: RecordParser,
  listener: RecordListener,
): AsyncGenerator<void> {
  const { name, content } = input;
  const [givenFormat, namedFormat] = [options.input, formatOfFile(name)].map((format) =>
    format && FORMATS[format]
  );
  const decoder = new InputDecoder(options.encoding, input.charset);
  const job = { options, parser, listener, decoder, givenFormat, namedFormat };
  try {
    if (typeof content === "string") return yield* scanText(input, job);
    const packed = await sniff(content, SIGNATURES);
    try {
      if (packed.signature !== GZIP_SIGNATURE) return yield* scanBytes(input, packed, job);
      const { gunzip } = await import("./input/gzip.ts");
      const unpacked = await sniff(gunzip(packed.chunks), SIGNATURES);
      yield* scanBytes({ name, content }, unpacked, job);
    } finally {
      await packed.chunks.return!();
    }
  } catch (error) {
    throw error instanceof DecodeError ? new ReadError({ problem: error.message }) : error;
  }
}

async function* scanBytes(
  input: Input,
  { signature, chunks }: SniffedBytes,
  job: ReadJob,
): AsyncGenerator<void> {
  const loadFileReader = detectBytes(signature)?.loadFileReader;
  if (!loadFileReader) return yield* scanText({ name: input.name, content: chunks }, job);
  const file = input.openRandomAccess?.() ?? await collect(chunks);
  try {
    yield* (await loadFileReader()).readFile(file, job);
  } finally {
    file.close?.();
  }
}

async function* scanText({ name, content }: Input, job: ReadJob): AsyncGenerator<void> {
  const { options, parser: { columns }, decoder } = job;
  const head = new Head();
  let reader: TextReader | undefined;

  /** Opens the reader, unless the input does not yet show what it is. */
  async function open(isAll: boolean): Promise<void> {
    const format = options.input ?? detectText({ text: head.text, isAll, name, options, columns });
    if (!format) return;
    const { loadReader } = FORMATS[format];
    if (!loadReader) {
      throw new ReadError({ problem: `this is text, not a file in the format ${format}` });
    }
    reader = (await loadReader()).openReader(job);
    reader.push(head.take());
  }

  let failure: DecodeError | undefined;
  try {
    for await (const text of decoder.decode(content)) {
      if (reader) reader.push(text);
      else if (head.add(text)) await open(head.isFull);
      yield;
    }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    failure = error;
  }
  const isWhole = !failure || failure instanceof TrailingDataError;
  if (!isWhole) head.text = head.takeLines();
  if (!reader) await open(true);
  if (isWhole) reader!.end();
  else reader!.abort();
  if (failure) throw failure;
}
