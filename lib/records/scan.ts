// The one way from an input to its records. `readRecords`, `infer` and each command go through it.

import { DecodeError, TrailingDataError } from "../text/decode.ts";
import { ReadError, type RecordListener, type RecordParser, type TextReader } from "./events.ts";
import { InputDecoder } from "./input/decoder.ts";
import { extensionOf, isTable } from "./detect/text.ts";
import { Head } from "./input/head.ts";
import type { Input } from "./source.ts";
import { JsonReader } from "./json/reader.ts";
import type { InputOptions } from "./types.ts";

/** Tells `listener` of each record. It pauses after each chunk, and closes the input if it is left. */
export async function* scanRecords(
  { name, content }: Input,
  options: InputOptions,
  parser: RecordParser,
  listener: RecordListener,
): AsyncGenerator<void> {
  const decoder = new InputDecoder(options.encoding);
  const extension = extensionOf(name);
  const head = new Head();
  let reader: TextReader | undefined;

  /** Opens the reader, unless the input does not yet show what it is. */
  async function open(isAll: boolean): Promise<void> {
    const readsTable = isTable(head.text, isAll, extension, options, parser.columns);
    if (readsTable === undefined) return;
    const job = { options, parser, listener, decoder, extension };
    reader = readsTable
      ? new (await import("./csv/reader.ts")).TableReader(job)
      : new JsonReader(job);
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
  if (failure) throw new ReadError({ problem: failure.message });
}
