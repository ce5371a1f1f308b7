import type { Issue } from "../../errors.ts";
import { fieldSource, typeAt } from "../../infer/new_keys.ts";
import { quote, shorten } from "../../text/quote.ts";
import { nearest } from "../../text/suggest.ts";
import { formatTable, wrap } from "../../text/columns.ts";
import { fieldOf } from "./tally.ts";

/**
 * Past this many rows, errors are counted together, since keys and handlers' messages may be data.
 */
const MAX_ROWS = 100;
const MAX_VALUES = 3;
const OTHERS = "other issues";

interface Row {
  count: number;
  readonly place: string;
  readonly field: string;
  readonly cause: string;
  readonly values: Set<string>;
  /** Set for a key that the model lacks. `values` then holds types. */
  readonly newKey: string | undefined;
  readonly isMissing: boolean;
  /** The path of the object that has, or lacks, the field. */
  readonly holder: string;
  hint: string | undefined;
}

/** Errors by field and cause. */
export class Summary {
  readonly #rows = new Map<string, Row>();

  /** Gives how many errors of its kind there now are. */
  add({ path, code, message, hint, details }: Issue, place: string, input: unknown): number {
    // No field says whether the value of an unknown key is a secret, so only its type is shown.
    const type = code === "unknown_key" ? typeAt(path, input) : undefined;
    const value = type ?? details?.received;
    let field = fieldOf(path);
    let cause = details?.problem ?? message;
    if (this.#rows.size >= MAX_ROWS && !this.#rows.has(`${field} ${cause}`)) {
      [field, cause] = ["(others)", OTHERS];
    }
    const key = `${field} ${cause}`;
    if (!this.#rows.has(key)) {
      this.#rows.set(key, {
        count: 0,
        place,
        field,
        cause,
        values: new Set(),
        newKey: type && cause !== OTHERS ? `${path.at(-1)}` : undefined,
        holder: fieldOf(path.slice(0, -1)),
        isMissing: code === "missing",
        hint,
      });
    }
    const row = this.#rows.get(key)!;
    if (value && row.values.size < MAX_VALUES) row.values.add(shorten(value, 24));
    row.hint ??= hint;
    return ++row.count;
  }

  /** A table with the commonest first, and below it the advice for each field. */
  toText(width: number): string {
    const rows = [...this.#rows.values()].sort((a, b) => b.count - a.count);
    if (rows.length === 0) return "";
    const cells = rows.map((
      { count, place, field, cause, values },
    ) => [`${count}`, place, field, cause, [...values].join(", ")]);
    const renames = findRenames(rows);
    const newFields = rows.flatMap((row) =>
      row.newKey === undefined || renames.has(row) ? [] : fieldSource(row.newKey, row.values)
    );
    const advice = rows.flatMap(({ field, hint, newKey }) =>
      hint && newKey === undefined ? `${field}: ${hint}` : []
    );
    for (const [{ newKey }, { field }] of renames) {
      advice.push(
        `${field} may have been renamed; to read it from that key, give it the field option from: ${
          quote(newKey!)
        }`,
      );
    }
    if (newFields.length > 0) {
      advice.push(
        "To skip or keep unknown keys, use --unknown-keys ignore or keep. To read them, add to their class:",
        ...newFields.map((field) => `  ${field}`),
      );
    }
    return formatTable([["COUNT", "FIRST", "FIELD", "CAUSE", "VALUES"], ...cells], width) +
      [...new Set(advice)].map((line) => wrap(line, width, "", "  ")).join("");
  }
}

/** Pairs each unknown key with the field beside it that the same records lack. */
function findRenames(rows: readonly Row[]): Map<Row, Row> {
  const renames = new Map<Row, Row>();
  for (const missing of rows.filter(({ isMissing }) => isMissing)) {
    const alike = rows.filter((row) =>
      row.count === missing.count && row.place === missing.place && row.holder === missing.holder
    );
    const unknown = alike.filter(({ newKey }) => newKey !== undefined);
    const isOnlyPair = unknown.length === 1 &&
      alike.filter(({ isMissing }) => isMissing).length === 1;
    const similar = nearest(missing.field, unknown.map(({ field }) => field));
    const renamed = isOnlyPair ? unknown[0] : unknown.find(({ field }) => field === similar);
    if (renamed) renames.set(renamed, missing);
  }
  return renames;
}
