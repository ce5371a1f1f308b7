import { CAST_RULES } from "../core/cast_options.ts";
import { checkOptions, FUNCTION } from "../core/options.ts";
import type { TagBody } from "../core/tag.ts";
import type { Infer, Tag } from "../core/types.ts";
import { CastError } from "../errors.ts";
import { any } from "../tags/any.ts";
import { Caster } from "./caster.ts";
import {
  formatAdvice,
  type RecordHandler,
  type RecordListener,
  type RecordParser,
} from "./events.ts";
import { checkInputOptions, INPUT_OPTIONS, modelAndOptions } from "./options.ts";
import { scanRecords } from "./scan.ts";
import { type Input, openSource } from "./source.ts";
import type { ReadOptions, RecordSource, RecordStream } from "./types.ts";

/**
 * Reads JSON or a table, and casts each record to `model`. It streams, and leaving the loop closes
 * the source. The first bad record throws a `CastError`, unless there is an `onReject`.
 *
 * ```ts
 * import { defineDataclass, readRecords, t } from "powerdataclass";
 *
 * const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
 * await readRecords({ text: "sku,qty\nmug,2\n" }, Stock).toArray(); // [Stock.of("mug", 2)]
 * ```
 */
export function readRecords<T extends Tag>(
  source: RecordSource,
  model: T,
  options?: ReadOptions,
): RecordStream<Infer<T>>;
/** Reads plain objects. The cells of a CSV file stay text. */
export function readRecords(
  source: RecordSource,
  options?: ReadOptions,
): RecordStream<Record<string, unknown>>;
/** Reads plain objects. The cells of a CSV file stay text. */
export function readRecords(
  source: RecordSource,
  model: undefined,
  options?: ReadOptions,
): RecordStream<Record<string, unknown>>;
export function readRecords(
  source: RecordSource,
  model?: unknown,
  given?: ReadOptions,
): RecordStream<unknown> {
  const action = "read records";
  const [tag, options] = modelAndOptions(model, given, action);
  checkOptions(options, {
    ...CAST_RULES,
    ...INPUT_OPTIONS,
    onReject: FUNCTION,
    onNotice: FUNCTION,
  }, action);
  checkInputOptions(options, action);
  return new Records(source, tag, options);
}

type HandlerOf<Item> = (emit: (item: Item) => void) => RecordHandler;

export class Records<Value> implements RecordStream<Value> {
  constructor(
    readonly source: RecordSource,
    readonly model: TagBody | undefined,
    readonly options: ReadOptions,
  ) {}

  get tag(): TagBody {
    return this.model ?? any;
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<Value> {
    return this.#iterate();
  }

  entries(): AsyncIterableIterator<{ record: Value; line: number }> {
    return this.#iterate((emit) => ({
      onRecord: (record, line) => emit({ record: record as Value, line }),
    }));
  }

  /**
   * An async generator would take three turns of the microtask queue for each record. This takes
   * one.
   */
  #iterate<Item>(handlerOf?: HandlerOf<Item>): AsyncIterableIterator<Item> {
    let input: Input | undefined;
    const batches = this.batches(undefined, handlerOf, (opened) => input = opened);
    let values: Item[] = [];
    let index = 0;
    let refill: Promise<boolean> | undefined;
    const iterator: AsyncIterableIterator<Item> = {
      [Symbol.asyncIterator]: () => iterator,
      next() {
        if (index < values.length) return Promise.resolve({ value: values[index++], done: false });
        refill ??= batches.next().then(({ value, done }) => {
          [values, index] = [done ? [] : value, 0];
          return !!done;
        }).finally(() => refill = undefined);
        return refill.then((done) => done ? { value: undefined, done } : iterator.next());
      },
      async return(value) {
        values = [];
        if (refill) await input?.cancel?.();
        await batches.return(undefined);
        return { value, done: true };
      },
    };
    return iterator;
  }

  async toArray(): Promise<Value[]> {
    const all: Value[] = [];
    for await (const values of this.batches<Value>()) for (const value of values) all.push(value);
    return all;
  }

  /**
   * Gives what the handler emits, which by default is each record. A chunk is read at once. The
   * user's callbacks, and errors, then wait for the batch before them.
   */
  async *batches<Item>(
    parser: RecordParser = new Caster(this.model, this.options),
    handlerOf: HandlerOf<Item> = (emit) => ({ onRecord: emit as RecordListener["onRecord"] }),
    onOpen?: (input: Input) => void,
  ): AsyncGenerator<Item[]> {
    const { source, tag, options } = this;
    const { onReject, onNotice } = options;
    const finished: [batch: Item[], after: () => unknown][] = [];
    let batch: Item[] = [];
    const close = (after: () => unknown) => {
      finished.push([batch, after]);
      batch = [];
    };
    const handler = handlerOf((item) => void batch.push(item));
    const listener: RecordListener = {
      ...handler,
      onReject(event) {
        const { line, issues, text } = event;
        handler.onReject?.(event);
        close(() => {
          if (onReject) return onReject({ line, issues, text });
          throw Object.assign(new CastError(`read line ${line} as ${tag.name}`, issues), { line });
        });
      },
      onNotice: (notice) =>
        close(() => onNotice?.({ line: notice.line, message: formatAdvice(notice) })),
    };
    const input = openSource(source);
    onOpen?.(input);
    const chunks = scanRecords(input, options, parser, listener);
    try {
      for (let isOver = false; !isOver;) {
        const next = chunks.next();
        isOver = await next.then(({ done }) => !!done, () => true);
        close(() => next); // If it failed, this throws its error.
        for (const [ready, after] of finished.splice(0)) {
          yield ready;
          await after();
        }
      }
    } finally {
      await chunks.return(undefined);
    }
  }
}
