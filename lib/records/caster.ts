import type { Context } from "../core/context.ts";
import { nestScope, type Scope, scopeOfCall, type Settings } from "../core/scope.ts";
import type { TagBody } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import { castInput } from "../dataclass/cast/input.ts";
import { generators } from "../dataclass/generated/configure.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import { revive } from "../json/read.ts";
import { parseJson, type ParseOptions } from "../notation/json.ts";
import type { Parsed } from "../notation/json_notes.ts";
import { any } from "../tags/any.ts";
import { startCast } from "../tags/start.ts";
import type { Cell, Columns, ParseResult, RecordParser, Table } from "./events.ts";
import { columnsOf } from "./table/columns.ts";
import { bindColumns, rowToFields, rowToForm } from "./table/row_input.ts";

export interface CasterOptions extends Settings {
  /**
   * Whether each record is dropped soon, so that its strings need not be copied out of the input.
   */
  readonly isShortLived?: boolean;
}

/** Casts records to one tag. Each gets its own instance, even of a singleton. */
export class Caster implements RecordParser {
  readonly tag: TagBody;
  columns: Columns | undefined;
  readonly castOptions: CastOptions;
  readonly keepsCells: boolean;
  readonly #model: Model | undefined;
  readonly #scope: Scope;
  readonly #parseOptions: ParseOptions;
  #context: Context | undefined;

  /** With no `model`, records stay as they are parsed, and a header is found by its looks. */
  constructor(model: TagBody | undefined, readonly options: CasterOptions) {
    const tag = this.tag = model ?? any;
    this.#model = findModel(tag);
    const own = this.#model?.definition.options;
    this.columns = model && columnsOf(model);

    this.keepsCells = !options.isShortLived;
    this.#scope = scopeOfCall(options);
    this.castOptions = nestScope(this.#scope, this.#model?.definition.castOptions);
    const read = own?.jsonDecoder ? undefined : generators?.reader(tag, this.#scope);
    this.#parseOptions = { read, isShortLived: options.isShortLived };
  }

  parseJson(text: string): ParseResult {
    const parsed = parseJson(text, this.#parseOptions);
    return parsed.isCast ? parsed : this.cast(parsed);
  }

  parseRows({ names, nulls }: Table): (cells: readonly Cell[]) => ParseResult {
    const hasNulls = nulls !== undefined;
    const keepsBlanks = hasNulls || this.options.keepsBlanks;
    const scope = scopeOfCall({ ...this.options, keepsBlanks, isText: true });
    const style = { isLoose: true, hasNulls, isNullBlank: nulls === "blank" };
    const columns = this.#model && bindColumns(this.#model, names, style, scope);
    const inputOf = columns ? rowToFields(columns) : rowToForm(names, style);
    const shortcut = columns && generators?.shortcut(this.tag, scope);
    return (cells) => {
      const input = inputOf(cells);
      const value = shortcut?.(input);
      return value === undefined ? this.cast({ value: input }, scope) : { value };
    };
  }

  accepts(value: unknown): boolean {
    const quiet = scopeOfCall({ ...this.options, onLoss() {}, onWarning: undefined });
    return !this.cast({ value }, quiet).issues;
  }

  cast(record: Parsed, scope = this.#scope): ParseResult {
    // To make a new context each time would take a twentieth of a row's time.
    if (this.#context?.isReusable !== true || this.#context.scope !== scope) {
      this.#context = startCast(scope);
    }
    const context = this.#context;
    context.isReusable = false;
    // Parsed text has no getters, so there is no input to blame for what is thrown.
    const value = context.run(() => this.#castParsed(record, context), undefined);
    const issues = context.finish();
    return issues ? { issues, input: record.value } : { value };
  }

  #castParsed(record: Parsed, context: Context): unknown {
    const model = this.#model;
    const revived = revive(record, model?.definition.options.jsonDecoder, this.tag, context);
    if (!revived) return undefined;
    context.spelling = revived.spelling;
    return model?.isSingleton
      ? castInput(model, revived.value, context)
      : context.castItself(this.tag, revived.value);
  }
}
