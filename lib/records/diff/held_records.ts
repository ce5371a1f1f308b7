import { CastError } from "../../errors.ts";
import type { ParseResult } from "../events.ts";
import { Column, RecordStore } from "./record_store.ts";

/** How the text of a record is cast again. */
export interface Origin {
  /** Origins that share it make equal records of equal text. */
  readonly signature: string;
  parse(text: string): ParseResult;
}

/** A record on its way into a diff. One that was read from a file has its text and origin. */
export interface SourceRecord {
  readonly record: unknown;
  readonly line: number;
  readonly text?: string;
  readonly origin?: Origin;
}

/** Records by key. Each is held as its text if it has one, and is cast again when it is needed. */
export class HeldRecords extends RecordStore {
  readonly #origins: (Origin | undefined)[] = [undefined];
  readonly #onHeap: unknown[] = [];

  /** Gives `key` its record, in its `entry` if it has one. */
  hold(key: string, { record, line, text = "", origin }: SourceRecord, entry = -1): void {
    if (entry === -1) entry = this.add(key, text);
    else this.replace(entry, key, text);
    if (!origin) this.#onHeap[entry] = record;
    else if (this.#origins[this.#origins.length - 1] !== origin) this.#origins.push(origin);
    this.set(entry, Column.origin, origin ? this.#origins.length - 1 : 0);
    this.set(entry, Column.oldLine, line);
  }

  hasSameText(entry: number, text: string | undefined, origin: Origin | undefined): boolean {
    return origin !== undefined && this.#originOf(entry)?.signature === origin.signature &&
      this.hasText(entry, text!);
  }

  recordOf(entry: number): unknown {
    const result = this.#originOf(entry)?.parse(this.textOf(entry)) ??
      { value: this.#onHeap[entry] };
    if (!result.issues) return result.value;
    throw new CastError(`cast line ${this.get(entry, Column.oldLine)} again`, result.issues);
  }

  #originOf(entry: number): Origin | undefined {
    return this.#origins[this.get(entry, Column.origin)];
  }
}
