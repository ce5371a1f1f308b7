import { isObject } from "../core/objects.ts";
import { DefinitionError } from "../errors.ts";
import { describe } from "../text/quote.ts";

/** @internal */
export type AnyIterable<Value> = Iterable<Value> | AsyncIterable<Value>;

type Next = IteratorResult<unknown>;

/** The records that a user passed. They are opened only when needed, since that locks a stream. */
export class Feed {
  /** How many records have been taken so far. */
  count = 0;
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  #last: Next | Promise<Next> | undefined;
  #isClosed = false;

  constructor(readonly records: unknown, action: string) {
    if (isObject(records) && (Symbol.asyncIterator in records || Symbol.iterator in records)) {
      return;
    }
    throw new DefinitionError(
      `Cannot ${action}: expected an iterable of records, got ${describe(records)}`,
    );
  }

  next(): Next | Promise<Next> {
    if (this.#isClosed) return { done: true, value: undefined };
    return this.#last = (this.#iterator ??= iteratorOf(this.records as object)).next();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    try {
      for (let next; !(next = await this.next()).done;) yield next.value;
    } finally {
      await this.close();
    }
  }

  /**
   * Closes the source. It does not wait for one that is idle: a generator ends when it next yields.
   */
  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const last = await Promise.race([this.#last, Promise.resolve(undefined)]).catch(() =>
      undefined
    );
    if (last?.done) return;
    const closing = Promise.resolve(this.#iterator?.return?.());
    if (last) await closing;
    else closing.catch(() => {});
  }
}

/** An iterator that can be closed while it waits, if `source` is a stream. */
function iteratorOf(source: object): Iterator<unknown> | AsyncIterator<unknown> {
  if ("getReader" in source) {
    // Not every browser can loop over a stream, and a stream's own iterator would finish a read
    // first.
    const reader = (source as ReadableStream).getReader();
    return {
      next: () => reader.read() as Promise<Next>,
      // This fails only for a stream that has failed, whose error is on its way out already.
      return: () => reader.cancel().catch(() => {}).then(() => ({ done: true, value: undefined })),
    };
  }
  if (!(Symbol.asyncIterator in source)) return (source as Iterable<unknown>)[Symbol.iterator]();
  const iterator = (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  if (!("pipe" in source && "destroy" in source)) return iterator;
  return {
    next: () => iterator.next(),
    return() {
      (source as { destroy(): void }).destroy();
      return iterator.return!();
    },
  };
}
