import { BareNumber } from "../../core/encoder.ts";
import { definedEntries, isObject } from "../../core/objects.ts";
import { alternativesOf, someTag, type TagBody } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { findModel } from "../../dataclass/model.ts";
import { CastError, type Path } from "../../errors.ts";
import { writeExactly } from "../../json/write.ts";
import { startEncoding } from "../../tags/start.ts";
import { quote } from "../../text/quote.ts";
import { CliError } from "../exits.ts";
import type { Target } from "../model_file.ts";

interface Column {
  /** The JSON keys that lead to its value. */
  readonly path: readonly string[];
  /** Whether a string in it is a number, as a decimal is. */
  readonly isNumeric: boolean;
  /** The decimal mark that the model would read. */
  readonly point: string;
}

export interface TableOptions extends CastOptions {
  readonly delimiter: string;
  /** Told of each cell that is guarded. Without it, none is. */
  readonly onGuard?: (path: Path) => void;
}

/** What a spreadsheet would run as a formula. */
const FORMULA = /^[=+\-@\t\r]/;

/** Writes records as CSV rows that the same model reads back. */
export class TableWriter {
  readonly #columns = new Map<string, Column>();
  /** The paths of the classes whose fields have columns. */
  readonly #sections = new Set<string>();
  readonly #nullWord: string;
  #isStarted = false;

  constructor(readonly target: Target, readonly options: TableOptions) {
    const classes = alternativesOf(target.tag);
    if (!classes.every(({ fields }) => fields?.length)) {
      throw new CliError(
        `CSV needs a class, whose fields are its columns; ${target.tag.name} has none`,
      );
    }
    for (const tag of classes) this.#addColumns(tag, [], undefined);
    this.#nullWord = (options.nullWords ?? target.model?.definition.options.nullWords)?.[0] ?? "";
  }

  /** A row, after the header if it is the first. It throws a `CastError` rather than drop a value. */
  row(record: unknown): string {
    const { tag, model } = this.target;
    const encoded = startEncoding({
      forText: true,
      replacer: model?.definition.options.jsonEncoder,
    }).root(tag, record);
    const values = new Map<string, unknown>();
    this.#flatten(encoded, [], values);
    const cells = [...this.#columns].map(([name, column]) =>
      this.#cellOf(values.get(name), column)
    );
    return this.header() + this.#lineOf(cells);
  }

  /** The header, unless it has been given. */
  header(): string {
    if (this.#isStarted) return "";
    this.#isStarted = true;
    return this.#lineOf([...this.#columns].map(([name, { path }]) => this.#guard(name, path)));
  }

  #addColumns(tag: TagBody, outer: string[], outerLocale: string | undefined): void {
    const locale = this.options.locale ?? findModel(tag)!.definition.options.locale ?? outerLocale;
    const point = locale
      ? new Intl.NumberFormat(locale, { numberingSystem: "latn" }).format(0.5)[1]
      : ".";
    for (const field of tag.fields!) {
      const path = [...outer, field.jsonKey];
      const tags = alternativesOf(field.tag);
      // A class that may contain itself has no last column.
      if (
        tags.length === 1 && tags[0].fields?.length &&
        !someTag(field.tag, ({ kind }) => kind === "lazy")
      ) {
        this.#sections.add(JSON.stringify(path));
        this.#addColumns(tags[0], path, locale);
      } else {
        const isNumeric = tags.some(({ kind }) => kind === "decimal" || kind === "bigint");
        this.#addColumn({ path, isNumeric, point });
      }
    }
  }

  #addColumn(column: Column): void {
    const name = column.path.join(".");
    const isClash = (this.#columns.get(name) ?? column).path.length !== column.path.length;
    if (isClash) {
      throw new CliError(`CSV cannot hold two fields called ${quote(name)}; give one an alias`);
    }
    this.#columns.set(name, column);
  }

  #flatten(encoded: unknown, outer: string[], values: Map<string, unknown>): void {
    for (const [key, value] of definedEntries(encoded as object)) {
      const path = [...outer, key as string];
      const name = path.join(".");
      if (isObject(value) && this.#sections.has(JSON.stringify(path))) {
        this.#flatten(value, path, values);
      } else if (value !== null || !this.#sections.has(JSON.stringify(path))) {
        // The keys that the first record kept become columns too.
        if (!this.#isStarted && !this.#columns.has(name)) {
          this.#addColumn({ path, isNumeric: false, point: "." });
        }
        if (!this.#columns.has(name) || values.has(name)) {
          refuseCell(path, "the header has no column for it");
        }
        values.set(name, value);
      }
    }
  }

  #cellOf(value: unknown, { path, isNumeric, point }: Column): string {
    if (value === undefined || value === null) return value === null ? this.#nullWord : "";
    if (typeof value !== "string") {
      const text = writeExactly(value);
      return typeof value === "number" || value instanceof BareNumber
        ? text.replace(".", point)
        : text;
    }
    if (!value.isWellFormed()) refuseCell(path, "CSV cannot hold half of a surrogate pair");
    return isNumeric && /^-?[\d.]+$/.test(value)
      ? value.replace(".", point)
      : this.#guard(value, path);
  }

  #guard(text: string, path: Path): string {
    if (!this.options.onGuard || !FORMULA.test(text)) return text;
    this.options.onGuard(path);
    return `'${text}`;
  }

  #lineOf(cells: string[]): string {
    const { delimiter } = this.options;
    // Every usual delimiter is quoted, so that none can be taken for the one in use.
    const needsQuotes = (cell: string) =>
      /["\r\n\t,;|]|^\s|\s$/.test(cell) || cell.includes(delimiter);
    const line = cells.map((cell) => needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)
      .join(delimiter);
    // A row of nothing would be skipped as empty.
    return `${cells.every((cell) => cell === "") ? '""' : ""}${line}\n`;
  }
}

function refuseCell(path: Path, message: string): never {
  throw new CastError("write CSV", [{ path, code: "loss", message }]);
}
