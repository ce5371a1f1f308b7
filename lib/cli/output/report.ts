import { formatIssue, type Issue, type Path, withHint } from "../../errors.ts";
import { count, printable } from "../../text/quote.ts";
import type { Arguments } from "../arguments.ts";
import { withFlagHint } from "../advice.ts";
import type { Listeners } from "../caster.ts";
import { CliError, Exit, Stop } from "../exits.ts";
import { checkReadable, createFile, isAmong, sizeOf, STDERR, STDOUT } from "../system.ts";
import { Progress } from "./progress.ts";
import { Output, stderr, stdout } from "./streams.ts";
import { Summary } from "./summary.ts";
import { Tally } from "./tally.ts";

/** The account of a run: what was rejected, what was lost, and how far it has come. */
export class Report {
  /** The files to read, with `-` for standard input. */
  readonly inputs: readonly string[];
  accepted = 0;
  rejected = 0;
  /** Whether anything was wrong: a record, or the text between records. */
  hasErrors = false;
  readonly #args: Arguments;
  readonly #rejects: Output | undefined;
  readonly #losses = new Tally("loss", "losses");
  readonly #soleValues = new Tally("sole value taken for a class", "sole values taken for a class");
  readonly #leadingZeros = new Tally("leading zero dropped", "leading zeros dropped");
  readonly #guards = new Tally("cell");
  readonly #progress = new Progress();
  /** Kept unless every error is to be printed. */
  readonly #summary: Summary | undefined;
  /** How many errors of one kind are printed before the summary stands for them. */
  readonly #screenful: number;
  #needsSummary = false;
  #heading = "";

  constructor(args: Arguments) {
    const { files, modelFile, flags: { rejects, errors } } = this.#args = args;
    this.#screenful = errors === "summary" ? 0 : errors ? Infinity : sizeOf(STDERR).rows;
    if (this.#screenful < Infinity) this.#summary = new Summary();
    this.inputs = files.length > 0 ? files : ["-"];
    this.inputs.forEach(checkReadable);
    if (isAmong(STDOUT, this.inputs)) {
      throw new CliError("Cannot write to a file that is being read");
    }
    const inUse = [...this.inputs, modelFile].filter(Boolean);
    if (rejects) this.#rejects = new Output(createFile(rejects, inUse), rejects);
  }

  /** Runs `work` to its end or to a stop, closes the account, and gives the exit code. */
  async run(work: () => Promise<void>): Promise<number> {
    // Only messages are ever shown, and a stack for each of a million bad lines is slow.
    (Error as { stackTraceLimit?: number }).stackTraceLimit = 0;
    let isFinished = false;
    try {
      isFinished = await untilStopped(work);
    } finally {
      this.#progress.hide();
      this.#rejects?.flush();
      await untilStopped(() => stdout.flush());
      if (this.#needsSummary) stderr.write(`${this.#summary}`);
      if (isFinished || this.hasErrors || this.#losses.total > 0) this.#close();
    }
    return this.hasErrors ? Exit.badRecords : Exit.done;
  }

  accept(): void {
    this.accepted++;
  }

  reject(file: string, line: number, issues: readonly Issue[], verbatim: string): void {
    this.rejected++;
    this.complain(file, line, issues, verbatim);
  }

  /** Reports an error without counting a record, as for a comment or a stray comma. */
  complain(file: string, line: number, issues: readonly Issue[], verbatim: string): void {
    const { errors, "fail-fast": failsFast } = this.#args.flags;
    this.hasErrors = true;
    this.#progress.hide();
    this.keep(verbatim);
    const hinted = issues.map(withFlagHint);
    if (errors === "json") {
      const plain = hinted.map((issue) => ({
        path: issue.path,
        code: issue.code,
        message: withHint(issue),
      }));
      stderr.writeData(`${JSON.stringify({ file, line, issues: plain })}\n`);
    } else {
      const place = stderr.paint("bold", `${printable(file)}:${line}:`);
      for (const issue of hinted) {
        const isTold = (this.#summary?.add(issue, file, line) ?? 0) <= this.#screenful;
        if (isTold) stderr.write(`${place} ${formatIssue(issue)}\n`);
        else this.#needsSummary = true;
      }
    }
    // On one screen, a report belongs between the records around it.
    if (stdout.isTerminal && stderr.isTerminal) this.flush();
    if (failsFast) throw new Stop();
  }

  /** Tells of something that is no error. */
  mention(file: string, line: number, message: string): void {
    const asJson = `${JSON.stringify({ file, line, note: message })}\n`;
    stderr.writeData(
      this.#args.flags.errors === "json" ? asJson : `${printable(file)}:${line}: ${message}\n`,
    );
  }

  /** Puts the header of a table above its rejected rows. */
  keepHeading(heading: string): void {
    if (heading !== this.#heading) this.keep(this.#heading = heading);
  }

  readonly onGuard = (path: Path): void => this.#guards.add(path);

  keep(verbatim: string): void {
    this.#rejects?.write(verbatim);
  }

  readonly listeners: Listeners = {
    onLoss: ({ path }) => this.#losses.add(path),
    onWarning: (warning, path) =>
      (warning === "singleValue" ? this.#soleValues : this.#leadingZeros).add(path),
  };

  /** Called before each wait for input, so that no result waits with it. */
  flush(): void {
    if (stdout.isTerminal && !stdout.isIdle) this.#progress.hide();
    this.#rejects?.flush();
    stdout.flush();
    this.#progress.show(this.accepted, this.rejected);
    stderr.flush();
  }

  #close(): void {
    const { accepted, rejected } = this;
    const [losses, soleValues, leadingZeros] = [this.#losses, this.#soleValues, this.#leadingZeros];
    if (this.#args.flags.errors === "json") {
      const tallies = Object.entries({ losses, soleValues, leadingZeros, guards: this.#guards })
        .filter(([, { total }]) => total > 0)
        .map(([name, { counts }]) => [name, Object.fromEntries(counts)]);
      const summary = {
        records: accepted + rejected,
        rejected,
        losses: {},
        ...Object.fromEntries(tallies),
      };
      if (tallies.length > 0) stderr.writeData(`${JSON.stringify(summary)}\n`);
      return;
    }
    const presumed = [soleValues, leadingZeros].filter(({ total }) => total > 0).join(" and ");
    const parts = [
      rejected > 0 && `${rejected} of ${count(accepted + rejected, "record")} rejected`,
      losses.total > 0 && `${losses}, which --lossless refuses`,
      presumed && `${presumed}, which --exact refuses`,
      this.#guards.total > 0 &&
      `${this.#guards} given a leading ' against formulas, which --no-formula-guard omits`,
    ].filter(Boolean);
    if (parts.length > 0) stderr.write(`${parts.join("; ")}\n`);
  }
}

/** Gives whether `work` ran to its end. */
async function untilStopped(work: () => Promise<void> | void): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}
