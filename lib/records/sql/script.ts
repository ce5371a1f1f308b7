// A script that creates a table and loads records into it, in the dialect of one database.

import { BareNumber } from "../../core/encoder.ts";
import { alternativesOf, type TagBody, type ValueType } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { writeExactly } from "../../json/write.ts";
import { quote, shorten } from "../../text/quote.ts";
import { ByteBuffer, Mark } from "../byte_buffer.ts";
import { refuseCell } from "../table/cell_text.ts";
import { TableLayout } from "../table/layout.ts";
import type { WriteOptions } from "../types.ts";
import type { RecordWriter } from "../writer.ts";

/** `zoned` is a day and a time with an offset. `number` is any number, where no tag says which. */
export type ColumnType = ValueType | "zoned" | "number" | "json";

export interface SqlDialect {
  readonly name: string;
  readonly types: Readonly<Record<ColumnType, string>>;
  /** What comes before `CREATE TABLE`. */
  readonly preamble: string;
  /** Why the database would alter or refuse a name, if it would. */
  whyBadName(name: string, others: readonly string[]): string | undefined;
  readonly nullLiteral: string;
  /** A value as the script spells it. `text` is a string itself, or else the value's JSON. */
  literal(text: string, type: ColumnType, refuse: (why: string) => never): string;
  /** What surrounds text that needs no escape. */
  readonly quote: string;
  /** What comes before the values of the row numbered `index` from 0. */
  rowStart(index: number, target: string): string;
  readonly separator: string;
  readonly rowEnd: string;
  /** What follows the last of `count` rows. */
  ending(count: number): string;
}

/**
 * A column whose type shows only in its values waits for one, but for no more than this many rows.
 */
const MAX_WAITING_ROWS = 1000;

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const ISO_TEXT = /^[-+\d:.TZ]+$/;

const SPELLINGS: Partial<Record<ColumnType, RegExp>> = {
  boolean: /^(?:true|false)$/,
  integer: /^-?\d+$/,
  bigint: /^-?\d+$/,
  float: NUMBER,
  decimal: NUMBER,
  day: ISO_TEXT,
  time: ISO_TEXT,
  dateTime: ISO_TEXT,
  zoned: ISO_TEXT,
  instant: ISO_TEXT,
  bytes: /^[\w+/]*=*$/,
};

