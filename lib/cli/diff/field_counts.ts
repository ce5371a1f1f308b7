import { describeField, describeValue, type Edit } from "../../records/diff/mod.ts";
import { formatTable } from "../../text/columns.ts";
import { aroundChange } from "./text.ts";

/** The keys of a record are data, so without a cap the counts could grow with the input. */
const MAX_FIELDS = 1000;

interface Counts {
  gained: number;
  lost: number;
  changed: number;
  readonly example: readonly [before: string, after: string];
}

const totalOf = ({ gained, lost, changed }: Counts) => gained + lost + changed;

/** For each field, how many records gained it, lost it or changed it. */
export class FieldCounts {
  readonly #fields = new Map<string, Counts>();

  add(edit: Edit): void {
    if (edit.op !== "change") return;
    const counted = new Set<string>();
    for (const { trail, before, after } of edit.differences) {
      const own = describeField(trail);
      const field = this.#fields.size < MAX_FIELDS || this.#fields.has(own) ? own : "(others)";
      const kind = before?.value === undefined
        ? "gained"
        : after?.value === undefined
        ? "lost"
        : "changed";
      const counts = this.#fields.get(field) ??
        { gained: 0, lost: 0, changed: 0, example: [describeValue(before), describeValue(after)] };
      if (counted.size < counted.add(kind + field).size) counts[kind]++;
      this.#fields.set(field, counts);
    }
  }

  /** The field that differs in the most records, and in how many. */
  get commonest(): [field: string, records: number] | undefined {
    const [first] = this.#sorted();
    return first && [first[0], totalOf(first[1])];
  }

  toTable(width: number): string {
    if (this.#fields.size === 0) return "";
    const rows = this.#sorted().map(([field, { gained, lost, changed, example }]) => [
      field,
      ...[gained, lost, changed].map((count) => `${count || ""}`),
      aroundChange(...example, 20).join(" → "),
    ]);
    return formatTable([["FIELD", "GAINED", "LOST", "CHANGED", "EXAMPLE"], ...rows], width);
  }

  #sorted(): [string, Counts][] {
    return [...this.#fields].sort(([, a], [, b]) => totalOf(b) - totalOf(a));
  }
}
