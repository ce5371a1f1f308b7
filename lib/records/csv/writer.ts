import type { EncoderOptions } from "../../core/encoder.ts";
import { type Dictionary, isMap, isPlainObject } from "../../core/objects.ts";
import { alternativesOf, someTag, type TagBody } from "../../core/tag.ts";
import { findModel } from "../../dataclass/model.ts";
import { CastError, DefinitionError, type Path } from "../../errors.ts";
import { untyped } from "../../tags/any.ts";
import { startEncoding } from "../../tags/start.ts";
import { quote } from "../../text/quote.ts";
import { type ByteBuffer, Mark } from "../byte_buffer.ts";
import { CellText, type Notation } from "../table/cell_text.ts";
import type { RecordWriter, WriteJob, WriterOptions } from "../writer.ts";
import { cellQuoter, inQuotes, type QuoteCell } from "./quoting.ts";

interface Column {
  readonly index: number;
  readonly key: string;
  /** The JSON keys that lead to its value. */
  readonly path: readonly string[];
  /** That of the record being written. The classes of a union may differ in type and locale. */
  text: CellText;
}

/** A class whose fields have columns. In a union, one key may be a column and a section too. */
class Section {
  readonly columns = new Map<string, Column>();
  readonly sections = new Map<string, Section>();

  constructor(readonly path: readonly string[]) {}
}

