import { findDifferences } from "../../core/differences.ts";
import { getOwn, isKeyed } from "../../core/objects.ts";
import { scopeOfCall } from "../../core/scope.ts";
import { fieldsOf } from "../../core/tag.ts";
import { keyIn } from "../../dataclass/cast/cast_field.ts";
import type { ResolvedField } from "../../dataclass/define/resolved_field.ts";
import type { Self } from "../../dataclass/model.ts";
import type { Issue } from "../../errors.ts";
import { keyOf, startCast, startWalk } from "../../tags/start.ts";
import { quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { casterOf } from "../caster.ts";
import { type Edit, editAsJson, editAsText, type Fate } from "../diff/format.ts";
import { Exit, Trouble } from "../exits.ts";
import { casting, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";

interface Seen {
  readonly record: Self;
  readonly line: number;
}

/** Reads a file, and hands on each record with what pairs it: its key, or else its position. */
type Read = (
  path: string,
  take: (seen: Seen, pairing: string | number) => Issue[] | void,
  skip?: (pairing: string | number) => void,
) => void;

export const run: Command = async (args, entry) => {
  const { flags } = args;
  const model = await loadTarget(args, entry);
  const key = flags.key === undefined ? undefined : findField(model, flags.key);
  const report = new Report(args);
  const cast = casterOf(model, flags, report.listeners);
  const isText = flags.format ? flags.format === "text" : stdout.isTerminal;
  const differ = new Differ(model, key, isText ? editAsText : editAsJson);

  const read: Read = (path, take, skip) => {
    let position = 0;
    readRecords(path, flags, report, {
      ...casting(cast, (value, line) => {
        const record = value as Self;
        const issues = take({ record, line }, key ? keyOf(key.tag, record[key.name]) : position);
        if (!issues) position++;
        return issues;
      }),
      skip(record) {
        skip?.(key ? pairingOfBad(record, key, flags.locale) : position);
        position++;
      },
    });
  };

  const [first, second] = report.inputs;
  report.run(() => second ? differ.compareFiles(read, first, second) : differ.follow(read, first));
  if (report.hasFaults) return Exit.trouble;
  return differ.hasFound ? Exit.different : Exit.done;
};

function findField({ tag }: Target, key: string): ResolvedField {
  const fields = fieldsOf(tag);
  const field = fields.find(({ name, jsonKey }) => key === name || key === jsonKey);
  if (field) return field as ResolvedField;
  const suggestion = didYouMean(key, fields.map(({ jsonKey }) => jsonKey));
  throw new Trouble(`--key: ${tag.name} has no field ${quote(key)}${suggestion}`);
}

/** The key of a record that was rejected, if that much of it can be read. No key is blank. */
function pairingOfBad(record: unknown, key: ResolvedField, locale: string | undefined): string {
  if (!isKeyed(record)) return "";
  const context = startCast(scopeOfCall({ locale: locale ?? key.locale }));
  const value = context.run(key.tag.cast, getOwn(record, keyIn(record, key)));
  return context.faults === 0 ? keyOf(key.tag, value) : "";
}

class Differ {
  hasFound = false;

  constructor(
    readonly model: Target,
    readonly key: ResolvedField | undefined,
    readonly format: (edit: Edit, model: Target) => string,
  ) {}

  /** Each record against the one before it, or the last with its key. */
  follow(read: Read, path: string): void {
    const latest = new Map<unknown, Self>();
    read(path, (seen, pairing) => {
      const slot = this.key && pairing;
      const previous = latest.get(slot);
      if (previous) this.#compare(previous, seen);
      latest.set(slot, seen.record);
    });
  }

  /** Holds the old file. Of the new one it keeps only the keys, to notice one that repeats. */
  compareFiles(read: Read, oldPath: string, newPath: string): void {
    const old = new Map<string | number, Seen>();
    // What a bad record would have been paired with is neither added nor removed.
    const bad = new Set<string | number>();
    read(oldPath, (seen, pairing) => {
      if (old.has(pairing)) return this.#repeats(old.get(pairing)!.line);
      old.set(pairing, seen);
    }, (pairing) => bad.add(pairing));

    const lines = new Map<string | number, number>();
    read(newPath, (seen, pairing) => {
      if (lines.has(pairing)) return this.#repeats(lines.get(pairing)!);
      if (this.key) lines.set(pairing, seen.line);
      const partner = old.get(pairing);
      old.delete(pairing);
      if (partner) this.#compare(partner.record, seen);
      else if (!bad.has(pairing)) this.#write(seen, { op: "add", record: seen.record });
    }, (pairing) => old.delete(pairing));

    for (const seen of old.values()) this.#write(seen, { op: "remove", record: seen.record });
  }

  #compare(before: Self, seen: Seen): void {
    const differences = findDifferences(startWalk(), this.model.tag, before, seen.record, true);
    if (differences.length > 0) this.#write(seen, { op: "change", differences });
  }

  #write({ record, line }: Seen, change: Fate): void {
    const field = this.key;
    const key = field && { key: field.name, tag: field.tag, value: record[field.name], field };
    this.hasFound = true;
    stdout.write(this.format({ key, line, ...change }, this.model));
  }

  #repeats(line: number): Issue[] {
    const message = `a repeated key: line ${line} has the same`;
    return [{ path: [this.key!.jsonKey], code: "check", message }];
  }
}
