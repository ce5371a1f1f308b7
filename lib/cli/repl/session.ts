import type { Dictionary } from "../../core/objects.ts";
import { containsSecret } from "../../core/tag.ts";
import type { Issue } from "../../errors.ts";
import type { TriedAdvice } from "../../infer/advice.ts";
import { Caster } from "../../records/caster.ts";
import { type Entered, KeyboardInput } from "../../records/keyboard_input.ts";
import { any } from "../../tags/any.ts";
import { flagsFor } from "../advice.ts";
import { type Arguments, checkUsage, type Flags } from "../arguments.ts";
import { CliError } from "../exits.ts";
import { formatWords } from "../invocation.ts";
import {
  chooseModel,
  type Entry,
  type Exports,
  importModels,
  type ModelFile,
  nameOf,
  type Target,
} from "../model_file.ts";
import { castOptionsOf, inputOptionsOf } from "../options.ts";
import {
  describeSkipped,
  InferFailure,
  inferModel,
  type InferredModel,
  Samples,
} from "../samples.ts";
import { checkReadable } from "../system.ts";
import { LoadedFile } from "./loaded_file.ts";
import { printIssues, printRecord, say } from "./print.ts";
import { Redactor } from "./redactor.ts";

/** The model until a file is loaded: it accepts any record unchanged. */
const NO_MODEL: ModelFile = {
  module: {},
  exports: new Map([["default", { tag: any, options: {} }]]),
};

/** What the REPL remembers between lines. */
export class Session {
  /** The last two instances, oldest first. */
  recent: unknown[] = [];
  lastResult: unknown;
  file: LoadedFile | undefined;
  /** The last list that was shown as a table, which `:save` writes. */
  lastList: unknown[] | undefined;
  /** What `const` and `let` have declared. */
  readonly variables: Dictionary = Object.create(null);
  /** The model file that `infer` would print, if the model was inferred. */
  inferredSource: string | undefined;
  /** A question that the next line will answer. */
  question: { readonly prompt: string; answer(line: string): Promise<void> } | undefined;
  isOver = false;
  readonly redactor = new Redactor();
  #source: ModelFile;
  #target: Target;
  #flags: Flags;
  /** The file that was last named, whether or not it could be loaded. */
  #path: string | undefined;
  #reader = new KeyboardInput();
  #revision = 0;

  constructor(readonly args: Arguments, readonly entry: Entry, source = NO_MODEL) {
    const { exports } = this.#source = source;
    this.#flags = args.flags;
    this.#target = args.flags.model ? chooseModel(exports, args.flags.model) : bestGuess(exports);
  }

  get model(): Target {
    return { ...this.#target, options: { ...this.#target.options, ...castOptionsOf(this.#flags) } };
  }

  get module(): object {
    return this.#source.module;
  }

  get modelName(): string {
    return nameOf(this.#target, this.#source.exports);
  }

  get modelNames(): string[] {
    const { exports } = this.#source;
    return [...new Set(exports.values())].map((model) => nameOf(model, exports));
  }

  get hasSecret(): boolean {
    return [...this.#source.exports.values()].some(({ tag }) => containsSecret(tag));
  }

  get loadedFile(): LoadedFile {
    if (this.file) return this.file;
    throw new CliError("No file is loaded; use :load FILE");
  }

  /** Whether a value has been begun, and waits for more lines. */
  get isMidValue(): boolean {
    return this.#reader.isInsideRecord;
  }

  use(name: string): void {
    this.#target = chooseModel(this.#source.exports, name);
    this.recent = [];
  }

  /** Changes nothing unless the model file loads. */
  async reloadModels(): Promise<void> {
    if (!this.args.modelFile) return;
    const { modelName } = this;
    this.#source = await importModels(
      { ...this.args, command: "repl" },
      this.entry,
      ++this.#revision,
    );
    const { exports } = this.#source;
    this.#target = [...exports.values()].find((model) => nameOf(model, exports) === modelName) ??
      bestGuess(exports);
    this.recent = [];
  }

  /** Flags add to those of the same file. Another file starts from those of the command line. */
  open(path: string | undefined, flags: Flags): void {
    const isSame = path === undefined || path === this.#path;
    const { header: _line, "no-header": _none, ...others } = this.#flags;
    const earlier = !isSame
      ? this.args.flags
      : flags.header || flags["no-header"]
      ? others
      : this.#flags;
    checkUsage("repl", flags, []);
    if (path === "-") {
      throw new CliError("The REPL reads its lines from standard input; name a file");
    }
    if (path !== undefined) checkReadable(path);
    if (flags.model) this.use(flags.model);
    this.#flags = { ...earlier, ...flags };
    this.#path = path ?? this.#path;
  }

  /** Casts the open file, if there is one. */
  async castFile(signal: AbortSignal): Promise<void> {
    if (this.#path === undefined) return;
    this.file = this.lastList = undefined;
    const samples = this.args.modelFile ? undefined : new Samples([this.#path], this.#flags);
    const inferred = samples && await this.#infer(samples);
    const file = new LoadedFile(this.#path);
    await file.read(
      this.model,
      inputOptionsOf(this.#flags),
      signal,
      samples?.contentOf(this.#path),
    );
    (this.file = file).printSummary();
    for (const { line, text } of inferred?.notes ?? []) {
      say(line && !text.startsWith("line") ? `line ${line}: ${text}` : text, "yellow");
    }
    if (inferred?.advice) say(describeReload(inferred.advice), "yellow");
  }

  async #infer(samples: Samples): Promise<InferredModel> {
    const inferred = await inferModel(samples, this.entry).catch((error) => {
      throw error instanceof InferFailure && error.advice
        ? new CliError(`${error.message}\n${describeReload(error.advice)}`)
        : error;
    });
    this.#source = inferred;
    this.#target = bestGuess(inferred.exports);
    this.inferredSource = inferred.source;
    this.recent = [];
    say(`Inferred ${inferred.summary}`, "dim");
    return inferred;
  }

  feed(line: string): void {
    for (const typed of this.#reader.push(line)) this.#cast(typed);
  }

  finish(): void {
    for (const typed of this.#reader.end()) this.#cast(typed);
  }

  abandon(): void {
    this.#reader = new KeyboardInput();
  }

  /** Prints an instance, and makes it the last one. */
  remember(record: unknown): void {
    this.recent = [...this.recent.slice(-1), record];
    this.lastResult = record;
    printRecord(this.model, record);
  }

  #cast(typed: Entered): void {
    if ("problem" in typed) {
      const problem = typed.looksLikeCsv
        ? "this looks like CSV; to read a table, use :load"
        : typed.problem;
      return say(`✗ ${problem}${typed.isOpen ? ". Close the record, or press Ctrl-C" : ""}`, "red");
    }
    const losses: Issue[] = [];
    const { tag, options } = this.model;
    const result = new Caster(tag, { ...options, onLoss: (loss) => losses.push(loss) }).cast(
      typed.record,
    );
    if (result.issues) return printIssues(result.issues);
    this.remember(result.value);
    printIssues(losses, "loss");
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

function describeReload(advice: TriedAdvice): string {
  return [
    `To read the whole file, type :reload ${formatWords(flagsFor(advice.options))}`,
    ...describeSkipped(advice),
  ].join("\n");
}
