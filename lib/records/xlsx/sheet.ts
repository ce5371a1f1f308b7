// The rows of one sheet, with each cell as text and a type.

import { MAX_HELD_BYTES } from "../../limits.ts";
import { detach } from "../../text/slices.ts";
import { MAX_RECORD_BYTES } from "../record_size.ts";
import type { Row } from "../table/row.ts";
import { columnName, columnOf, MAX_COLUMNS, RichText, unescapeString } from "./cell_syntax.ts";
import { GENERAL, type NumberFormat } from "./number_formats.ts";
import { serialToClock, serialToDateTime } from "./serials.ts";
import { tooLargeToUnpack, type Workbook } from "./workbook.ts";
import { decodeXml, type XmlElement, type XmlHandler, XmlScanner } from "./xml.ts";
import { damaged, type ZipEntry } from "./zip_reader.ts";

/** `unset` is a cell that is in the file, but empty. `formula` is one that has no stored result. */
export type StoredType = NumberFormat["type"] | "text" | "boolean" | "error" | "formula" | "unset";

export interface SheetRow extends Row {
  /** It has a gap for each cell that is not in the file. */
  readonly types: (StoredType | undefined)[];
}

export function sheetRow(line: number, cells: string[], types: SheetRow["types"]): SheetRow {
  return {
    cells,
    types,
    line,
    lastLine: line,
    text: "",
    ending: "",
    quotedBlanks: undefined,
    issue: undefined,
  };
}

/**
 * A sheet is never held whole, so it may pass the limit, unless it is packed as no real data is.
 */
const MAX_PACKING_RATIO = 100;

/** A sheet's XML. */
export function textOfSheet({ zip }: Workbook, entry: ZipEntry): AsyncGenerator<string> {
  if (entry.size > Math.max(MAX_HELD_BYTES, entry.packedSize * MAX_PACKING_RATIO)) {
    throw tooLargeToUnpack(entry);
  }
  return decodeXml(zip.read(entry));
}

