import { describeField, describeValue, type Edit } from "../../records/diff/mod.ts";
import { formatTable, wrap } from "../../text/columns.ts";
import { printable } from "../../text/quote.ts";
import { formatWords } from "../invocation.ts";
import { stderr, stdout } from "../output/streams.ts";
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
class FieldCounts {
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

const USUAL_ROWS = 24;

export type DiffFormat = "text" | "json" | "summary";

export function diffFormatOf(flag: string | undefined): DiffFormat {
  return flag as DiffFormat | undefined ?? (stdout.isTerminal ? "text" : "json");
}

/** Prints edits as they come, and what closes them. */
export class EditPrinter {
  readonly #counts = { add: 0, remove: 0, change: 0 };
  readonly #fields = new FieldCounts();

  constructor(
    readonly format: DiffFormat,
    readonly asText: (edit: Edit) => string,
    readonly asJson: (edit: Edit) => string,
  ) {}

  get isDifferent(): boolean {
    return Object.values(this.#counts).some(Boolean);
  }

  print(edit: Edit): void {
    if (this.format === "text") stdout.write(this.asText(edit));
    if (this.format === "json") {
      const json = this.asJson(edit);
      stdout.write(`${stdout.isTerminal ? printable(json) : json}\n`);
    } else this.#fields.add(edit);
    this.#counts[edit.op]++;
  }

  end(): void {
    if (this.format === "json" || !this.isDifferent) return;
    const { add, remove, change } = this.#counts;
    if (this.format === "summary") stdout.write(this.#fields.toTable(stdout.columns));
    stdout.write(`${add} added, ${remove} removed, ${change} changed\n`);
    const [field = "", records = 0] = this.#fields.commonest ?? [];
    const screen = stdout.isTerminal ? stdout.rows : USUAL_ROWS;
    // Each record takes two lines at least.
    if (this.format === "text" && records * 2 > screen && !field.startsWith("(")) {
      stdout.flush();
      const advice =
        `${field} differs in ${records} records. For one row per field, use --format summary. ` +
        `To leave it out, use ${formatWords(["--ignore", field])}`;
      stderr.write(wrap(advice, stderr.columns));
    }
  }
}
