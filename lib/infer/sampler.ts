import { withoutUndefined } from "../core/objects.ts";
import type { CastOptions } from "../core/types.ts";
import { suggest, type Suggestion } from "../errors.ts";
import { parseJson, type Parser } from "../notation/json.ts";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT } from "../notation/plain_json.ts";
import type {
  Advice,
  Cell,
  ParseResult,
  RecordParser,
  RejectEvent,
  Table,
} from "../records/events.ts";
import { suggestPath } from "../records/json/envelopes.ts";
import type { InputOptions } from "../records/types.ts";
import { shorten } from "../text/quote.ts";
import { findWrapped, type Wrapped } from "./envelope_advice.ts";
import { type ModelOptions, writeModel } from "./model_writer.ts";
import { Notation } from "./notation.ts";
import { agreedOddRows } from "./odd_rows.ts";
import { roleOf } from "./scalar_tags.ts";
import type { SampleOptions } from "./scalars/kinds.ts";
import { Shape } from "./shape.ts";
import { TableSample } from "./table_sample.ts";

export type InferOptions = Pick<CastOptions, "locale" | "nullWords"> & InputOptions & {
  /** Leaves as text the columns that need a locale, a null word or a date pattern. */
  readonly keepText?: boolean;
};

/** The locale and the null words of a table that has only one reading. */
export type Found = Pick<CastOptions, "locale" | "nullWords">;

/** What the samples came to. */
export interface Inference {
  /** How many records there were. */
  readonly count: number;
  /** What is worth saying of them, or of the one `input` that is named. */
  readonly notes: readonly (Advice & { readonly input?: string })[];
  /** The options with which they should be read again, for a better model. */
  readonly advised: InferOptions;
  /**
   * The locale and null words that were detected: those in use, and those that a second read would
   * add.
   */
  readonly used: Found;
  readonly found: Found;
  readonly firstReject: { readonly line: number; readonly message: string } | undefined;
  /** Whether every row was a record like the others, or was skipped. */
  readonly isClean: boolean;
  /** Whether a null word that was found would also turn some text into `null`. */
  readonly altersText: boolean;
  /** The source of a model file that casts each of them. */
  write(options: Pick<ModelOptions, "name" | "specifier" | "formatOption" | "onText">): string;
}

const MAX_LISTS = 5;

/** Takes records from the readers, and remembers what their values look like. */
export class Sampler implements RecordParser {
  readonly refusesDoubt = true;
  readonly castOptions: CastOptions;
  readonly options: InferOptions & SampleOptions;
  readonly #root = new Shape();
  readonly #inputs: { readonly name: string | undefined; readonly tables: TableSample[] }[] = [];
  readonly #samples = new Map<Table, TableSample>();
  #wrapped: Wrapped | undefined;
  /** What the readers suggested for the records that they rejected, with the line of the first. */
  readonly #suggested = new Map<string, [line: number, suggestion: Suggestion]>();

  #firstReject: Inference["firstReject"];

  /** `used` is what an earlier reading found. */
  constructor(readonly given: InferOptions, readonly used: Found = {}) {
    const hasNoLocale = given.locale === "none";
    this.options = this.castOptions = {
      ...given,
      ...hasNoLocale && { locale: undefined, hasNoLocale },
      ...used,
    };
  }

