// Writes records as one sheet. Strings are inline, so that memory stays flat.

import { type Dictionary, isDate } from "../../core/objects.ts";
import type { TagBody } from "../../core/tag.ts";
import { PowerDataclassError } from "../../errors.ts";
import { any } from "../../tags/any.ts";
import { CHUNK_BYTES } from "../../text/files.ts";
import { displayWidth } from "../../text/width.ts";
import { ByteBuffer } from "../byte_buffer.ts";
import { type CellText, refuseCell } from "../table/cell_text.ts";
import { type OutputColumn, TableLayout } from "../table/layout.ts";
import type { RecordWriter, WriteJob, WriterOptions } from "../writer.ts";
import { fromIsoText, type NumberCell, numberCellsOf, type ToNumberCell } from "./cell_numbers.ts";
import { columnName, escapeXml, MAX_COLUMNS } from "./cell_syntax.ts";
import {
  HEADER_STYLE,
  leadingParts,
  SHEET_PATH,
  sheetEnd,
  sheetStart,
  Styles,
  workbookXml,
} from "./parts.ts";
import { ZipWriter } from "./zip_writer.ts";

const MAX_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;
/** Column widths come before the rows in the file, so they are measured on this many rows. */
const MEASURED_ROWS = 1000;
const [MIN_WIDTH, MAX_WIDTH] = [10, 60];
/** Room for the button of the filter. */
const HEADER_MARGIN = 4;

export function openWriter({ tag, options, bytes }: WriteJob): RecordWriter {
  return new WorkbookWriter(tag, options, bytes);
}

class WorkbookWriter implements RecordWriter {
  readonly #layout: TableLayout;
  readonly #zip: ZipWriter;
  readonly #styles = new Styles();
  /** The XML of the rows that have not been packed yet. */
  readonly #xml = new ByteBuffer();
  readonly #converters = new Map<CellText, ToNumberCell>();
  readonly #letters: string[] = [];
  readonly #widths: number[] = [];
  /** The word that stands for `null`, if one was asked for. */
  readonly #nullWord: string | undefined;
  #rows = 1;

  constructor(readonly tag: TagBody, options: WriterOptions, bytes: ByteBuffer) {
    this.#layout = new TableLayout(tag, options, { hasNulls: true });
    this.#zip = new ZipWriter(bytes);
    this.#nullWord = options.nullWords?.[0];
  }

  write(record: unknown): void {
    if (this.#rows === MAX_ROWS) {
      throw new PowerDataclassError(
        `Cannot write a workbook: a sheet holds at most ${MAX_ROWS - 1} records; write CSV`,
      );
    }
    const cells = this.#layout.cellsOf(record);
    const { columns } = this.#layout;
    const row = `${this.#rows + 1}`;
    let xml = `<row r="${row}">`;
    for (let index = 0; index < cells.length; index++) {
      if (cells[index] === undefined) continue;
      xml += `<c r="${this.#letters[index] ??= columnName(index)}${row}"${
        this.#cellXml(cells[index], columns[index], record)
      }`;
    }
    this.#layout.isFixed = true;
    this.#xml.text(`${xml}</row>`);
    if (++this.#rows === MEASURED_ROWS) this.#start();
    if (this.#rows >= MEASURED_ROWS && this.#xml.length >= CHUNK_BYTES) {
      this.#zip.write(this.#xml.take());
    }
  }

  end(): void {
    const zip = this.#zip;
    if (this.#rows < MEASURED_ROWS) this.#start();
    const { length } = this.#layout.columns;
    const corner = length > 0 ? { column: columnName(length - 1), row: this.#rows } : undefined;
    this.#xml.text(sheetEnd(corner));
    zip.write(this.#xml.take());
    zip.close();
    zip.add("xl/workbook.xml", workbookXml(this.tag.fields ? this.tag.name : "Records", corner));
    zip.add("xl/styles.xml", this.#styles.toXml());
    zip.end();
  }

  /** Writes all that comes before the first record. */
  #start(): void {
    const { columns } = this.#layout;
    if (columns.length > MAX_COLUMNS || columns.some(({ name }) => name.length > MAX_CELL_LENGTH)) {
      throw new PowerDataclassError(
        `Cannot write a workbook: a sheet holds at most ${MAX_COLUMNS} columns, with names of ${MAX_CELL_LENGTH} characters`,
      );
    }
    const widths = columns.map(({ name, index }) =>
      Math.min(
        MAX_WIDTH,
        Math.max(MIN_WIDTH, widthOf(name) + HEADER_MARGIN, (this.#widths[index] ?? 0) + 2),
      )
    );
    const header = columns.map(({ name, index }) =>
      `<c r="${columnName(index)}1" s="${HEADER_STYLE}"${textXml(name)}`
    );
    for (const [path, xml] of Object.entries(leadingParts())) this.#zip.add(path, xml);
    this.#zip.open(SHEET_PATH);
    this.#zip.write(
      new TextEncoder().encode(`${sheetStart(widths)}<row r="1">${header.join("")}</row>`),
    );
  }

  /** The rest of a cell's element, after its address. */
  #cellXml(value: unknown, column: OutputColumn, record: unknown): string {
    if (value === null) return this.#nullWord ? textXml(this.#nullWord) : "/>";
    if (typeof value === "boolean") return ` t="b"><v>${+value}</v></c>`;
    // With no model, only the record itself shows that a string was a `Date`.
    const isUndeclaredDate = this.tag === any && isDate((record as Dictionary)[column.key]);
    const number = isUndeclaredDate
      ? fromIsoText(`${value}`.slice(0, -1))
      : this.#converterOf(column.text)(value);
    const isMeasured = this.#rows < MEASURED_ROWS;
    if (number) {
      const { digits, format } = number;
      if (isMeasured) this.#widen(column, shownWidth(number));
      return `${format ? ` s="${this.#styles.of(format)}"` : ""}><v>${digits}</v></c>`;
    }
    const text = column.text.write(value, column.path);
    if (text.length > MAX_CELL_LENGTH) {
      refuseCell(column.path, `a workbook's cell holds at most ${MAX_CELL_LENGTH} characters`);
    }
    if (isMeasured) this.#widen(column, widthOf(text));
    // The Text format keeps it from turning into a number or a formula when it is edited.
    return (/^[-+=@\d]/.test(text) && text.length < 256 ? ` s="${this.#styles.of("@")}"` : "") +
      textXml(text);
  }

  #converterOf(text: CellText): ToNumberCell {
    return this.#converters.get(text) ??
      this.#converters.set(text, numberCellsOf(text.tag)).get(text)!;
  }

  #widen({ index }: OutputColumn, width: number): void {
    this.#widths[index] = Math.max(this.#widths[index] ?? 0, width);
  }
}

function textXml(text: string): string {
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : "";
  return ` t="inlineStr"><is><t${space}>${escapeXml(text)}</t></is></c>`;
}

/** A number that does not fit is shown as ###, so later rows get room for two more digits. */
function shownWidth({ digits, format }: NumberCell): number {
  if (!format) return Math.min(digits.length, 12);
  return /^[yh]/.test(format)
    ? format.length
    : Math.ceil(digits.length * 4 / 3) + format.replace(/[#0,."]/g, "").length + 2;
}

/** Capitals are a little wider than the digits that set the unit. */
function widthOf(text: string): number {
  const start = text.slice(0, MAX_WIDTH);
  return Math.ceil(displayWidth(start) + start.replace(/[^A-Zmw@]/g, "").length / 3);
}
