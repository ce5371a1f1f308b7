import type { Issue } from "../../errors.ts";
import { shorten } from "../../text/quote.ts";
import { formatTable } from "./table.ts";
import { fieldOf } from "./tally.ts";

/** Past this many rows, errors are counted together, since keys and handlers' messages may be data. */
const MAX_ROWS = 100;
const MAX_VALUES = 3;

interface Row {
  count: number;
  readonly place: string;
  readonly field: string;
  readonly cause: string;
  readonly values: Set<string>;
  hint: string | undefined;
}

/** Errors by field and cause. */
export class Summary {
  readonly #rows = new Map<string, Row>();

  /** Gives how many errors of its kind there now are. */
  add({ path, message, hint, details }: Issue, place: string): number {
    const value = details?.received;
    let field = fieldOf(path);
    let cause = details?.problem ?? message;
    if (this.#rows.size >= MAX_ROWS && !this.#rows.has(`${field} ${cause}`)) {
      [field, cause] = ["(others)", "other faults"];
    }
    const key = `${field} ${cause}`;
    if (!this.#rows.has(key)) {
      this.#rows.set(key, {
        count: 0,
        place,
        field,
        cause,
        values: new Set(),
        hint,
      });
    }
    const row = this.#rows.get(key)!;
    if (value && row.values.size < MAX_VALUES) row.values.add(shorten(value, 24));
    row.hint ??= hint;
    return ++row.count;
  }

  /** A table with the commonest first, and below it the advice for each field. */
  toString(): string {
    const rows = [...this.#rows.values()].sort((a, b) => b.count - a.count);
    if (rows.length === 0) return "";
    const cells = rows.map((
      { count, place, field, cause, values },
    ) => [`${count}`, place, field, cause, [...values].join(", ")]);
    const advice = rows.flatMap(({ field, hint }) => hint ? `${field}: ${hint}\n` : []);
    return formatTable([["COUNT", "FIRST", "FIELD", "CAUSE", "VALUES"], ...cells]) +
      [...new Set(advice)].join("");
  }
}
