import type { TagBody } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { CastError, type Issue } from "../../errors.ts";
import { identityOfKey } from "./item_keys.ts";
import { keepsKeys, RecordKeys } from "./record_keys.ts";
import { Column, RecordStore } from "./record_store.ts";

/** Remembers the key of each record, to refuse one that comes again. */
export class UniqueKeys {
  readonly #keys: RecordKeys;
  readonly #store = new RecordStore();
  readonly #files: string[] = [];

  constructor(tag: TagBody, paths: readonly string[], options: CastOptions) {
    this.#keys = new RecordKeys(tag, paths, keepsKeys(tag, options), "unique");
  }

  /** Calls `use`, or throws a `CastError`. A record that `use` refuses does not take its key. */
  admit(record: unknown, file: string, line: number, use: () => void): void {
    const store = this.#store;
    const parts = this.#keys.keyOf(record);
    const key = identityOfKey(parts);
    const first = parts.length > 0 ? store.find(key) : -1;
    const issue = first === -1 ? this.#keys.findRepeatedItem(record) : this.#repeatOf(first, file);
    if (issue) throw new CastError("cast records", [issue]);
    use();
    if (parts.length === 0) return;
    if (this.#files.at(-1) !== file) this.#files.push(file);
    const entry = store.add(key, "");
    store.set(entry, Column.origin, this.#files.length - 1);
    store.set(entry, Column.oldLine, line);
  }

  #repeatOf(first: number, file: string): Issue {
    const firstFile = this.#files[this.#store.get(first, Column.origin)];
    const line = this.#store.get(first, Column.oldLine);
    return this.#keys.repeatedKey(line, firstFile === file ? undefined : firstFile);
  }
}