  get #tables(): TableSample[] {
    return this.#inputs.flatMap(({ tables }) => tables);
  }

  /** The records that follow are those of another input. */
  startInput(name: string | undefined): void {
    this.#inputs.push({ name, tables: [] });
  }

  parseJson(text: string): ParseResult {
    const { value } = parseJson(text, { read: readInOrder });
    if (value instanceof Map) return { value };
    return {
      issues: [{
        path: [],
        code: "type",
        message: "expected an object, whose keys name the fields",
      }],
    };
  }

  parseRows(table: Table): (cells: readonly Cell[]) => ParseResult {
    const sample = new TableSample(table, { ...this.options, isCell: true });
    this.#inputs.at(-1)!.tables.push(sample);
    this.#samples.set(table, sample);
    return (cells) => ({ value: cells });
  }

  onRecord(value: unknown, line: number, _text?: string, table?: Table): void {
    if (table) {
      return this.#samples.get(table)!.add(value as Cell[], line, false);
    }
    if (this.#root.count === 0 && !this.options.at) {
      this.#wrapped = findWrapped(value as Map<string, unknown>);
    }
    this.#root.add(value, undefined, this.options);
  }

  onReject({ issues: [{ details, message }], line, input, table }: RejectEvent): void {
    if (table) this.#samples.get(table)!.add(input as Cell[], line, true);
    this.#firstReject ??= { line, message };
    const suggestion = details?.suggestion;
    if (suggestion && !this.#suggested.has(suggestion.option)) {
      this.#suggested.set(suggestion.option, [line, suggestion]);
    }
  }

  end(): Inference {
    const { options } = this;
    const root = this.#root;
    const isCsv = this.#tables.length > 0;
    const oddRows = agreedOddRows(
      this.#inputs.map(({ name, tables }) =>
        tables.flatMap((table) => table.end()).map((odd) => ({ ...odd, input: name }))
      ),
    );
    const likely = oddRows.filter(({ isLikely }) => isLikely);
    const places = [
      ...root.places(),
      ...this.#tables.flatMap(({ columns }) =>
        [...columns].flatMap(([key, shape]) => [...shape.places(key)])
      ),
    ];
    const columns = places.filter(([key, { scalars }]) =>
      scalars.texts.size > 0 && roleOf(key, isCsv, scalars) !== "label"
    );
    const notation = new Notation(
      columns.map(([, { scalars }]) => scalars),
      { ...options, isCell: isCsv },
      this.#tables[0]?.table.delimiter,
    );
    const { locales, nullWords, isOnlyDateOrderUnknown } = notation;

    const envelope = this.#envelopeNotes();
    const ambiguity = locales.length < 2 ? [] : [{
      problem: isOnlyDateOrderUnknown
        ? "its dates could have the day or the month first"
        : "its numbers or dates have two readings",
      suggestions: [suggest("to choose", "locale", ...locales)],
    }];
    // A note that is rejected for its width is no reason to read every row another way.
    const isExplained = (line: number) =>
      likely.some((odd) => line >= odd.line && (line <= odd.lastLine));
    const isSure = isCsv && !options.keepText;
    const reading = withoutUndefined({
      locale: locales.length > 0 && !isOnlyDateOrderUnknown ? locales[0] : undefined,
      nullWords: nullWords.length > 0 ? [...options.nullWords ?? [], ...nullWords] : undefined,
    });
    const found = !isSure
      ? {}
      : withoutUndefined({ ...reading, locale: locales.length === 1 ? locales[0] : undefined });
    const hasComments = this.#tables.some(({ commentLine }) => commentLine) &&
      !this.#tables.some(({ hasHashRecords }) => hasHashRecords);
    const suggestions = [
      ...hasComments ? [suggest("", "comment", "#")] : [],
      ...[...this.#suggested.values()].filter(([line]) => !isExplained(line)).map((
        [, suggestion],
      ) => suggestion),
      ...[...likely, ...this.#wrapped?.rivals ? [] : envelope].flatMap(({ suggestions = [] }) =>
        suggestions
      ),
    ];
    const unsure = Object.entries(options.keepText ? {} : reading).filter(([option]) =>
      !(option in found)
    );
    const areNullWordsFound = !!this.used.nullWords && !this.given.nullWords?.some(Boolean);
    const altersText = areNullWordsFound &&
      places.some(([, { scalars }]) =>
        scalars.bare.has("null") && scalars.texts.has("null") && scalars.families.has("text")
      );
    for (const table of this.#tables) root.absorb(table.toShape());
    return {
      count: root.count,
      notes: [
        ...oddRows,
        ...envelope,
        ...this.#unnamedColumnNotes(),
        ...options.keepText ? [] : ambiguity,
      ],
      advised: { ...optionsOf(suggestions), ...Object.fromEntries(unsure) },
      used: this.used,
      found,
      firstReject: this.#firstReject,
      isClean: !this.#firstReject && likely.length === 0,
      altersText,
      write: (given) =>
        writeModel(root, {
          ...given,
          notation,
          isCsv,
          keepsText: !!options.keepText,
          areNullWordsFound,
        }),
    };
  }

  #unnamedColumnNotes(): Advice[] {
    const isListed = ({ columns }: TableSample) => !!columns.get("")?.items?.scalars.families.size;
    return !this.#tables.some(isListed) ? [] : [{
      problem:
        "several columns have no name, and are read as one list; if the header has several rows, join them into one",
    }];
  }

  #envelopeNotes(): Advice[] {
    const wrapped = this.#wrapped;
    if (!wrapped || !wrapped.isLikely && this.#root.count !== 1) return [];
    const { path, rivals = [] } = wrapped;
    const paths = [path, ...rivals].slice(0, MAX_LISTS).map((one) => shorten(one, 200));
    return [{
      problem: `this model is of the whole document${
        rivals.length > 0 ? `, which has ${rivals.length + 1} lists` : ""
      }`,
      suggestions: [
        rivals.length > 0
          ? suggest("for the records of just one", "at", ...paths)
          : suggestPath(path),
      ],
    }];
  }
}

/** Each suggestion's likeliest value. */
export function optionsOf(suggestions: readonly Suggestion[]): InferOptions {
  return Object.fromEntries(suggestions.map(({ option, values }) => [option, values[0]]));
}

/**
 * Reads a value with a `Map` for each object. An object would move a key such as `"1990"` to its
 * front.
 */
function readInOrder(parser: Parser, depth = 0): unknown {
  const isList = parser.opens(OPEN_LIST, depth);
  if (!isList && !parser.opens(OPEN_OBJECT, depth)) return parser.value(depth);
  const holder = isList ? [] as unknown[] : new Map<unknown, unknown>();
  for (let index = 0; parser.hasItem(index, isList ? CLOSE_LIST : CLOSE_OBJECT); index++) {
    const key = isList ? index : parser.key();
    const value = readInOrder(parser, depth + 1);
    if (Array.isArray(holder)) holder.push(value);
    else holder.set(key, value);
    if (parser.spelling !== undefined) parser.noteSpelling(holder, key);
  }
  return holder;
}
