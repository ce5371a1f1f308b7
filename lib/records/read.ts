import { CAST_RULES } from "../core/cast_options.ts";
import { checkOptions, FUNCTION } from "../core/options.ts";
import { bodyOf, type TagBody } from "../core/tag.ts";
import type { Infer, Tag } from "../core/types.ts";
import { CastError } from "../errors.ts";
import { Caster } from "./caster.ts";
import {
  formatAdvice,
  type RecordHandler,
  type RecordListener,
  type RecordParser,
} from "./events.ts";
import { openSource } from "./source.ts";
import { checkInputOptions, INPUT_OPTIONS } from "./options.ts";
import { scanRecords } from "./scan.ts";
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
  options: ReadOptions = {},
): RecordStream<Infer<T>> {
  const action = "read records";
  checkOptions(options, {
    ...CAST_RULES,
    ...INPUT_OPTIONS,
    onReject: FUNCTION,
    onNotice: FUNCTION,
  }, action);
  checkInputOptions(options, action);
  return new Records(source, bodyOf(model, action), options);
}

export class Records<Value> implements RecordStream<Value> {
  constructor(
    readonly source: RecordSource,
    readonly tag: TagBody,
    readonly options: ReadOptions,
  ) {}

  /** An async generator would take three turns of the microtask queue for each record. This takes one. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Value> {
    const batches = this.batches<Value>();
    let values: Value[] = [];
    let index = 0;
    let refill: Promise<boolean> | undefined;
    const iterator: AsyncIterableIterator<Value> = {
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
   * Gives what the handler emits, which by default is each record. A chunk is read at once. The user's
   * callbacks, and errors, then wait for the batch before them.
   */
  async *batches<Item>(
    parser: RecordParser = new Caster(this.tag, this.options),
    handlerOf = (emit: (item: Item) => void): RecordHandler => ({
      onRecord: emit as RecordListener["onRecord"],
    }),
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
    const chunks = scanRecords(openSource(source), options, parser, listener);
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
