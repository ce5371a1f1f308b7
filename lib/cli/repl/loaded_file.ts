import { setImmediate } from "node:timers/promises";
import { Caster } from "../../records/caster.ts";
import {
  formatAdvice,
  ReadError,
  type RecordListener,
  type RejectEvent,
  type Table,
} from "../../records/events.ts";
import { scanRecords } from "../../records/scan.ts";
import type { InputOptions } from "../../records/types.ts";
import { count, printable } from "../../text/quote.ts";
import { suggestFlag, withFlagHint } from "../advice.ts";
import { CliError } from "../exits.ts";
import type { Target } from "../model_file.ts";
import { Progress } from "../output/progress.ts";
import { stderr, stdout } from "../output/streams.ts";
import { Summary } from "../output/summary.ts";
import { Totals } from "../output/totals.ts";
import { readFailure } from "../run.ts";
import { inputOf } from "../system.ts";
import { say } from "./print.ts";

const PROGRESS_AFTER_MS = 100;
const MAX_NOTICES = 5;

/** A file's records, and those of its lines that were rejected. */
export class LoadedFile {
  readonly records: unknown[] = [];
  /** The line of each record. */
  readonly lines: number[] = [];
  readonly rejects: RejectEvent[] = [];
  /** Set if the records are rows. */
  table: Table | undefined;
  /** The index of the reject that `:bad` showed last. */
  cursor = -1;
  readonly #summary = new Summary();
  readonly #totals = new Totals();
  readonly #notices: string[] = [];

  constructor(readonly path: string) {}

  /** The terminal is heard between chunks, so that `signal` can stop it. */
  async read(
    { tag, options }: Target,
    input: InputOptions,
    signal: AbortSignal,
    content?: Iterable<Uint8Array>,
  ): Promise<void> {
    const { path, records, rejects } = this;
    const listener: RecordListener = {
      onRecord: (record, line, _text, table) => {
        this.table = table;
        records.push(record);
        this.lines.push(line);
      },
      onReject: (event) => {
        // What was parsed of it would double the memory of a file that is all bad.
        rejects.push({ ...event, input: undefined });
        for (const issue of event.issues) {
          this.#summary.add(withFlagHint(issue), `line ${event.line}`, event.input);
        }
      },
      onNotice: (notice) =>
        this.#notices.push(`line ${notice.line}: ${formatAdvice(notice, suggestFlag)}`),
    };
    const caster = new Caster(tag, { ...options, ...this.#totals.listeners });
    const progress = new Progress(PROGRESS_AFTER_MS);
    try {
      for await (
        const _ of scanRecords(inputOf(path, content), input, caster, listener)
      ) {
        progress.show(records.length, rejects.length);
        stderr.flush();
        await setImmediate();
        if (signal.aborted) {
          throw new CliError(`Stopped after ${count(records.length, "record")}; none is loaded`);
        }
      }
    } catch (error) {
      throw error instanceof ReadError ? readFailure(path, error) : error;
    } finally {
      progress.hide();
    }
  }

  printSummary(): void {
    const { records, rejects } = this;
    const verdict = rejects.length > 0
      ? stdout.paint("red", `${rejects.length} rejected`)
      : stdout.paint("green", "none rejected");
    stdout.write(`${printable(this.path)}: ${count(records.length, "record")} cast, ${verdict}\n`);
    const notices = this.#notices;
    for (const notice of notices.slice(0, MAX_NOTICES)) say(notice, "yellow");
    if (notices.length > MAX_NOTICES) {
      say(`and ${count(notices.length - MAX_NOTICES, "more notice")}`, "yellow");
    }
    if (`${this.#totals}`) say(`${this.#totals}`, "yellow");
    if (rejects.length === 0) return;
    stdout.write(this.#summary.toText(stdout.columns));
    say(":bad shows each. Edit the model, or add a flag, and :reload.", "dim");
  }
}