/** What a spreadsheet would run as a formula. */
const FORMULA = /^[=+\-@\t\r]/;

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
  readonly #columns = new Map<string, Column>();
  readonly #inOrder: Column[] = [];
  /** The values of the row being written, in their JSON form. */
  readonly #cells: unknown[] = [];
  /** For each class that a record may be, how it writes its columns. */
  readonly #textsOf = new Map<TagBody, Map<Column, CellText>>();
  readonly #encoding: EncoderOptions;
  readonly #root = new Section([]);
  readonly #isFlat: boolean;
  readonly #delimiter: string;
  readonly #marks: Uint8Array;
  /** Whether a number or a boolean could have the delimiter in it. */
  readonly #isDelimiterInWords: boolean;
  /** Whether a bare blank is `null`, so that an empty string needs its quotes. */
  readonly #hasNulls: boolean;
  readonly #quoteCell: QuoteCell;
  #isStarted = false;

  constructor(readonly tag: TagBody, readonly options: WriterOptions, readonly bytes: ByteBuffer) {
    const classes = alternativesOf(tag);
    if (!classes.every(({ fields }) => fields?.length)) {
      throw new DefinitionError(
        `Cannot write CSV: it needs a class, whose fields are its columns; ${tag.name} has none`,
      );
    }
    const { delimiter = ",", quoting = "double", nullWords } = options;
    this.#delimiter = delimiter;
    this.#marks = marksOf(this.#delimiter);
    this.#isDelimiterInWords = /[\w.+-]/.test(this.#delimiter);
    this.#encoding = { forText: true, replacer: findModel(tag)?.definition.options.jsonEncoder };
    this.#hasNulls = (nullWords ?? findModel(tag)?.definition.options.nullWords)?.includes("") ??
      false;
    for (const one of classes) {
      const texts = new Map<Column, CellText>();
      this.#textsOf.set(one, texts);
      this.#addFields(one, this.#root, {}, texts);
    }
    this.#isFlat = this.#root.sections.size === 0;
    // Nothing in a table of one column shows what its delimiter is.
    this.#quoteCell = cellQuoter(
      this.#delimiter,
      quoting,
      this.#delimiter === "\t" && this.#columns.size > 1,
    );
  }

  write(record: unknown): void {
    if (this.#textsOf.size > 1) this.#useTextsOf(record);
    const cells = this.#cells;
    for (let index = 0; index < cells.length; index++) cells[index] = undefined;
    this.#fill(this.#root, startEncoding(this.#encoding).root(this.tag, record) as Dictionary);
    const { bytes } = this;
    const start = bytes.length;
    const wasStarted = this.#isStarted;
    try {
      if (!wasStarted) this.end();
      this.#writeRow(cells);
    } catch (error) {
      bytes.length = start;
      this.#isStarted = wasStarted;
      throw error;
    }
  }

  #useTextsOf(record: unknown): void {
    const texts = this.#textsOf.get(findModel(record)?.tag as TagBody) ??
      [...this.#textsOf].find(([one]) => one.holds(record))?.[1];
    texts?.forEach((text, column) => column.text = text);
  }

  #writeRow(cells: readonly unknown[]): void {
    const { bytes } = this;
    const columns = this.#inOrder;
    const delimiter = this.#delimiter.charCodeAt(0);
    // A row of nothing would be skipped as empty.
    const isEmpty = !this.#hasNulls &&
      cells.every((value, index) => this.#isBlank(value, columns[index]));
    for (let index = 0; index < cells.length; index++) {
      const value = cells[index];
      const column = columns[index];
      if (index > 0 && delimiter < 0x80) bytes.byte(delimiter);
      else if (index > 0) bytes.text(this.#delimiter);
      if (isEmpty && index === 0) {
        bytes.text(this.#inQuotes(this.#cellOf(value, column), column.path, "a row of blanks"));
      } else if (!(column.text.isAsItIs && this.#writeBare(value))) {
        this.#writeText(this.#cellOf(value, column));
      }
    }
    bytes.byte(LINE_FEED);
  }

  #writeText(text: string): void {
    if (text !== "" && !this.bytes.bareText(text, this.#marks)) this.bytes.text(text);
  }

  /** Writes what `#cellOf` would give, if that is plainly the value itself. */
  #writeBare(value: unknown): boolean {
    if (typeof value === "string") return this.bytes.bareText(value, this.#marks);
    return value !== null && !this.#isDelimiterInWords && this.bytes.primitive(value);
  }

  #isBlank(value: unknown, { text }: Column): boolean {
    const shown = value === null ? text.notation.nullWords?.[0] : value;
    return shown === undefined ||
      typeof shown === "string" && shown.trim() === "" && this.#quoteCell(shown) === shown;
  }

  /** Writes the header, unless that has been done. */
  end(): void {
    if (this.#isStarted) return;
    const names = [...this.#columns].map(([name, { path }]) => {
      const text = this.#guard(name, path);
      // It must not look like JSON, a comment or padding.
      const isOdd = /^[\s[{#\ufeff]/.test(text) && this.options.quoting !== "none";
      return isOdd ? this.#inQuotes(text, path, "") : this.#quoted(text, path);
    });
    this.#isStarted = true;
    this.bytes.text(`${this.options.bom ? "\ufeff" : ""}${names.join(this.#delimiter)}\n`);
  }

  #addFields(tag: TagBody, section: Section, outer: Notation, texts: Map<Column, CellText>): void {
    const own = findModel(tag)!.definition.options;
    const notation = {
      locale: this.options.locale ?? own.locale ?? outer.locale,
      nullWords: this.options.nullWords ?? own.nullWords ?? outer.nullWords,
    };
    for (const { jsonKey, tag: declared } of tag.fields!) {
      const [inner, other] = alternativesOf(declared);
      // A class that may contain itself has no last column.
      if (other || !inner.fields?.length || someTag(declared, ({ kind }) => kind === "lazy")) {
        const text = new CellText(declared, notation, this.#hasNulls);
        texts.set(this.#addColumn(section, jsonKey, text), text);
        continue;
      }
      const nested = section.sections.get(jsonKey) ?? new Section([...section.path, jsonKey]);
      section.sections.set(jsonKey, nested);
      this.#addFields(inner, nested, notation, texts);
    }
  }

  /** The classes of a union share a column where their fields have one name. */
  #addColumn(section: Section, key: string, text: CellText): Column {
    const path = [...section.path, key];
    const name = path.join(".");
    const known = this.#columns.get(name);
    if (known !== section.columns.get(key)) {
      throw new DefinitionError(
        `Cannot write CSV: two fields are called ${quote(name)}; give one an alias`,
      );
    }
    const column = known ?? { index: this.#columns.size, key, path, text };
    this.#columns.set(name, column);
    section.columns.set(key, column);
    this.#inOrder[column.index] = column;
    this.#cells[column.index] = undefined;
    return column;
  }

  #fill(section: Section, encoded: Dictionary | Map<string, unknown>): void {
    if (encoded instanceof Map) {
      return encoded.forEach((value, key) => this.#fillKey(section, key, value));
    }
    const columns = this.#inOrder;
    let index = 0;
    for (const key in encoded) {
      // Most often the keys are just the columns, in order, and need not be looked up.
      if (this.#isFlat && columns[index]?.key === key) this.#cells[index++] = encoded[key];
      else this.#fillKey(section, key, encoded[key]);
    }
  }

  #fillKey(section: Section, key: string, value: unknown): void {
    if (value === undefined) return;
    const nested = section.sections.get(key);
    if (nested && (isPlainObject(value) || isMap(value))) this.#fill(nested, value as Dictionary);
    else if (!nested || value !== null) {
      this.#cells[(section.columns.get(key) ?? this.#addKeptKey(section, key)).index] = value;
    }
  }

  /** The keys that the first record kept become columns too. */
  #addKeptKey(section: Section, key: string): Column {
    const path = [...section.path, key];
    if (this.#isStarted || this.#columns.has(path.join("."))) {
      refuseCell(path, "the header has no column for it");
    }
    return this.#addColumn(section, key, new CellText(untyped, {}, this.#hasNulls));
  }

  #cellOf(value: unknown, { path, text: cellText }: Column): string {
    if (value === undefined) return "";
    if (value === null) {
      return this.#hasNulls ? "" : this.#quoted(cellText.notation.nullWords?.[0] ?? "", path);
    }
    const text = cellText.write(value) ??
      refuseCell(
        path,
        "with the model's locale and null words, it would be read back as another value",
      );
    if (text === "" && this.#hasNulls) return this.#inQuotes(text, path, "an empty string");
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

function refuseCell(path: Path, message: string): never {
  throw new CastError("write CSV", [{ path, code: "loss", message }]);
}
