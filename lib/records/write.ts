import { checkOptions } from "../core/options.ts";
import { ALREADY_CAST, type Settings } from "../core/scope.ts";
import type { TagBody } from "../core/tag.ts";
import type { Infer, Input, Tag } from "../core/types.ts";
import { findModel } from "../dataclass/model.ts";
import { CastError } from "../errors.ts";
import { any } from "../tags/any.ts";
import { startWalk } from "../tags/start.ts";
import { isFinished } from "../tags/union.ts";
import { CHUNK_BYTES } from "../text/files.ts";
import { ByteBuffer } from "./byte_buffer.ts";
import { Caster } from "./caster.ts";
import { type AnyIterable, Feed } from "./feed.ts";
import { loadWriter } from "./formats.ts";
import { modelAndOptions, WRITE_OPTIONS } from "./options.ts";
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
  records: AnyIterable<Infer<T> | Input<T>>,
  model: T,
  options?: WriteOptions,
): ReadableStream<Uint8Array>;
/** Writes plain objects. In a table, the first record's keys are the columns. */
export function writeRecords(
  records: AnyIterable<unknown>,
  options?: WriteOptions,
): ReadableStream<Uint8Array>;
/** Writes plain objects. In a table, the first record's keys are the columns. */
export function writeRecords(
  records: AnyIterable<unknown>,
  model: undefined,
  options?: WriteOptions,
): ReadableStream<Uint8Array>;
export function writeRecords(
  records: unknown,
  model?: unknown,
  given?: WriteOptions,
): ReadableStream<Uint8Array> {
  const action = "write records";
  const [tag, options] = modelAndOptions(model, given, action);
  checkOptions(options, WRITE_OPTIONS, action);
  const feed = new Feed(records, action);
  const chunks = writeChunks(feed, tag, options);
  let isCancelled = false;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (isCancelled) return;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel() {
      isCancelled = true;
      return feed.close();
    },
  }, { highWaterMark: 0 });
}

/** Nobody listens for a loss here, so it is an error. */
export const FOR_VALUES: Settings = { ...ALREADY_CAST, lossless: true };

/** Yields a chunk when it is full, or when the next record is slow to come. */
export async function* writeChunks(
  feed: Feed,
  model: TagBody | undefined,
  options: WriteOptions,
): AsyncGenerator<Uint8Array> {
  const bytes = new ByteBuffer();
  const idle = new IdleTimer();
  try {
    let first = model ? undefined : await feed.next();
    // The class of an instance knows more of its columns than its keys do.
    const tag = model ??
      ((options.format ?? "jsonl") !== "jsonl" && findModel(first!.value)?.tag || any);
    const asRecord = recordMaker(new Caster(tag, FOR_VALUES));
    const writer = await loadWriter({ tag, options, bytes });
    for (;; first = undefined) {
      const next = first ?? feed.next();
      if (bytes.length > 0 && "then" in next && await idle.isPending(next)) {
        yield bytes.take().slice();
      }
      const { done, value } = "then" in next ? await next : next;
      if (done) break;
      writer.write(asRecord(value));
      feed.count++;
      if (bytes.length >= CHUNK_BYTES) yield bytes.take().slice();
    }
    writer.end();
  } catch (error) {
    // The records before a bad one are whole, and are still written.
    if (bytes.length > 0) yield bytes.take().slice();
    throw error;
  } finally {
    idle.stop();
    await feed.close();
  }
  if (bytes.length > 0) yield bytes.take().slice();
}

/** Makes the function that casts what is not of the model's type yet, such as a spread copy. */
export function recordMaker(caster: Caster): (value: unknown) => unknown {
  const { tag } = caster;
  return (value) => {
    if (tag.fields && !tag.isPlainObject ? tag.holds(value) : isFinished(tag, value, startWalk())) {
      return value;
    }
    const result = caster.cast({ value });
    if (result.issues) throw new CastError(`cast ${tag.name}`, result.issues);
    return result.value;
  };
}

/**
 * Tells whether a promise is still waiting once the event loop has turned. One timer serves many.
 */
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
