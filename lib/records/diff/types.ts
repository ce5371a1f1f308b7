/**
 * The options of `diffRecords`. In a path, `*` is any one key, and `a["b.c"]` is a key with dots.
 */
export interface DiffOptions {
  /**
   * The fields that pair a record with another. Without any, records pair by position. A path
   * through a list, such as `"items.sku"`, pairs that list's items.
   */
  readonly key?: readonly string[];
  /** The paths to leave out. One may name a key that the model does not have. */
  readonly ignore?: readonly string[];
  /** Numbers and decimals that differ by no more than this are equal. */
  readonly tolerance?: number | string;
  /** Compares lists as diff(1) compares lines, so that an inserted item is one change. */
  readonly align?: boolean;
}

/** What has become of one record. */
export type RecordEdit<Value> =
  & {
    /** The value of its key, or a list of them if the key has several fields. */
    readonly key?: unknown;
    /**
     * Its line in the new source, or in the old if it was removed. In a list, its position from 1.
     */
    readonly line: number;
  }
  & (
    | { readonly op: "add" | "remove"; readonly record: Value }
    | { readonly op: "change"; readonly changes: readonly FieldChange[] }
  );

/** One value that differs between two records. */
export interface FieldChange {
  /**
   * The keys and indexes that lead to it. An item that has a key is named by it: `{ sku: "mug" }`.
   */
  readonly path: readonly (string | number | Readonly<Record<string, unknown>>)[];
  /** Absent if the old record has nothing there. */
  readonly before?: unknown;
  /** Absent if the new record has nothing there. */
  readonly after?: unknown;
}
