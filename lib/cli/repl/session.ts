import { containsSecret } from "../../core/tag.ts";
import type { Issue } from "../../errors.ts";
import { Caster } from "../../records/caster.ts";
import { type Typed, TypedRecords } from "../../records/typed_records.ts";
import { type Arguments, checkUsage, type Flags } from "../arguments.ts";
import { CliError } from "../exits.ts";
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
import { checkReadable } from "../system.ts";
import { LoadedFile } from "./loaded_file.ts";
import { printIssues, printRecord, say } from "./print.ts";
import { Redactor } from "./redactor.ts";

/** What the REPL remembers between lines. */
export class Session {
  /** The last two instances, oldest first. */
  recent: unknown[] = [];
  lastResult: unknown;
  file: LoadedFile | undefined;
  isOver = false;
  readonly redactor = new Redactor();
  #source: ModelFile;
  #target: Target;
  #flags: Flags;
  /** The file that was last named, whether or not it could be loaded. */
  #path: string | undefined;
  #reader = new TypedRecords();
  #revision = 0;

  constructor(readonly args: Arguments, readonly entry: Entry, source: ModelFile) {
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
    this.file = undefined;
    const file = new LoadedFile(this.#path);
    await file.read(this.model, inputOptionsOf(this.#flags), signal);
    (this.file = file).printSummary();
  }

  feed(line: string): void {
    for (const typed of this.#reader.push(line)) this.#cast(typed);
  }

  finish(): void {
    for (const typed of this.#reader.end()) this.#cast(typed);
  }

  abandon(): void {
    this.#reader = new TypedRecords();
  }

  /** Prints an instance, and makes it the last one. */
  remember(record: unknown): void {
    this.recent = [...this.recent.slice(-1), record];
    this.lastResult = record;
    printRecord(this.model, record);
  }

  #cast(typed: Typed): void {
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
