import {
  formatAdvice,
  ReadError,
  type RecordHandler,
  type RecordListener,
  type RecordParser,
  type RejectEvent,
} from "../records/events.ts";
import { scanRecords } from "../records/scan.ts";
import { count, printable } from "../text/quote.ts";
import { suggestFlag } from "./advice.ts";
import type { Arguments } from "./arguments.ts";
import { CliError, Exit, Stop } from "./exits.ts";
import { inputOptionsOf } from "./options.ts";
import { IssueLog } from "./output/issue_log.ts";
import { Progress } from "./output/progress.ts";
import { RejectsFile } from "./output/rejects_file.ts";
import { stderr, stdout } from "./output/streams.ts";
import { Totals } from "./output/totals.ts";
import { checkReadable, inputOf, isAmong } from "./system.ts";

/** One pass of a command over its files. It hands the library's events to the reports. */
export class Run {
  /** The files to read, with `-` for standard input. */
  readonly inputs: readonly string[];
  readonly totals = new Totals();
  /** Whether anything was wrong: a record, or the text between records. */
  hasErrors = false;
  readonly log: IssueLog;
  readonly #rejects: RejectsFile | undefined;
  readonly #progress = new Progress();

  constructor(readonly args: Arguments) {
    const { files, modelFile, flags } = args;
    this.inputs = files.length > 0 ? files : ["-"];
    this.inputs.forEach(checkReadable);
    if (isAmong(stdout.descriptor, this.inputs)) {
      throw new CliError("Cannot write to a file that is being read");
    }
    this.log = new IssueLog(flags.errors);
    if (flags.rejects) {
      this.#rejects = new RejectsFile(flags.rejects, [...this.inputs, modelFile].filter(Boolean));
    }
  }

  /** Runs `work` to its end or to a stop, prints the totals, and gives the exit code. */
  async finish(work: () => Promise<void>): Promise<number> {
    let isFinished = false;
    try {
      isFinished = await untilStopped(work);
    } finally {
      stdout.isCutShort ||= !isFinished || this.hasErrors && this.totals.accepted === 0;
      this.#progress.hide();
      this.#rejects?.flush();
      await untilStopped(() => stdout.flush());
      this.log.end();
      const { totals } = this;
      const closing = this.log.format === "json" ? totals.toJsonText() : `${totals}`;
      if (closing && (isFinished || this.hasErrors || totals.losses.total > 0)) {
        stderr.writeData(`${closing}\n`);
      }
    }
    return this.hasErrors ? Exit.badRecords : Exit.done;
  }

  async read(
    path: string,
    parser: RecordParser,
    handler: RecordHandler,
    content?: Iterable<Uint8Array>,
  ): Promise<void> {
    const file = nameOfInput(path);
    const listener: RecordListener = {
      onRecord: (value, line, text, table) => {
        handler.onRecord(value, line, text, table);
        this.totals.accepted++;
      },
      takesUnparsed: handler.takesUnparsed &&
        ((line, text, table) =>
          handler.takesUnparsed!(line, text, table) && ++this.totals.accepted > 0),
      onReject: (event) => {
        handler.onReject?.(event);
        this.reject(file, event);
      },
      onMoreText: (text) => this.#rejects?.append(text),
      onNotice: (notice) => {
        this.#progress.hide();
        this.log.notice(file, notice.line, formatAdvice(notice, suggestFlag));
      },
    };
    const input = inputOf(path, content);
    try {
      for await (const _ of scanRecords(input, inputOptionsOf(this.args.flags), parser, listener)) {
        this.flush();
      }
    } catch (error) {
      throw error instanceof ReadError ? readFailure(file, error) : error;
    }
  }

  reject(file: string, event: RejectEvent): void {
    if (event.isRecord) this.totals.rejected++;
    this.hasErrors = true;
    this.#progress.hide();
    this.#rejects?.add(event);
    this.log.issues(file, event);
    // On one screen, a report belongs between the records around it.
    if (stdout.isTerminal && stderr.isTerminal) this.flush();
    if (this.args.flags["fail-fast"]) throw new Stop();
  }

  /** Stops the run if it has had fewer good records than `least`, so that nothing is committed. */
  requireRecords(least: number): void {
    const { accepted } = this.totals;
    if (accepted >= least) return;
    this.hasErrors = true;
    const problem = `${count(accepted, "good record")}, where --min-records asks for ${least}`;
    this.log.notice(nameOfInput(this.inputs.at(-1)!), undefined, problem);
    throw new Stop();
  }

  /** Called before each wait for input, so that no result waits with it. */
  flush(): void {
    if (stdout.isTerminal && !stdout.isIdle) this.#progress.hide();
    this.#rejects?.flush();
    stdout.flush();
    this.#progress.show(this.totals.accepted, this.totals.rejected);
    stderr.flush();
  }
}

export function nameOfInput(path: string): string {
  return path === "-" ? "stdin" : path;
}

export function readFailure(file: string, error: ReadError): CliError {
  const { advice } = error;
  const place = printable(file) + (advice.line ? `:${advice.line}` : "");
  return new CliError(`${place}: ${formatAdvice(advice, suggestFlag)}`, { cause: error });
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
