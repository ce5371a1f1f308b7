import { type Issue, type Path, withDetails } from "../../errors.ts";
import { numeralsOf } from "../../notation/locale.ts";
import { cellQuoter, type QuoteCell } from "../csv/quoting.ts";
import type { Cell, ParseResult, ReadJob } from "../events.ts";
import { BoundTable } from "../table/bound_table.ts";
import type { Row } from "../table/row.ts";
import { columnName } from "./cell_syntax.ts";
import { CellError, cellReader, type ReadCell } from "./cell_values.ts";
import type { SheetRow } from "./sheet.ts";

/** The rows of a sheet under one header. */
export class SheetTable extends BoundTable {
  readonly #readers: ReadCell[];
  /** For each column, the paths that its issues start with. */
  readonly #paths: (readonly string[])[][];
  /** The value of a cell that the file leaves out. */
  readonly #absent: Cell;
  readonly #quote: QuoteCell;

  constructor(
    job: ReadJob,
    sheet: string,
    isOurs: boolean,
    names: readonly string[],
    hasHeader: boolean,
  ) {
    const { columns, castOptions: { nullWords = [], unknownKeys } } = job.parser;
    const quote = cellQuoter(",", "double", names.length);
    const nulls = isOurs || nullWords.includes("") ? "blank" : undefined;
    super(job, {
      names,
      nulls,
      headerText: hasHeader ? `${names.map(quote).join()}\n` : "",
      placeOf: (line, path) => {
        const column = this.#columnAt(path);
        const prefix = /^[\p{L}_][\p{L}\d_.]*$/u.test(sheet)
          ? sheet
          : `'${sheet.replaceAll("'", "''")}'`;
        return `${prefix}!${column === -1 ? "" : columnName(column)}${line}`;
      },
    });
    const targets = names.map((name) => columns?.targetsOf(name) ?? []);
    this.#paths = targets.map((all, index) => [...all.map(({ path }) => path), [names[index]]]);
    this.#readers = targets.map((all) =>
      all.length === 0 && columns && unknownKeys === "ignore"
        ? (text) => text
        : cellReader(all.map(({ tag }) => tag), nullWords)
    );
    this.#absent = isOurs ? undefined : nulls ? null : "";
    this.#quote = quote;
  }

  override read(row: Row): void {
    super.read(padRow(row, this.table.names.length));
  }

  protected parseRow(row: Row): ParseResult {
    const cells = this.#valuesOf(row as SheetRow);
    if (!cells.some(isCellError)) return this.parse(cells as Cell[]);
    const own = cells.flatMap((cell, column) => {
      if (!isCellError(cell)) return [];
      return withDetails(
        { path: this.#paths[column][0], code: "type", message: cell.problem },
        cell.hint,
      );
    });
    const input = cells.map((cell, column) => isCellError(cell) ? row.cells[column] : cell);
    const result = this.parse(input);
    const others = result.issues?.filter(({ path }) => !isCellError(cells[this.#columnAt(path)])) ??
      [];
    return { issues: [...own, ...others], input: result.issues ? result.input : result.value };
  }

  /** A rejected row is given as CSV that the same model reads as it read the cells. */
  protected override reject(row: Row, issues: readonly Issue[], input: unknown): void {
    const { locale } = this.job.parser.castOptions;
    const point = locale && locale !== "none" ? String.fromCharCode(numeralsOf(locale).point) : ".";
    const values = this.#valuesOf(row as SheetRow);
    const text = row.cells.map((stored, column) => {
      const value = isCellError(values[column]) ? stored : values[column] ?? stored;
      const isNumber = typeof value === "number" ||
        isCellError(values[column]) && (row as SheetRow).types[column] === "number";
      if (value === "" && values[column] === "" && this.table.nulls) return '""';
      return this.#quote(isNumber ? `${value}`.replace(".", point) : `${value}`);
    }).join();
    super.reject({ ...row, text }, issues, input);
  }

  #valuesOf({ cells, types }: SheetRow): (Cell | CellError)[] {
    const readers = this.#readers;
    const values = new Array<Cell | CellError>(readers.length);
    for (let column = 0; column < readers.length; column++) {
      const type = types[column];
      values[column] = type === "text"
        ? cells[column]
        : type
        ? readers[column](cells[column], type)
        : this.#absent;
    }
    return values;
  }

  #columnAt(path: Path): number {
    return this.#paths.findIndex((starts) =>
      starts.some((start) => start.every((key, index) => key === `${path[index]}`))
    );
  }
}

function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell instanceof CellError;
}

/** A sheet leaves out the empty cells at the end of a row, which a table must have. */
export function padRow<Padded extends Row>(row: Padded, width: number): Padded {
  while (row.cells.length < width) row.cells.push("");
  return row;
}
