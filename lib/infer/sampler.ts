import type { CastOptions } from "../core/types.ts";
import { suggest, type Suggestion } from "../errors.ts";
import { parseJson } from "../notation/json.ts";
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
import { findWrapped, type Wrapped } from "./envelope_advice.ts";
import { type ModelOptions, writeModel } from "./model_writer.ts";
import { Notation } from "./notation.ts";
import { agreedOddRows } from "./odd_rows.ts";
import { readInOrder } from "./ordered_json.ts";
import { roleOf } from "./scalar_tags.ts";
import { Shape } from "./shape.ts";
import { TableSample } from "./table_sample.ts";

export type InferOptions = Pick<CastOptions, "locale" | "nullWords"> & InputOptions;

/** What the samples came to. */
export interface Inference {
  /** How many records there were. */
  readonly count: number;
  /** What is worth saying of them, or of the one `input` that is named. */
  readonly notes: readonly (Advice & { readonly input?: string })[];
  /** The options with which they should be read again, for a better model. */
  readonly advised: InferOptions;
  /** The source of a model file that casts each of them. */
  write(options: Omit<ModelOptions, "notation" | "isCsv">): string;
}

/** Takes records from the readers, and remembers what their values look like. */
export class Sampler implements RecordParser {
  readonly refusesDoubt = true;
  readonly castOptions: CastOptions;
  readonly #root = new Shape();
  readonly #inputs: { readonly name: string | undefined; readonly tables: TableSample[] }[] = [];
  readonly #samples = new Map<Table, TableSample>();
  #wrapped: Wrapped | undefined;
  /** What the readers suggested for the records that they rejected, with the line of the first. */
  readonly #suggested = new Map<string, [line: number, suggestion: Suggestion]>();

  constructor(readonly options: InferOptions) {
    this.castOptions = options;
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
    const sample = new TableSample(table, this.options);
    this.#inputs.at(-1)!.tables.push(sample);
    this.#samples.set(table, sample);
    return (cells) => ({ value: cells });
  }

  onRecord(value: unknown, line: number, _text?: string, table?: Table): void {
    if (table) {
      return this.#samples.get(table)!.add({ cells: value as Cell[], line, isRejected: false });
    }
    if (this.#root.count === 0 && !this.options.at) {
      this.#wrapped = findWrapped(value as Map<string, unknown>);
    }
    this.#root.add(value, undefined, this.options);
  }

  onReject({ issues: [{ details }], line, input, table }: RejectEvent): void {
    if (table) this.#samples.get(table)!.add({ cells: input as Cell[], line, isRejected: true });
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
      scalars.texts.size > 0 && roleOf(key, isCsv) !== "label"
    );
    const notation = new Notation(
      columns.map(([, { scalars }]) => scalars),
      options,
      this.#tables[0]?.table.delimiter,
    );
    const { locales, nullWords, isOnlyDateOrderUnknown } = notation;

    const wrapped = this.#wrapped;
    const envelope = wrapped && (wrapped.isLikely || root.count === 1)
      ? [{
        problem: "this model is of the whole document",
        suggestions: [suggestPath(wrapped.path)],
      }]
      : [];
    const ambiguity = locales.length < 2 ? [] : [{
      problem: isOnlyDateOrderUnknown
        ? "its dates could have the day or the month first"
        : "its numbers or dates have two readings",
      suggestions: [suggest("to choose", "locale", ...locales)],
    }];
    // A note that is rejected for its width is no reason to read every row another way.
    const isExplained = (line: number) =>
      likely.some((odd) => line >= odd.line && (line <= odd.lastLine));
    const suggestions = [
      ...[...this.#suggested.values()].filter(([line]) => !isExplained(line)).map((
        [, suggestion],
      ) => suggestion),
      ...[...likely, ...envelope].flatMap(({ suggestions = [] }) => suggestions),
      ...locales.length > 0 && !isOnlyDateOrderUnknown ? [suggest("", "locale", locales[0])] : [],
      ...nullWords.length > 0
        ? [suggest("", "nullWords", [...options.nullWords ?? [], ...nullWords])]
        : [],
    ];
    for (const table of this.#tables) root.absorb(table.toShape());
    return {
      count: root.count,
      notes: [...oddRows, ...envelope, ...ambiguity],
      advised: optionsOf(suggestions),
      write: (given) => writeModel(root, { ...given, notation, isCsv }),
    };
  }
}

/** Each suggestion's likeliest value. */
export function optionsOf(suggestions: readonly Suggestion[]): InferOptions {
  return Object.fromEntries(suggestions.map(({ option, values }) => [option, values[0]]));
}
