// Finds the delimiter of a table, and the row that names its columns.

import type { KnowsName } from "../../records/format.ts";
import { cellReader } from "./cells.ts";
import { RowSplitter } from "./row_splitter.ts";

export interface Header {
  readonly delimiter: string;
  /** The line that it starts on. The rows above are titles. */
  readonly line: number;
}

interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** How many lines are enough to judge by. */
const SAMPLE_LINES = 60;

/** It gives `undefined` while more text could change the answer. */
export function findHeader(
  head: string,
  isAll: boolean,
  delimiters: string[],
  knows?: KnowsName,
): Header | undefined {
  const tables = delimiters.map((delimiter) => ({
    delimiter,
    rows: sampleRows(head, isAll, delimiter),
  }));
  const isEnough = isAll || tables.some(({ rows }) => rows.length === SAMPLE_LINES);
  const named = tables.flatMap(({ delimiter, rows }) =>
    rows.map(({ cells, line }) => ({
      delimiter,
      line,
      width: cells.length,
      known: knows ? cells.filter(knows).length : 0,
    }))
  ).sort((a, b) => b.known - a.known || a.line - b.line || b.width - a.width)[0];
  // One known name could be a title, or a value, unless it stands in the first row.
  if (
    named?.known > 1 ||
    isEnough && named?.known === 1 && named.line === 1 && knowsWhole(named, tables)
  ) return named;
  if (!isEnough) return undefined;
  const [{ delimiter, rows, width }] = tables.map((table) => ({
    ...table,
    ...commonestWidth(table.rows),
  }))
    .sort((a, b) => b.count - a.count || b.width - a.width);
  return {
    delimiter: width > 1 || delimiters.length === 1 ? delimiter : ",",
    line: headerAmong(rows, width)?.line ?? 1,
  };
}

/** Whether the first row is a header of one column, or is as wide as the rows below. */
function knowsWhole(
  { delimiter, width }: { delimiter: string; width: number },
  tables: { delimiter: string; rows: Row[] }[],
): boolean {
  const { rows } = tables.find((table) => table.delimiter === delimiter)!;
  return width > 1 || rows.every(({ cells }) => cells.length === 1);
}

function sampleRows(head: string, isAll: boolean, delimiter: string): Row[] {
  const rows: Row[] = [];
  const cellsOf = cellReader(delimiter);
  const record = (text: string, line: number) => {
    const cells = rows.length < SAMPLE_LINES ? cellsOf(text) : [];
    if (filledWidth(cells) > 0) rows.push({ cells, line });
  };
  const splitter = new RowSplitter({ record, refuse() {}, more() {} }, Infinity, delimiter);
  splitter.push(head);
  if (isAll) splitter.end();
  return rows;
}

/** The width above one that most rows have, and how many do. Of two, the first seen wins. */
function commonestWidth(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells: { length } } of rows) {
    if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  }
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  return { width, count };
}

function headerAmong(rows: Row[], width: number): Row | undefined {
  const full = Math.max(
    ...rows.filter(({ cells }) => cells.length === width).map(({ cells }) => filledWidth(cells)),
  );
  const isTitle = ({ cells, line }: Row, index: number) => {
    const filled = filledWidth(cells);
    if (cells[0].startsWith("#") && cells.length !== width) return true;
    const standsApart = rows[index + 1]?.line > line + 1 || cells.some(isValue);
    return filled < full &&
      (filled === 1 || cells.length !== width && (filled * 2 <= full || standsApart) ||
        filled * 3 <= full);
  };
  const header = rows.find((row, index) => !isTitle(row, index));
  // With a value where the first name should be, the narrow row above it is the likelier header.
  return header && !isValue(header.cells[0]) ? header : rows[0];
}

function isValue(cell: string): boolean {
  return /^\s*-?\d[\d.,:/ -]*$/.test(cell);
}

/** The width of a row without the blank cells at its end. */
function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}