/** The ASCII characters that some dialect escapes. */
const ESCAPED = Uint8Array.from(
  { length: 128 },
  (_, code) => /[\p{Cc}'\\]/u.test(String.fromCharCode(code)) ? Mark.anywhere : 0,
);

interface SqlColumn {
  readonly name: string;
  readonly isRequired: boolean;
  /** The column's type, unless its values show another. */
  type: ColumnType;
  isSettled: boolean;
  readonly isUntyped: boolean;
}

export class ScriptWriter implements RecordWriter {
  readonly #layout: TableLayout;
  readonly #table: string;
  readonly #columns: SqlColumn[] = [];
  #waiting: string[][] | undefined = [];
  /** The table and its columns, as `INSERT` and `COPY` name them. */
  #target = "";
  #count = 0;

  constructor(
    readonly dialect: SqlDialect,
    tag: TagBody,
    options: WriteOptions,
    readonly bytes = new ByteBuffer(),
  ) {
    this.#layout = new TableLayout(tag, { names: options.names }, { hasNulls: true, isFlat: true });
    this.#table = options.table ?? (tag.fields ? tag.name : "records");
    this.#checkName("table", this.#table, []);
    this.#addColumns();
  }

  get createTable(): string {
    const lines = this.#columns.map(({ name, type, isRequired }) =>
      `  ${quoteName(name)} ${this.dialect.types[type]}${isRequired ? " NOT NULL" : ""}`
    );
    return `CREATE TABLE IF NOT EXISTS ${quoteName(this.#table)} (\n${lines.join(",\n")}\n);\n`;
  }

  write(record: unknown): void {
    const cells = this.#layout.cellsOf(record);
    if (cells.length === 0) refuseCell([], "it has no keys to name the columns");
    if (!this.#layout.isFixed) this.#addColumns();
    if (!this.#waiting) return this.#writeCells(cells);
    const literals = cells.map((value, index) => this.#literalOf(value, this.#columns[index]));
    this.#layout.isFixed = true;
    const isReady = this.#waiting.push(literals) === MAX_WAITING_ROWS ||
      this.#columns.every(({ isSettled }) => isSettled);
    if (isReady) this.#start();
  }

  end(): void {
    if (this.#columns.length === 0) return;
    if (this.#waiting) this.#start();
    this.bytes.text(`${this.dialect.ending(this.#count)}COMMIT;\n`);
  }

  #start(): void {
    this.bytes.text(`${this.dialect.preamble}BEGIN;\n${this.createTable}`);
    this.#target = `${quoteName(this.#table)} (${
      this.#columns.map(({ name }) => quoteName(name)).join(", ")
    })`;
    for (const column of this.#columns) column.isSettled = true;
    const { dialect } = this;
    for (const literals of this.#waiting!) {
      const start = dialect.rowStart(this.#count++, this.#target);
      this.bytes.text(start + literals.join(dialect.separator) + dialect.rowEnd);
    }
    this.#waiting = undefined;
  }

  #writeCells(cells: readonly unknown[]): void {
    const { bytes, dialect } = this;
    const start = bytes.length;
    try {
      bytes.text(dialect.rowStart(this.#count, this.#target));
      for (let index = 0; index < cells.length; index++) {
        const [value, column] = [cells[index], this.#columns[index]];
        if (index > 0) bytes.text(dialect.separator);
        if (!this.#writeBare(value, column.type)) bytes.text(this.#literalOf(value, column));
      }
    } catch (error) {
      bytes.length = start;
      throw error;
    }
    bytes.text(dialect.rowEnd);
    this.#count++;
  }

  /** Writes what `#literalOf` would give, if that is plainly the value itself. */
  #writeBare(value: unknown, type: ColumnType): boolean {
    const { bytes, dialect: { quote } } = this;
    if (typeof value === "number") {
      const isBare = type === "integer"
        ? Number.isSafeInteger(value)
        : type === "float" && Math.abs(value) < 1e9 && Math.round(value * 1e4) / 1e4 === value;
      return isBare && bytes.primitive(value);
    }
    if (type !== "text" || typeof value !== "string") return false;
    const start = bytes.length;
    bytes.text(quote);
    const isBare = bytes.bareText(value, ESCAPED);
    if (isBare) bytes.text(quote);
    else bytes.length = start;
    return isBare;
  }

  #addColumns(): void {
    for (const column of this.#layout.columns.slice(this.#columns.length)) {
      this.#checkName("column", column.name, this.#columns.map(({ name }) => name));
      const tags = this.#layout.tagsOf(column);
      const declared = tags.filter((tag) => tag !== undefined);
      const isUntyped = declared.length === 0;
      const type = isUntyped ? "text" : commonType(declared.flatMap(alternativesOf));
      const isRequired = !isUntyped &&
        tags.every((tag) => tag && !tag.holds(null) && !tag.holds(undefined));
      // An offset needs another type only in some databases.
      const isOpen = isUntyped ||
        type === "dateTime" && this.dialect.types.zoned !== this.dialect.types.dateTime;
      this.#columns.push({ name: column.name, type, isRequired, isUntyped, isSettled: !isOpen });
    }
  }

  #checkName(noun: string, name: string, others: readonly string[]): void {
    const problem = !name.isWellFormed() || /[\0\r]/.test(name)
      ? "it has a character that a script cannot hold"
      : this.dialect.whyBadName(name, others);
    if (!problem) return;
    throw new DefinitionError(
      `Cannot write the ${noun} name ${
        quote(shorten(name, 100))
      } for ${this.dialect.name}: ${problem}; choose another`,
    );
  }

  #literalOf(value: unknown, column: SqlColumn): string {
    if (value === null || value === undefined) return this.dialect.nullLiteral;
    const refuse = (why: string) => refuseCell([column.name], `${this.dialect.name} ${why}`);
    const type = column.isUntyped
      ? typeOfValue(value)
      : column.type === "dateTime" || column.type === "zoned"
      ? typeOfDateTime(`${value}`)
      : column.type;
    if (!column.isSettled) [column.type, column.isSettled] = [type, true];
    const { types } = this.dialect;
    if (
      type !== column.type && column.type !== "json" &&
      (column.isUntyped || types[type] !== types[column.type])
    ) {
      refuse(
        column.isUntyped
          ? `has ${types[column.type]} in this column, as the first values were; use a model`
          : "cannot hold times with and without an offset in one column; use t.date or t.str",
      );
    }
    const text = typeof value === "string" && column.type !== "json"
      ? value
      : typeof value === "number" || typeof value === "boolean"
      ? `${value}`
      : writeExactly(value);
    if (column.type === "text" && (text.includes("\0") || !text.isWellFormed())) {
      refuse("cannot hold a NUL character, or half of a surrogate pair, in text");
    }
    // Assignment can put anything in a field, and only text is quoted.
    if (SPELLINGS[column.type]?.test(text) === false) {
      refuse(`has ${types[column.type]} in this column, and the value is none`);
    }
    return this.dialect.literal(text, column.type, refuse);
  }
}

function commonType(tags: readonly TagBody[]): ColumnType {
  const types = new Set(tags.map(({ valueType }) => valueType));
  if (types.size === 2 && types.has("integer") && types.has("float")) return "float";
  return types.size === 1 && [...types][0] || "json";
}

function typeOfValue(value: unknown): ColumnType {
  if (typeof value === "number" || value instanceof BareNumber) return "number";
  return typeof value === "string" ? "text" : typeof value === "boolean" ? "boolean" : "json";
}

function typeOfDateTime(text: string): ColumnType {
  return /(?:Z|[-+]\d\d:\d\d)$/.test(text) ? "zoned" : "dateTime";
}

function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function base64ToHex(text: string): string {
  return Array.from(atob(text), (char) => char.charCodeAt(0).toString(16).padStart(2, "0")).join(
    "",
  );
}
