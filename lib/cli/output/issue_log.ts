import { formatIssue, type Issue, issueAsJson } from "../../errors.ts";
import type { RejectEvent } from "../../records/events.ts";
import { printable } from "../../text/quote.ts";
import { withFlagHint } from "../advice.ts";
import type { Flags } from "../arguments.ts";
import { stderr } from "./streams.ts";
import { Summary } from "./summary.ts";

/** Prints issues and notices on standard error, in the form that `--errors` asks for. */
export class IssueLog {
  readonly #summary = new Summary();
  /** How many issues of one kind are printed before the summary stands for them. */
  readonly #screenful: number;
  #needsSummary = false;

  constructor(readonly format: Flags["errors"]) {
    this.#screenful = format === "summary" ? 0 : format ? Infinity : stderr.rows;
  }

  issues(file: string, { line, issues, input, table }: RejectEvent): void {
    const hinted = issues.map(withFlagHint);
    if (this.format === "json") {
      const plain = hinted.map((issue) => ({
        ...issueAsJson(issue),
        cell: table?.placeOf?.(line, issue.path),
      }));
      return stderr.writeData(`${JSON.stringify({ file, line, issues: plain })}\n`);
    }
    for (const issue of hinted) {
      const place = printable(`${file}:${table?.placeOf?.(line, issue.path) ?? line}`);
      if (
        this.#screenful === Infinity || this.#summary.add(issue, place, input) <= this.#screenful
      ) {
        stderr.write(`${stderr.paint("bold", `${place}:`)} ${formatIssue(issue)}\n`);
      } else this.#needsSummary = true;
    }
  }

  /** Issues that belong to no one record, and name their own place. */
  issuesOfFile(file: string, issues: readonly Issue[]): void {
    if (this.format !== "json") {
      for (const issue of issues) stderr.write(`${formatIssue(issue)}\n`);
    } else if (issues.length > 0) {
      stderr.writeData(`${JSON.stringify({ file, issues: issues.map(issueAsJson) })}\n`);
    }
  }

  notice(file: string, line: number | undefined, note: string): void {
    const text = this.format === "json"
      ? JSON.stringify({ file, line, note })
      : `${printable(file)}${line ? `:${line}` : ""}: ${note}`;
    stderr.writeData(`${text}\n`);
  }

  /** Prints advice that belongs to no file or line. It may have several lines. */
  remark(note: string): void {
    stderr.writeData(`${this.format === "json" ? JSON.stringify({ note }) : note}\n`);
  }

  end(): void {
    if (this.#needsSummary) stderr.write(this.#summary.toText(stderr.columns));
  }
}
