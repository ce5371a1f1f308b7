import type { TagBody } from "../../core/tag.ts";
import type { Path } from "../../errors.ts";
import { type ByteBuffer, Mark } from "../byte_buffer.ts";
import { refuseCell } from "../table/cell_text.ts";
import { type OutputColumn, TableLayout } from "../table/layout.ts";
import type { RecordWriter, WriteJob, WriterOptions } from "../writer.ts";
import { cellQuoter, inQuotes, type QuoteCell } from "./quoting.ts";

/** What a spreadsheet may run as a formula, as OWASP lists it. */
const FORMULA = /^[=+\-@＝＋－＠\t\r\n\0]/;

const LINE_FEED = 0x0a;

/** For each ASCII character, where it could make a cell need quotes or a guard. */
function marksOf(delimiter: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => {
    const char = String.fromCharCode(code);
    if (code < 0x20 || `",;|\\${delimiter}`.includes(char)) return Mark.anywhere;
    return char === " " ? Mark.atEitherEnd : FORMULA.test(char) ? Mark.atStart : 0;
  });
}

export function openWriter({ tag, options, bytes }: WriteJob): RecordWriter {
  return new CsvWriter(tag, options, bytes);
}

/** Writes records as rows that the same model reads back. */
class CsvWriter implements RecordWriter {
  readonly #layout: TableLayout;
  readonly #delimiter: string;
  readonly #marks: Uint8Array;
  /** Whether a number or a boolean could have the delimiter in it. */
  readonly #isDelimiterInWords: boolean;
  /** Set with the header, when the columns are known. */
  #quoteCell!: QuoteCell;

  constructor(tag: TagBody, readonly options: WriterOptions, readonly bytes: ByteBuffer) {
    this.#layout = new TableLayout(tag, options);
    this.#delimiter = options.delimiter ?? ",";
    this.#marks = marksOf(this.#delimiter);
    this.#isDelimiterInWords = /[\w.+-]/.test(this.#delimiter);
  }

  write(record: unknown): void {
    const { bytes } = this;
    const layout = this.#layout;
    const cells = layout.cellsOf(record);
    const start = bytes.length;
    const wasStarted = layout.isFixed;
    try {
      if (!wasStarted) this.end();
      this.#writeRow(cells);
    } catch (error) {
      bytes.length = start;
      layout.isFixed = wasStarted;
      throw error;
    }
  }

  #writeRow(cells: readonly unknown[]): void {
    if (cells.length === 0) refuseCell([], "it has no keys to name the columns");
    const { bytes } = this;
    const { columns, hasNulls } = this.#layout;
    const delimiter = this.#delimiter.charCodeAt(0);
    // A row of nothing would be skipped as empty.
    const isEmpty = !hasNulls &&
      cells.every((value, index) => this.#isBlank(value, columns[index]));
    for (let index = 0; index < cells.length; index++) {
      const value = cells[index];
      const column = columns[index];
      if (index > 0 && delimiter < 0x80) bytes.byte(delimiter);
      else if (index > 0) bytes.text(this.#delimiter);
      if (isEmpty && index === 0) {
        bytes.text(this.#inQuotes(this.#cellOf(value, column), column.path, "a row of blanks"));
      } else if (!(column.text.isAsItIs && this.#writeBare(value))) {
        bytes.text(this.#cellOf(value, column));
      }
    }
    bytes.byte(LINE_FEED);
  }

  /** Writes what `#cellOf` would give, if that is plainly the value itself. */
  #writeBare(value: unknown): boolean {
    if (typeof value === "string") return this.bytes.bareText(value, this.#marks);
    return value !== null && !this.#isDelimiterInWords && this.bytes.primitive(value);
  }

  #isBlank(value: unknown, { text, path }: OutputColumn): boolean {
    const shown = value === null
      ? text.nullWord
      : Array.isArray(value)
      ? text.write(value, path)
      : value;
    return shown === undefined ||
      typeof shown === "string" && shown.trim() === "" && this.#quoteCell(shown) === shown;
  }

  /** Writes the header, unless that has been done. */
  end(): void {
    const layout = this.#layout;
    if (layout.isFixed || layout.columns.length === 0) return;
    this.#quoteCell = cellQuoter(
      this.#delimiter,
      this.options.quoting ?? "double",
      layout.columns.length,
    );
    const names = layout.columns.map(({ name, path }) => {
      const text = this.#guard(name, path);
      // It must not look like JSON, a comment or padding.
      const isOdd = /^[\s[{#\ufeff]/.test(text) && this.options.quoting !== "none";
      return isOdd ? this.#inQuotes(text, path, "") : this.#quoted(text, path);
    });
    layout.isFixed = true;
    this.bytes.text(`${this.options.bom ? "\ufeff" : ""}${names.join(this.#delimiter)}\n`);
  }

  #cellOf(value: unknown, { path, text: cellText }: OutputColumn): string {
    const { hasNulls } = this.#layout;
    if (value === undefined) return "";
    if (value === null) return hasNulls ? "" : this.#quoted(cellText.nullWord, path);
    const text = cellText.write(value, path);
    if (text === "" && hasNulls) return this.#inQuotes(text, path, "an empty string");
    if (!text.isWellFormed()) refuseCell(path, "CSV cannot hold half of a surrogate pair");
    return this.#quoted(cellText.isText(value) ? this.#guard(text, path) : text, path);
  }

  #guard(text: string, path: Path): string {
    if (this.options.formulaGuard === false || !FORMULA.test(text)) return text;
    this.options.onGuard?.(path);
    return `'${text}`;
  }

  #quoted(text: string, path: Path): string {
    return this.#quoteCell(text) ??
      refuseCell(path, "without quoting, a cell cannot hold a delimiter or a line break");
  }

  #inQuotes(text: string, path: Path, what: string): string {
    return inQuotes(text, this.options.quoting ?? "double") ??
      refuseCell(path, `without quoting, ${what} would not be read back`);
  }
}
