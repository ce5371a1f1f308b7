import { CAST_RULES } from "../core/cast_options.ts";
import { checkOptions, FLAG, oneOf } from "../core/options.ts";
import { ALREADY_CAST, type Settings } from "../core/scope.ts";
import { bodyOf, type TagBody } from "../core/tag.ts";
import type { Infer, Input, Tag } from "../core/types.ts";
import { CastError, DefinitionError } from "../errors.ts";
import { startWalk } from "../tags/start.ts";
import { isFinished } from "../tags/union.ts";
import { CHUNK_BYTES } from "../text/files.ts";
import { describe } from "../text/quote.ts";
import { ByteBuffer } from "./byte_buffer.ts";
import { Caster } from "./caster.ts";
import { loadWriter, OUTPUT_FORMATS } from "./formats.ts";
import { DELIMITER, QUOTING } from "./options.ts";
import type { WriteOptions } from "./types.ts";

/**
 * Writes records as JSON Lines, CSV or TSV. It takes records only as fast as its bytes are read. A
 * plain object is cast to `model` first.
 *
 * ```ts
 * import { defineDataclass, t, writeRecords } from "powerdataclass";
 *
 * const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
 * const bytes = writeRecords([Stock.of("mug", 2)], Stock, { format: "csv" });
 * await new Response(bytes).text(); // "sku,qty\nmug,2\n"
 * ```
 */
export function writeRecords<T extends Tag>(
  records: Iterable<Infer<T> | Input<T>> | AsyncIterable<Infer<T> | Input<T>>,
  model: T,
  options: WriteOptions = {},
): ReadableStream<Uint8Array> {
  const action = "write records";
  const { locale, nullWords } = CAST_RULES;
  const format = oneOf(...OUTPUT_FORMATS);
  checkOptions(options, {
    format,
    delimiter: DELIMITER,
    quoting: QUOTING,
    bom: FLAG,
    formulaGuard: FLAG,
    locale,
    nullWords,
  }, action);
  const chunks = writeChunks(openerOf(records, action), bodyOf(model, action), options);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => chunks.return(undefined).then(() => {}),
  }, { highWaterMark: 0 });
}

/** Nobody listens for a loss here, so it is an error. */
export const FOR_VALUES: Settings = { ...ALREADY_CAST, lossless: true };

export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** Checks `records` at once. They are opened only when needed, since that locks a stream. */
export function openerOf(records: unknown, action: string): () => AnyIterator {
  const iterable = typeof records === "object" ? Object(records) : {};
  const open = iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator];
  if (open) return () => open.call(iterable);
  throw new DefinitionError(
    `Cannot ${action}: expected an iterable of records, got ${describe(records)}`,
  );
}

/** Gives a chunk when it is full, or when the next record is slow to come. */
async function* writeChunks(
  open: () => AnyIterator,
  tag: TagBody,
  options: WriteOptions,
): AsyncGenerator<Uint8Array> {
  const records = open();
  const bytes = new ByteBuffer();
  const asRecord = recordMaker(new Caster(tag, FOR_VALUES));
  const idle = new IdleTimer();
  let isOver = false;
  try {
    const writer = await loadWriter({ tag, options, bytes });
    for (;;) {
      const next = records.next();
      if (bytes.length > 0 && "then" in next && await idle.isPending(next)) {
        yield bytes.take().slice();
      }
      const { done, value } = "then" in next ? await next : next;
      if (done) break;
      writer.write(asRecord(value));
      if (bytes.length >= CHUNK_BYTES) yield bytes.take().slice();
    }
    isOver = true;
    writer.end();
  } catch (error) {
    // The records before a bad one are whole, and are still written.
    if (bytes.length > 0) yield bytes.take().slice();
    throw error;
  } finally {
    idle.stop();
    if (!isOver) await records.return?.();
  }
  if (bytes.length > 0) yield bytes.take().slice();
}

/** Makes the function that casts what is not of the model's type yet, such as a spread copy. */
export function recordMaker(caster: Caster): (value: unknown) => unknown {
  const { tag } = caster;
  return (value) => {
    if (tag.fields ? tag.holds(value) : isFinished(tag, value, startWalk())) return value;
    const result = caster.cast({ value });
    if (result.issues) throw new CastError(`cast ${tag.name}`, result.issues);
    return result.value;
  };
}

/** Tells whether a promise is still waiting once the event loop has turned. One timer serves many. */
class IdleTimer {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #answer: (isIdle: boolean) => void = () => {};

  isPending(promise: Promise<unknown>): Promise<boolean> {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#answer(true);
    });
    return new Promise((answer) => {
      const settled = () => answer(false);
      this.#answer = answer;
      promise.then(settled, settled);
    });
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}
