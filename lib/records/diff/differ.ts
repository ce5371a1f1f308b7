import type { Difference } from "../../core/differences.ts";
import type { Part, TagBody } from "../../core/tag.ts";
import { CastError, OptionError } from "../../errors.ts";
import { quote } from "../../text/quote.ts";
import type { CasterOptions } from "../caster.ts";
import { anyRecord } from "./any_record.ts";
import { type Comparer, comparerOf } from "./comparer.ts";
import { DiffCaster, type DroppedKey } from "./diff_caster.ts";
import { HeldRecords, type Origin, type SourceRecord } from "./held_records.ts";
import { identityOfKey } from "./item_keys.ts";
import { routeOf } from "./model_paths.ts";
import { reaches, rootPart, trailTo } from "./paths.ts";
import { keepsKeys, RecordKeys } from "./record_keys.ts";
import { Column } from "./record_store.ts";
import type { DiffOptions } from "./types.ts";

export type { Difference };

/** What has become of one record. `key` has a part for each path of its key. */
export type Edit =
  & { readonly key: readonly Part[]; readonly line: number }
  & (
    | { readonly op: "change"; readonly differences: readonly Difference[] }
    | { readonly op: "add" | "remove"; readonly record: Part }
  );

/** The old input, the new one, or the only one, whose records are compared with one another. */
export type Side = "old" | "new" | "only";

/** In place of a line: the record was rejected. Its partner is then neither added nor removed. */
const REJECTED = 0xffff_ffff;

/**
 * Pairs records, and tells how they differ. It takes the old ones, then the new ones, and then
 * gives the removals. A method that takes a record throws a `CastError` if it must be rejected.
 */
export class Differ {
  readonly #keys: RecordKeys;
  readonly #compare: Comparer;
  readonly #held = new HeldRecords();
  readonly #dropped: (DroppedKey & { readonly problem: string })[] = [];
  /** With no model to check paths against, those that no record has had so far. */
  #unmatched: readonly string[];
  #oldCount = 0;
  #newCount = 0;

  constructor(
    readonly tag: TagBody,
    readonly options: DiffOptions,
    readonly casting: CasterOptions = {},
  ) {
    const { key = [], ignore = [] } = options;
    const isOpen = keepsKeys(tag, casting);
    this.#keys = new RecordKeys(tag, key, isOpen);
    this.#compare = comparerOf(tag, options);
    this.#unmatched = tag === anyRecord ? [...key, ...ignore] : [];
    for (const path of ignore) {
      const { problem, isUnknownKey } = routeOf(tag, path, isOpen);
      if (problem && !isUnknownKey) throw new OptionError("ignore", problem);
      if (problem) this.#dropped.push({ path, problem, isFound: false });
    }
  }

  /** What its records must be cast by. */
  casterOf(options: CasterOptions): DiffCaster {
    return new DiffCaster(this.tag, options, this.#dropped);
  }

  take(side: Side, source: SourceRecord): Edit | undefined {
    return side === "old"
      ? void this.#takeOld(source)
      : side === "new"
      ? this.#takeNew(source)
      : this.#follow(source);
  }

  #takeOld(source: SourceRecord): void {
    const held = this.#held;
    const pairing = this.#pairingOf(this.#admit(source.record), this.#oldCount);
    const entry = held.find(pairing);
    if (entry !== -1) this.#refuseRepeat(held.get(entry, Column.oldLine));
    held.hold(pairing, source, entry);
    this.#oldCount++;
  }

