import { formatPath, type Path } from "../../errors.ts";
import { count } from "../../text/quote.ts";

/** Keys of records and dicts are data, so without a cap a tally could grow with the input. */
const MAX_FIELDS = 20;

/** A path with its indexes left out, so that all the items of a list count as one field. */
export function fieldOf(path: Path): string {
  return formatPath(path).replace(/\[\d+\]/g, "[]") || "(record)";
}

/** How often something happened, by field. */
export class Tally {
  readonly counts = new Map<string, number>();
  total = 0;

  constructor(readonly noun: string, readonly plural = `${noun}s`) {}

  add(path: Path): void {
    const { counts } = this;
    const field = fieldOf(path);
    const key = counts.has(field) || counts.size < MAX_FIELDS ? field : "others";
    counts.set(key, (counts.get(key) ?? 0) + 1);
    this.total++;
  }

  /** Such as `3 losses (id: 1, items[].qty: 2)`, or nothing. */
  toString(): string {
    const byField = [...this.counts].map(([field, amount]) => `${field}: ${amount}`).join(", ");
    return byField && `${count(this.total, this.noun, this.plural)} (${byField})`;
  }
}
