// What each field of some records holds, in memory that does not grow with their number.

import type { Dictionary } from "../core/objects.ts";
import {
  alternativesOf,
  type Comparison,
  containsSecret,
  layersOf,
  type TagBody,
} from "../core/tag.ts";
import { findModel } from "../dataclass/model.ts";
import { scanFloat } from "../notation/numbers.ts";
import { keyOf, show, startWalk } from "../tags/start.ts";
import { shorten } from "../text/quote.ts";
import { detach } from "../text/slices.ts";
import { hashOf } from "./diff/record_store.ts";
import type { Table } from "./events.ts";

/** Past this many distinct values, a field's values are no longer counted. */
const MAX_DISTINCT = 10_000;
/** A longer value is counted by its start and a hash. */
const MAX_KEY_LENGTH = 200;

interface Counted {
  readonly value: unknown;
  count: number;
}

export interface FieldSummary {
  /** The field's dotted path in JSON. */
  readonly field: string;
  readonly tag: TagBody;
  readonly isSecret: boolean;
  /** How many values are absent, `null`, or an empty cell. */
  readonly missing: number;
  /** The number of distinct values, up to `MAX_DISTINCT`. */
  readonly distinct: number;
  readonly isCapped: boolean;
  readonly min: unknown;
  readonly max: unknown;
  /** Absent if no value repeats, or there were too many to count. */
  readonly commonest: Counted | undefined;
}

class FieldStats {
  #present = 0;
  #counts: Map<unknown, Counted> | undefined = new Map();
  #min: unknown;
  #max: unknown;
  #roughMin = Infinity;
  #roughMax = -Infinity;
  readonly #isDecimal: boolean;
  readonly #compare: Comparison<unknown> | undefined;

  constructor(readonly field: string, readonly tag: TagBody, readonly isSecret: boolean) {
    this.#compare = comparisonOf(tag);
    this.#isDecimal = alternativesOf(tag)[0].valueType === "decimal";
  }

  add(value: unknown): void {
    this.#present++;
    const counts = this.#counts;
    if (counts) {
      const key =
        typeof value === "object" || typeof value === "string" && value.length > MAX_KEY_LENGTH
          ? this.#keyOf(value)
          : value;
      const known = counts.get(key);
      if (known) return void known.count++;
      if (counts.size === MAX_DISTINCT) this.#counts = undefined;
      else counts.set(key, { value: key === value ? value : this.#shown(value), count: 1 });
    }
    const compare = this.#compare;
    if (!compare) return;
    if (this.#isDecimal) {
      // Most decimals lie between the two ends even as floats, which is far cheaper to test.
      const rough = scanFloat(value as string) ?? Number(value);
      if (rough > this.#roughMin && rough < this.#roughMax) return;
      this.#roughMin = Math.min(this.#roughMin, rough);
      this.#roughMax = Math.max(this.#roughMax, rough);
    }
    if (this.#min === undefined || value !== this.#min && compare(value, this.#min) < 0) {
      this.#min = value;
    }
    if (this.#max === undefined || value !== this.#max && compare(value, this.#max) > 0) {
      this.#max = value;
    }
  }

  summarise(total: number): FieldSummary {
    const { field, tag, isSecret } = this;
    // "4.5" and "4.50" are one decimal.
    const merged = new Map<unknown, Counted>();
    for (const [key, { value, count }] of this.#counts ?? []) {
      const same = key === value ? keyOf(tag, value) : key;
      merged.set(same, {
        value: merged.get(same)?.value ?? value,
        count: (merged.get(same)?.count ?? 0) + count,
      });
    }
    const [commonest] = [...merged.values()].filter(({ count }) => count > 1).sort((a, b) =>
      b.count - a.count
    );
    const isCapped = !this.#counts;
    const distinct = isCapped ? MAX_DISTINCT : merged.size;
    return {
      field,
      tag,
      isSecret,
      missing: total - this.#present,
      distinct,
      isCapped,
      min: this.#min,
      max: this.#max,
      commonest,
    };
  }

  #shown(value: unknown): string {
    return shorten(typeof value === "string" ? value : show(this.tag, value));
  }

  #keyOf(value: unknown): string {
    const key = keyOf(this.tag, value);
    return detach(
      key.length > MAX_KEY_LENGTH
        ? `${key.slice(0, MAX_KEY_LENGTH)}${key.length}#${hashOf(key)}`
        : `${key}#`,
    );
  }
}

/**
 * The tag's own order, except that text which sorts as its value does is not parsed for each
 * record.
 */
function comparisonOf(tag: TagBody): Comparison<unknown> | undefined {
  const [only, other] = alternativesOf(tag);
  const order = only.shape || other || isConverted(tag) ? undefined : only.order();
  if (!order || only.members) return order;
  if (only.valueType !== "day" && only.valueType !== "dateTime") return order;
  const isPlain = (text: string) =>
    text[4] === "-" && (text.length <= 19 || text.length === 20 && text[19] === "Z");
  return (a, b) =>
    isPlain(a as string) && isPlain(b as string) ? a! < b! ? -1 : +(a! > b!) : order(a, b);
}

/** Whether a `t.custom` converts the values, so that they are not those of the tag inside it. */
function isConverted(tag: TagBody): boolean {
  return layersOf(tag).some(({ converts }) => converts === "after");
}

/** The fields of a class, or of all the classes of a union. */
class Section {
  readonly #byTag = new Map<
    TagBody,
    { readonly name: string; readonly into: FieldStats | Section }[]
  >();

