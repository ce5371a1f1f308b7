import { formatIssue, formatPath, type Issue } from "../../errors.ts";
import { count, printable } from "../../text/quote.ts";
import type { Arguments } from "../arguments.ts";
import { withFlagHints } from "../caster.ts";
import { Exit, Stop, Trouble } from "../exits.ts";
import { checkReadable, createFile, isAmong, STDOUT } from "../system.ts";
import { Progress } from "./progress.ts";
import { Output, stderr, stdout } from "./streams.ts";

/** Keys of records and dicts are data, so without a cap the tally could grow with the input. */
const MAX_LOSS_FIELDS = 20;

/** The account of a run: what was rejected, what was lost, and how far it has come. */
export class Report {
  /** The files to read, with `-` for standard input. */
  readonly inputs: readonly string[];
  accepted = 0;
  rejected = 0;
  /** Whether anything was wrong: a record, or the text between records. */
  hasFaults = false;
  readonly #args: Arguments;
  readonly #rejects: Output | undefined;
  readonly #losses = new Map<string, number>();
  readonly #progress = new Progress();

  constructor(args: Arguments) {
    const { files, modelFile, flags: { rejects } } = this.#args = args;
    this.inputs = files.length > 0 ? files : ["-"];
    this.inputs.forEach(checkReadable);
    if (isAmong(STDOUT, this.inputs)) {
      throw new Trouble("Cannot write to a file that is being read");
    }
    const inUse = [...this.inputs, modelFile].filter(Boolean);
    if (rejects) this.#rejects = new Output(createFile(rejects, inUse), rejects);
  }

  /** Runs `work` to its end or to a stop, closes the account, and gives the exit code. */
  run(work: () => void): number {
    // Only messages are ever shown, and a stack for each of a million bad lines is slow.
    (Error as { stackTraceLimit?: number }).stackTraceLimit = 0;
    try {
      untilStopped(work);
    } finally {
      this.#progress.hide();
      this.#rejects?.flush();
      untilStopped(() => stdout.flush());
    }
    this.#summarise();
    return this.hasFaults ? Exit.badRecords : Exit.done;
  }

  accept(): void {
    this.accepted++;
  }

  reject(file: string, line: number, issues: readonly Issue[], verbatim: string): void {
    this.rejected++;
    this.complain(file, line, issues, verbatim);
  }

  /** Reports a fault without counting a record, as for a comment or a stray comma. */
  complain(file: string, line: number, issues: readonly Issue[], verbatim: string): void {
    const { errors, "fail-fast": failsFast } = this.#args.flags;
    this.hasFaults = true;
    this.#progress.hide();
    this.keep(verbatim);
    const hinted = issues.map(withFlagHints);
    if (errors === "json") {
      const plain = hinted.map(({ path, code, message }) => ({ path, code, message }));
      stderr.writeData(`${JSON.stringify({ file, line, issues: plain })}\n`);
    } else {
      const place = stderr.paint("bold", `${printable(file)}:${line}:`);
      for (const issue of hinted) stderr.write(`${place} ${formatIssue(issue)}\n`);
    }
    // On one screen, a report belongs between the records around it.
    if (stdout.isTerminal && stderr.isTerminal) this.flush();
    if (failsFast) throw new Stop();
  }

  keep(verbatim: string): void {
    this.#rejects?.write(verbatim);
  }

  readonly lose = ({ path }: Issue): void => {
    const field = formatPath(path).replace(/\[\d+\]/g, "[]");
    const key = this.#losses.has(field) || this.#losses.size < MAX_LOSS_FIELDS ? field : "others";
    this.#losses.set(key, (this.#losses.get(key) ?? 0) + 1);
  };

  /** Called before each wait for input, so that no result waits with it. */
  flush(): void {
    if (stdout.isTerminal && !stdout.isIdle) this.#progress.hide();
    this.#rejects?.flush();
    stdout.flush();
    this.#progress.show(this.accepted, this.rejected);
    stderr.flush();
  }

  #summarise(): void {
    const { accepted, rejected } = this;
    const losses = [...this.#losses];
    if (this.#args.flags.errors === "json") {
      const summary = {
        records: accepted + rejected,
        rejected,
        losses: Object.fromEntries(losses),
      };
      if (losses.length > 0) stderr.writeData(`${JSON.stringify(summary)}\n`);
      return;
    }
    const total = losses.reduce((sum, [, amount]) => sum + amount, 0);
    const byField = losses.map(([field, amount]) => `${field}: ${amount}`).join(", ");
    const parts = [
      rejected > 0 && `${rejected} of ${count(accepted + rejected, "record")} rejected`,
      total > 0 && `${count(total, "loss", "losses")} (${byField}), which --lossless refuses`,
    ].filter(Boolean);
    if (parts.length > 0) stderr.write(`${parts.join("; ")}\n`);
  }
}

function untilStopped(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
}
