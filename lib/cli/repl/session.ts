import { isPlainObject } from "../../core/objects.ts";
import { layOut } from "../../dataclass/operations/lay_out.ts";
import { formatIssue, isCastError, type Issue, messageOf } from "../../errors.ts";
import { parseJson } from "../../notation/json.ts";
import { JsonError, locate } from "../../notation/json_errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { Caster } from "../../records/caster.ts";
import { progressOf } from "../../records/json/layout.ts";
import { issueOf } from "../../records/json/reader.ts";
import { ValueSplitter } from "../../records/json/value_splitter.ts";
import { MAX_RECORD_BYTES } from "../../records/record_size.ts";
import { show } from "../../tags/start.ts";
import { withFlagHint } from "../advice.ts";
import type { Arguments } from "../arguments.ts";
import { CliError } from "../exits.ts";
import {
  chooseModel,
  type Entry,
  type Exports,
  importModels,
  nameOf,
  type Target,
} from "../model_file.ts";
import { stdout } from "../output/streams.ts";

/** What the REPL remembers between lines. */
export class Session {
  /** The last two instances, oldest first. */
  recent: unknown[] = [];
  model: Target;
  isOver = false;
  #splitter = this.#newSplitter();
  #revision = 0;

  constructor(readonly args: Arguments, readonly entry: Entry, public exports: Exports) {
    this.model = args.flags.model ? chooseModel(exports, args.flags.model) : bestGuess(exports);
  }

  get modelName(): string {
    return nameOf(this.model, this.exports);
  }

  /** Whether a value has been begun, and waits for more lines. */
  get isMidValue(): boolean {
    return this.#splitter.isInsideRecord;
  }

  use(model: Target): void {
    this.model = model;
    this.recent = [];
  }

  /** Changes nothing unless the file loads. */
  async reload(): Promise<void> {
    const { modelName } = this;
    const exports = await importModels(
      { ...this.args, command: "repl" },
      this.entry,
      ++this.#revision,
    );
    const same = [...exports.values()].find((model) => nameOf(model, exports) === modelName);
    this.exports = exports;
    this.use(same ?? bestGuess(exports));
  }

  feed(line: string): void {
    const wasMidValue = this.isMidValue;
    this.#splitter.push(`${line}\n`);
    // No further line could mend this one, so there is no point in waiting.
    if (!wasMidValue && this.isMidValue && progressOf(line) === "broken") this.finish();
  }

  /** Casts a value that was left unfinished, which shows what it lacks. */
  finish(): void {
    this.#splitter.end();
  }

  abandon(): void {
    this.#splitter = this.#newSplitter();
  }

  printError(error: unknown): void {
    const isKnown = error instanceof CliError || isCastError(error);
    stdout.write(`${stdout.paint("red", isKnown ? error.message : messageOf(error))}\n`);
  }

  #newSplitter(): ValueSplitter {
    return new ValueSplitter(
      {
        record: (text) => this.#cast(text.trimEnd()),
        refuse: (_text, _line, _ending, issue) => this.#show("red", [issue]),
        more() {},
      },
      MAX_RECORD_BYTES,
      1,
      false,
    );
  }

  #cast(text: string): void {
    try {
      const parsed = parseJson(text);
      const { value } = parsed;
      // As in a file, a list that starts with an object is a list of records.
      const isList = Array.isArray(value) && isPlainObject(value[0]);
      for (const record of isList ? value.map((value) => ({ value })) : [parsed]) {
        this.#castRecord(record);
      }
    } catch (error) {
      if (!(error instanceof JsonError)) return this.printError(error);
      this.#show("red", [issueOf(error, locate(text, error.offset).column)]);
    }
  }

  #castRecord(record: Parsed): void {
    const losses: Issue[] = [];
    const onLoss = (loss: Issue) => losses.push(loss);
    const result = new Caster(this.model.tag, { ...this.model.options, onLoss }).cast(record);
    if (result.issues) return this.#show("red", result.issues);
    this.recent = [...this.recent.slice(-1), result.value];
    const { tag, model } = this.model;
    // A subclass may have a `toString` of its own.
    const isOwn = model && String(result.value) !== show(tag, result.value);
    stdout.writeData(
      `${isOwn ? result.value : layOut(tag, result.value, { width: stdout.columns })}\n`,
    );
    this.#show("yellow", losses);
  }

  #show(colour: "red" | "yellow", issues: readonly Issue[]): void {
    const sign = colour === "red" ? "✗" : "!";
    for (const issue of issues) {
      stdout.write(`${stdout.paint(colour, `${sign} ${formatIssue(withFlagHint(issue))}`)}\n`);
    }
  }
}

/** Where a run would stop to ask, the REPL starts with any, since `:use` is at hand. */
function bestGuess(exports: Exports): Target {
  try {
    return chooseModel(exports);
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    return [...exports.values()][0];
  }
}
