import type { Edit } from "../../records/diff/mod.ts";
import { printable } from "../../text/quote.ts";
import { formatWords } from "../invocation.ts";
import { stderr, stdout } from "../output/streams.ts";
import { wrap } from "../../text/columns.ts";
import { FieldCounts } from "./field_counts.ts";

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
