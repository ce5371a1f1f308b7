// The files that a model is inferred from, for `infer` and for the commands that were given no
// model.

import { runInThisContext } from "node:vm";
import { withoutUndefined } from "../core/objects.ts";
import {
  classNameOfFile,
  type Inference,
  type InferOptions,
  InputError,
  type Reopen,
  runModel,
  sample,
  type TriedAdvice,
  tryAdvice,
  useFindings,
} from "../infer/mod.ts";
import { formatAdvice } from "../records/events.ts";
import { count, printable, quote } from "../text/quote.ts";
import { flagsFor, formatChoices, suggestFlag } from "./advice.ts";
import { CliError } from "./exits.ts";
import { formatCommand, formatWords, typedWords } from "./invocation.ts";
import {
  chooseModel,
  type Entry,
  librarySpecifier,
  type ModelFile,
  type Target,
  targetsIn,
} from "./model_file.ts";
import { castOptionsOf, inputOptionsOf } from "./options.ts";
import { nameOfInput, readFailure, type Run } from "./run.ts";
import { checkReadable, inputOf, isRegularFile, readChunks } from "./system.ts";
import { type FlagName, FLAGS, type Flags } from "./usage/flags.ts";

export class Samples {
  readonly options: InferOptions;
  readonly #replays = new Map<string, Replay>();

  /** A pipe is kept in memory, up to `maxHeldBytes`, so that it can be read again. */
  constructor(readonly paths: readonly string[], readonly flags: Flags, maxHeldBytes = Infinity) {
    this.options = withoutUndefined({
      ...inputOptionsOf(flags),
      locale: flags.locale,
      nullWords: flags.null,
      keepText: flags["keep-text"],
    });
    for (const path of paths) {
      checkReadable(path);
      if (!isRegularFile(path)) this.#replays.set(path, new Replay(readChunks(path), maxHeldBytes));
    }
  }

  /** Returns `undefined` for a file, which can simply be opened again. */
  contentOf(path: string): Replay | undefined {
    return this.#replays.get(path);
  }

  readonly reopen: Reopen = () =>
    [...this.#replays.values()].every(({ isWhole }) => isWhole)
      ? this.paths.map((path) => inputOf(path, this.contentOf(path)))
      : undefined;

  /** The model file, under comments that say how the data must be read. */
  sourceOf(inference: Inference, entry: Entry, onText?: (place: object) => void): string {
    const needed = flagsFor(inputOptionsOf(this.flags));
    const found = describeFindings(inference);
    const comments = [
      ...needed.length > 0 ? [`// Cast with ${formatWords(needed)}\n`] : [],
      ...found
        ? [`// The data has one reading: ${found}. To keep it as text, infer with --keep-text.\n`]
        : [],
    ];
    const model = inference.write({
      name: this.flags.name ?? classNameOfFile(this.paths[0] === "-" ? "" : this.paths[0]),
      specifier: this.flags.import ?? librarySpecifier(entry),
      formatOption: formatChoices,
      onText,
    });
    return [...comments, ...comments.length > 0 ? ["\n"] : [], model].join("");
  }

  /** The command `words`, with `advice` followed, and the rows that it skips. */
  describeAdvice(lead: string, words: readonly string[], advice: TriedAdvice): string {
    return [`${lead}:`, `  ${this.#commandWith(words, advice.options)}`, ...describeSkipped(advice)]
      .join("\n");
  }

  /** A flag in `words` gives way to the option that sets it too. */
  #commandWith(words: readonly string[], options: InferOptions): string {
    const added = flagsFor(options);
    const replaced = [...added, ..."header" in options ? ["--header", "--no-header"] : []].map((
      word,
    ) => word.split("=")[0]);
    const isReplaced = (word = "") =>
      word.startsWith("--") && replaced.includes(word.split("=")[0]);
    const takesValue = (word: string) =>
      !word.includes("=") && "placeholder" in FLAGS[word.slice(2) as FlagName];
    const kept = words.filter((word, index) =>
      !isReplaced(word) && !(isReplaced(words[index - 1]) && takesValue(words[index - 1]))
    );
    const grant = this.flags.output || this.flags.rejects
      ? ["-RW"]
      : this.paths.some((path) => path !== "-")
      ? ["-R"]
      : [];
    return formatCommand([...kept, ...added], grant);
  }
}

export function describeSkipped({ skipped, skippedCount }: TriedAdvice): string[] {
  const more = skippedCount - skipped.length;
  return [
    ...skipped.length > 0 ? ["That skips:"] : [],
    ...skipped.map(({ line, text }) => `  line ${line}: ${printable(text)}`),
    ...more > 0 ? [`  and ${count(more, "more row")}`] : [],
  ];
}