  constructor(
    readonly root: TagBody,
    prefix: string,
    all: Map<string, FieldStats>,
    outer: readonly TagBody[] = [],
  ) {
    for (const tag of alternativesOf(root)) {
      this.#byTag.set(
        tag,
        tag.fields!.map(({ name, jsonKey, tag: declared, secret }) => {
          const path = prefix + jsonKey;
          const inner = alternativesOf(declared);
          const isSection = inner.every((one) =>
            one.fields?.length && ![tag, ...outer].includes(one)
          );
          if (isSection && !secret && !isConverted(declared)) {
            return { name, into: new Section(declared, `${path}.`, all, [tag, ...outer]) };
          }
          const isSecret = secret || containsSecret(declared);
          // The classes of a union share a row where a field has one name and one type.
          const key = JSON.stringify([path, typeNameOf(declared), isSecret]);
          if (!all.has(key)) all.set(key, new FieldStats(path, declared, isSecret));
          return { name, into: all.get(key)! };
        }),
      );
    }
  }

  add(record: Dictionary, isBlankMissing: boolean): void {
    const fields =
      this.#byTag.get(findModel(record)?.tag ?? startWalk().tagFor(this.root, record)) ??
        [...this.#byTag].find(([tag]) => tag.holds(record))?.[1] ?? [];
    for (const { name, into } of fields) {
      const value = record[name];
      if (value === null || value === undefined || value === "" && isBlankMissing) continue;
      into.add(value as Dictionary, isBlankMissing);
    }
  }
}

/** A tag's name without `optional` and `nullable`, which the count of missing values stands for. */
function typeNameOf(tag: TagBody): string {
  return tag.family === "optional" || tag.family === "nullable"
    ? typeNameOf(tag.children()[0])
    : tag.name;
}

export class Stats {
  count = 0;
  readonly #fields = new Map<string, FieldStats>();
  readonly #root: Section | FieldStats;

  constructor(tag: TagBody) {
    if (alternativesOf(tag).every(({ fields }) => fields)) {
      this.#root = new Section(tag, "", this.#fields);
    } else this.#fields.set("", this.#root = new FieldStats("(record)", tag, containsSecret(tag)));
  }

  /** An empty string from a table counts as missing, since a table has no other way to say so. */
  add(record: unknown, table?: Table): void {
    this.count++;
    if (record !== null) this.#root.add(record as Dictionary, !!table && !table.nulls);
  }

  summarise(): FieldSummary[] {
    return [...this.#fields.values()].map((field) => field.summarise(this.count));
  }
}
