import type { Suggestion } from "../../errors.ts";
import { count } from "../../text/quote.ts";
import type { RecordListener } from "../events.ts";

/** Counts the rows of one kind that were left out, for one notice of them all. */
export class SkippedRows {
  total = 0;
  #firstLine = 0;

  constructor(readonly noun: string, readonly where = "", readonly suggestion?: Suggestion) {}

  add(line: number, rows = 1): void {
    if (this.total === 0) this.#firstLine = line;
    this.total += rows;
  }

  /** Takes over those of `other`. */
  absorb(other: SkippedRows): void {
    this.add(other.#firstLine, other.total);
    other.total = 0;
  }

  report(listener: RecordListener): void {
    if (this.total === 0) return;
    listener.onNotice({
      line: this.#firstLine,
      problem: `skipped ${count(this.total, this.noun)}${this.where}${
        this.total > 1 ? ", from this one on" : ""
      }`,
      suggestions: this.suggestion && [this.suggestion],
    });
  }
}