function describeFindings({ used: { locale, nullWords } }: Inference): string {
  const words = nullWords?.filter(Boolean).map(quote).join(", ");
  return [locale && `locale ${locale}`, words && `${words} for null`].filter(Boolean).join(
    ", and ",
  );
}

/** A model that was inferred, and is in memory only. */
export interface InferredModel extends ModelFile {
  readonly source: string;
  /** A short description of the inferred model. */
  readonly summary: string;
  readonly notes: readonly {
    readonly file: string;
    readonly line?: number;
    readonly text: string;
  }[];
  /** Options that were tried, and give a better model. */
  readonly advice: TriedAdvice | undefined;
  /** Whether some rows look like a title, a note or a total. */
  readonly hasOddRows: boolean;
}

/** Thrown when the input cannot be read. `advice` has options that would read it, if any do. */
export class InferFailure extends CliError {
  constructor(message: string, readonly advice: TriedAdvice | undefined) {
    super(message);
  }
}

export async function inferModel(samples: Samples, entry: Entry): Promise<InferredModel> {
  const { reopen, options, paths, flags } = samples;
  const first = await sample(reopen()!, options).catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const { message } = readFailure(nameOfInput(error.input!), error);
    throw new InferFailure(message, await tryAdvice(error, reopen, options));
  });
  const file = nameOfInput(paths[0]);
  if (first.count === 0) {
    const problem = `${printable(file)}: found no records to infer a model from${
      first.firstReject ? `; line ${first.firstReject.line}: ${first.firstReject.message}` : ""
    }`;
    throw new InferFailure(problem, await tryAdvice(first, reopen, options));
  }
  const inference = await useFindings(first, reopen, options);
  const texts = new Set<object>();
  const source = samples.sourceOf(inference, entry, (place) => texts.add(place));
  const module = runModel(source, runInThisContext);
  const exports = targetsIn(module, castOptionsOf(flags));
  const { tag } = chooseModel(exports);
  const found = describeFindings(inference);
  const summary = `${
    tag.fields ? `${tag.name}, with ${count(tag.fields.length, "field")}` : "a model"
  }${found && ` (${found})`}${
    texts.size > 0 ? `; ${texts.size} left as text, and infer says why` : ""
  }`;
  const notes = inference.notes.map((note) => ({
    file: nameOfInput(note.input ?? paths.at(-1)!),
    line: note.line,
    text: formatAdvice(note, suggestFlag),
  }));
  const advice = await tryAdvice(inference, reopen, options);
  const hasOddRows = [inference.advised, advice?.options ?? {}].some((
    { skipRows, skipFooter, comment },
  ) => skipRows ?? skipFooter ?? comment);
  return { module, exports, source, summary, notes, advice, hasOddRows };
}

/**
 * Infers a model for `cast` or `stats`. Only `stats` goes on if some rows look like notes or
 * totals.
 */
export async function inferTarget(run: Run, entry: Entry): Promise<[Target, Samples]> {
  const { command, flags } = run.args;
  const samples = new Samples(run.inputs, flags);
  const describe = (advice: TriedAdvice) =>
    samples.describeAdvice("To read the whole file, run", typedWords, advice);
  const { exports, summary, notes, advice, hasOddRows } = await inferModel(samples, entry).catch(
    (error) => {
      throw error instanceof InferFailure && error.advice
        ? new CliError(`${error.message}\n${describe(error.advice)}`)
        : error;
    },
  );
  const stops = hasOddRows && command === "cast";
  if (!stops) run.log.notice(nameOfInput(run.inputs[0]), undefined, `inferred ${summary}`);
  for (const { file, line, text } of notes) run.log.notice(file, line, text);
  if (stops) {
    throw new CliError(
      advice
        ? describe(advice)
        : "Some rows do not look like records. To cast them anyway, name a model file; infer writes one",
    );
  }
  if (advice) run.log.remark(describe(advice));
  return [chooseModel(exports), samples];
}

/** Lets the chunks of a pipe be read again from their start, as those of a file can be. */
class Replay implements Iterable<Uint8Array> {
  readonly #kept: Uint8Array[] = [];
  #length = 0;

  /** Past `maxBytes`, the start of the pipe is no longer kept. */
  constructor(readonly chunks: Iterator<Uint8Array>, readonly maxBytes: number) {}

  get isWhole(): boolean {
    return this.#length <= this.maxBytes;
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    yield* [...this.#kept];
    for (let next; !(next = this.chunks.next()).done;) {
      this.#length += next.value.length;
      if (this.isWhole) this.#kept.push(next.value.slice());
      else this.#kept.length = 0;
      yield next.value;
    }
  }
}