  #takeNew(source: SourceRecord): Edit | undefined {
    const held = this.#held;
    const { record, line } = source;
    const key = this.#admit(record);
    const pairing = this.#pairingOf(key, this.#newCount);
    let entry = held.find(pairing);
    if (entry !== -1) this.#refuseRepeat(held.get(entry, Column.newLine));
    this.#newCount++;
    // Of an added record only the key is kept, to notice if it repeats.
    if (entry === -1 && key.length > 0) entry = held.add(pairing, "");
    if (entry !== -1) held.set(entry, Column.newLine, line);
    const oldLine = entry === -1 ? 0 : held.get(entry, Column.oldLine);
    if (oldLine === 0) return { op: "add", key, line, record: rootPart(this.tag, record) };
    return oldLine === REJECTED ? undefined : this.#changeOf(entry, source, key);
  }

  /** Takes a new record without its being cast, if it has the very text of the next old one. */
  takeUnchanged(line: number, text: string, origin: Origin): boolean {
    const held = this.#held;
    const entry = this.#keys.ofRecords.length > 0 ? held.lastFound + 1 : this.#newCount;
    if (
      entry >= held.size || held.get(entry, Column.newLine) !== 0 ||
      !held.hasSameText(entry, text, origin)
    ) return false;
    held.set(held.lastFound = entry, Column.newLine, line);
    this.#newCount++;
    return true;
  }

  /** Notes a record of the old or the new input that was rejected. `input` is as it was parsed. */
  takeBad(side: "old" | "new", input: unknown): void {
    const key = this.#keys.keyOfBad(input, this.casting.locale);
    const position = side === "old" ? this.#oldCount++ : this.#newCount++;
    if (!key) return;
    const held = this.#held;
    const pairing = this.#pairingOf(key, position);
    const found = held.find(pairing);
    const entry = found === -1 ? held.add(pairing, "") : found;
    const column = side === "old" ? Column.oldLine : Column.newLine;
    if (held.get(entry, column) === 0) held.set(entry, column, REJECTED);
  }

  *removals(): Generator<Edit> {
    const held = this.#held;
    for (let entry = 0; entry < held.size; entry++) {
      const line = held.get(entry, Column.oldLine);
      if (line === 0 || line === REJECTED || held.get(entry, Column.newLine) !== 0) continue;
      const record = held.recordOf(entry);
      yield {
        op: "remove",
        key: this.#keys.keyOf(record),
        line,
        record: rootPart(this.tag, record),
      };
    }
  }

  /** Compares a record with the one before it, or the last that had its key. */
  #follow(source: SourceRecord): Edit | undefined {
    const key = this.#admit(source.record);
    const pairing = this.#pairingOf(key, 0);
    const entry = this.#held.find(pairing);
    const edit = entry === -1 ? undefined : this.#changeOf(entry, source, key);
    this.#held.hold(pairing, source, entry);
    return edit;
  }

  /**
   * Throws for a path that neither the model nor a record has. It gives those that may be harmless.
   */
  checkPaths(): readonly string[] {
    const unknown = this.#dropped.find(({ isFound }) => !isFound);
    if (unknown) throw new OptionError("ignore", unknown.problem);
    if (this.#held.size === 0) return [];
    const key = this.options.key?.find((path) => this.#unmatched.includes(path));
    if (key !== undefined) throw new OptionError("key", `no record has ${quote(key)}`);
    return this.#unmatched;
  }

  /** Checks a record, and gives its key. */
  #admit(record: unknown): Part[] {
    const key = this.#keys.keyOf(record);
    if (this.tag === anyRecord) this.#matchPaths(rootPart(this.tag, record));
    const issue = this.#keys.findRepeatedItem(record);
    if (issue) throw new CastError("diff records", [issue]);
    return key;
  }

  #matchPaths(root: Part): void {
    if (this.#unmatched.length > 0) {
      this.#unmatched = this.#unmatched.filter((path) => !reaches(root, path));
    }
    const late = this.#keys.ofItems.find((path) => Array.isArray(trailTo(root, path)));
    if (late) throw new OptionError("key", `the first record has no ${quote(late)}`);
  }

  #pairingOf(key: readonly Part[], position: number): string {
    return key.length > 0 ? identityOfKey(key) : `${position}`;
  }

  #refuseRepeat(line: number): void {
    if (line !== 0 && line !== REJECTED) {
      throw new CastError("diff records", [this.#keys.repeatedKey(line)]);
    }
  }

  #changeOf(entry: number, source: SourceRecord, key: readonly Part[]): Edit | undefined {
    if (this.#held.hasSameText(entry, source.text, source.origin)) return undefined;
    const differences = this.#compare(
      this.#held.recordOf(entry),
      source.record,
      this.#keys.ofItems,
    );
    return differences.length > 0
      ? { op: "change", key, line: source.line, differences }
      : undefined;
  }
}
