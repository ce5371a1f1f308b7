import { type Difference, type DiffOptions, findDifferences } from "../../core/differences.ts";
import type { Part, TagBody } from "../../core/tag.ts";
import type { Issue } from "../../errors.ts";
import { startWalk } from "../../tags/start.ts";
import type { FieldPath } from "./paths.ts";

/** What has become of one record. */
type EditBody =
  | { readonly op: "change"; readonly differences: readonly Difference[] }
  | { readonly op: "add" | "remove"; readonly record: unknown };

/** `key` has a part for each path of the key. */
export type Edit = EditBody & { readonly key: readonly Part[]; readonly line: number };

export interface KeyedRecord {
  readonly record: unknown;
  readonly line: number;
  readonly key: readonly Part[];
}

/** What pairs a record with another: its key, or else its position. */
export type Pairing = string | number;

/** Reads a file, and hands on each good record, and the pairing of each bad one. */
export type Read = (
  path: string,
  take: (seen: KeyedRecord, pairing: Pairing) => Issue[] | void,
  skip?: (pairing: Pairing) => void,
) => Promise<void>;

/** Pairs records, and tells how they differ. */
export class Differ {
  readonly counts = { add: 0, remove: 0, change: 0 };

  constructor(
    readonly tag: TagBody,
    readonly keyPaths: readonly FieldPath[],
    readonly options: DiffOptions,
    readonly onEdit: (edit: Edit) => void,
  ) {}

  /** Each record against the one before it, or the last with its key. */
  follow(read: Read, path: string): Promise<void> {
    const latest = new Map<Pairing, unknown>();
    return read(path, (seen, pairing) => {
      const slot = this.keyPaths.length > 0 ? pairing : 0;
      if (latest.has(slot)) this.#compare(latest.get(slot), seen);
      latest.set(slot, seen.record);
    });
  }

  /** Holds the old file. Of the new one it keeps only the keys, to notice one that repeats. */
  async compareFiles(read: Read, oldPath: string, newPath: string): Promise<void> {
    const old = new Map<Pairing, KeyedRecord>();
    // What a bad record would have been paired with is neither added nor removed.
    const bad = new Set<Pairing>();
    await read(oldPath, (seen, pairing) => {
      if (old.has(pairing)) return this.#repeats(old.get(pairing)!.line);
      old.set(pairing, seen);
    }, (pairing) => bad.add(pairing));

    const lines = new Map<Pairing, number>();
    await read(newPath, (seen, pairing) => {
      if (lines.has(pairing)) return this.#repeats(lines.get(pairing)!);
      if (this.keyPaths.length > 0) lines.set(pairing, seen.line);
      const partner = old.get(pairing);
      old.delete(pairing);
      if (partner) this.#compare(partner.record, seen);
      else if (!bad.has(pairing)) this.#write(seen, { op: "add", record: seen.record });
    }, (pairing) => old.delete(pairing));

    for (const seen of old.values()) this.#write(seen, { op: "remove", record: seen.record });
  }

  #compare(before: unknown, seen: KeyedRecord): void {
    const differences = findDifferences(
      startWalk(),
      this.tag,
      before,
      seen.record,
      this.options,
    );
    if (differences.length > 0) this.#write(seen, { op: "change", differences });
  }

  #write({ key, line }: KeyedRecord, body: EditBody): void {
    this.onEdit({ key, line, ...body });
    this.counts[body.op]++;
  }

  #repeats(line: number): Issue[] {
    const path = this.keyPaths.length === 1 ? this.keyPaths[0].keys : [];
    return [{ path, code: "check", message: `a repeated key: line ${line} has the same` }];
  }
}