/** Gives each row that is in the file to `onRow`, and pauses after each chunk. */
export async function* scanSheet(
  workbook: Workbook,
  entry: ZipEntry,
  onRow: (row: SheetRow) => void,
  onZeroFormula?: (line: number) => void,
): AsyncGenerator<void> {
  const scanner = new XmlScanner(new SheetHandler(workbook, onRow, onZeroFormula));
  for await (const text of textOfSheet(workbook, entry)) yield scanner.push(text);
  scanner.end();
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** A time of day that is a year or more is a date that is shown without its day. */
const MAX_CLOCK_DAYS = 366;

class SheetHandler implements XmlHandler {
  wantsText = false;
  #isInData = false;
  #line = 0;
  #cells: string[] = [];
  #types: SheetRow["types"] = [];
  #rowLength = 0;

  // The current cell
  #column = -1;
  #typeCode: string | undefined;
  #style: string | undefined;
  #value: string | undefined;
  #hasFormula = false;
  #isInline = false;
  readonly #inline = new RichText();

  constructor(
    readonly workbook: Workbook,
    readonly onRow: (row: SheetRow) => void,
    readonly onZeroFormula?: (line: number) => void,
  ) {}

  open(name: string, element: XmlElement): void {
    if (!this.#isInData) this.#isInData = name === "sheetData";
    else if (name === "c") this.#openCell(element);
    else if (name === "v") {
      this.#value = "";
      this.#isInline = false;
      this.wantsText = true;
    } else if (name === "row") {
      const line = Number(element.attribute("r") ?? this.#line + 1);
      if (!Number.isSafeInteger(line) || line < 1 || line > MAX_LINE) {
        throw damaged("a row has no valid number");
      }
      [this.#line, this.#column, this.#rowLength, this.#cells, this.#types] = [line, -1, 0, [], []];
    } else if (name === "f") this.#hasFormula = true;
    else {
      this.#isInline ||= name === "is";
      this.#inline.open(name);
      this.wantsText = this.#isInline && this.#inline.wantsText;
    }
  }

  text(text: string): void {
    if ((this.#rowLength += text.length) > MAX_RECORD_BYTES) {
      throw damaged("it has a row that never ends");
    }
    if (this.#isInline) this.#inline.add(text);
    else this.#value += text;
  }

  close(name: string): void {
    this.wantsText = false;
    if (name === "v" || !this.#isInData) return;
    if (name === "c") this.#closeCell();
    else if (name === "row") this.onRow(sheetRow(this.#line, this.#cells, this.#types));
    else if (name === "sheetData") this.#isInData = false;
    else if (name === "is") [this.#value, this.#typeCode] = [this.#inline.take(), "is"];
    else this.#inline.close(name);
  }

  #openCell(element: XmlElement): void {
    const address = element.attribute("r");
    this.#column = address ? columnOf(address) : this.#column + 1;
    if (!(this.#column >= 0 && this.#column < MAX_COLUMNS)) {
      throw damaged(`a cell in row ${this.#line} has no valid address`);
    }
    this.#typeCode = element.attribute("t");
    this.#style = element.attribute("s");
    this.#value = undefined;
    this.#hasFormula = this.#isInline = false;
  }

  #closeCell(): void {
    const [code, value] = [this.#typeCode, this.#value];
    if (code === "is") return this.#set("text", value!);
    if (value !== undefined && (code === "str" || code === "inlineStr")) {
      return this.#set("text", detach(unescapeString(value)));
    }
    const stored = value?.trim();
    if (!stored) {
      if (this.#hasFormula) this.#set("formula", "=");
      else if (this.workbook.isOurs) this.#set("unset", "");
    } else if (code === undefined || code === "n") this.#setNumber(stored);
    else if (code === "s") {
      this.#set("text", this.workbook.strings[+stored] ?? this.#refuse("a string that is missing"));
    } else if (code === "b") {
      this.#set("boolean", BOOLEANS.get(stored) ?? this.#refuse("no valid boolean"));
    } else if (code === "e") this.#set("error", stored);
    else if (code === "d") this.#setIsoDate(detach(stored));
    else this.#refuse("a type that is not known");
  }

  #setNumber(stored: string): void {
    if (!NUMBER.test(stored)) return this.#set("error", detach(stored));
    if (this.#hasFormula && stored === "0") this.onZeroFormula?.(this.#line);
    const { type, width } = this.#format;
    if (type === "number" || type === "percent") return this.#set(type, stored);
    if (type === "padded") {
      return /^\d+$/.test(stored)
        ? this.#set(type, stored.padStart(width!, "0"))
        : this.#set("number", stored);
    }
    const serial = Number(stored);
    const { is1904 } = this.workbook;
    const isClock = type === "time"
      ? Math.abs(serial) < MAX_CLOCK_DAYS
      : type === "dateTime" && !is1904 && serial >= 0 && serial < 1;
    if (isClock || type === "duration" && Math.abs(serial) < 1e7) {
      return this.#set("time", serialToClock(serial));
    }
    const text = serialToDateTime(serial, is1904);
    if (text === undefined) return this.#set("error", stored);
    this.#setDateTime(text);
  }

  #setIsoDate(stored: string): void {
    // Some producers end each date with a Z, although a workbook has no time zone.
    const text = stored.replace(/^T|(?:\.0+)?Z?$/g, "");
    if (/^\d{4}-\d\d-\d\dT/.test(text)) this.#setDateTime(text);
    else this.#set(/^\d{4}-/.test(text) ? "day" : "time", text);
  }

  /** A time is kept even where the format hides it. */
  #setDateTime(text: string): void {
    const isDay = this.#format.type === "day" && text.endsWith(MIDNIGHT);
    this.#set(isDay ? "day" : "dateTime", isDay ? text.slice(0, 10) : text);
  }

  get #format(): NumberFormat {
    return this.workbook.formats[this.#style ? +this.#style : 0] ?? GENERAL;
  }

  #set(type: StoredType, text: string): void {
    const [cells, column] = [this.#cells, this.#column];
    while (cells.length < column) cells.push("");
    cells[column] = text;
    this.#types[column] = type;
  }

  #refuse(what: string): never {
    throw damaged(`the cell ${columnName(this.#column)}${this.#line} has ${what}`);
  }
}

export const MIDNIGHT = "T00:00:00";
/** Excel stops at 1,048,576 rows, but other producers go on. */
const MAX_LINE = 1 << 24;
const BOOLEANS = new Map([["1", "TRUE"], ["true", "TRUE"], ["0", "FALSE"], ["false", "FALSE"]]);
