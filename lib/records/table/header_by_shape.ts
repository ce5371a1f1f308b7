// Finds a table's header from its looks alone, where no model's names can.

import { suggest } from "../../errors.ts";
import type { Advice } from "../events.ts";
import { countFilled, filledWidth, isValue, typeOfCell, typesOfColumns } from "./cell_types.ts";
import type { Row } from "./row.ts";

/** The first non-empty rows of a table, as one delimiter divides them. */
export interface Sample {
  readonly delimiter: string;
  /** The last of the `#` lines that stand above `rows`. */
  readonly comment: Row | undefined;
  readonly rows: readonly Row[];
}

export interface HeaderGuess {
  readonly row: Row;
  /** Set if the table could as well be read another way. */
  readonly doubt?: Advice;
}

/** The width of the rows that hold the most cells. A long preamble of short rows does not win. */
export function usualWidth(rows: readonly Row[]): number {
  const totals = new Map<number, number>();
  for (const { cells } of rows) {
    totals.set(cells.length, (totals.get(cells.length) ?? 0) + Math.max(countFilled(cells), 1));
  }
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}

export function guessHeader({ comment, rows }: Sample): HeaderGuess | undefined {
  if (rows.length === 0) return comment && { row: comment };
  const width = usualWidth(rows);
  const widths = rows.filter(({ cells }) => cells.length === width).map(({ cells }) =>
    filledWidth(cells)
  );
  const filled = widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.75)];
  // A title is narrower than the table, however many blank cells follow it.
  const isTitle = ({ cells }: Row) =>
    filledWidth(cells) < filled || countFilled(cells) * 2 < filled;
  const isSparseRecord = (row: Row, index: number) =>
    row.cells.length === width && compareWithColumns(row, rows.slice(index + 1)).values > 1;
  const index = Math.max(
    0,
    rows.findIndex((row, index) => !isTitle(row) || isSparseRecord(row, index)),
  );
  const [titles, row, below] = [rows.slice(0, index), rows[index], rows.slice(index + 1)];
  const { names, values } = compareWithColumns(row, below);
  const isData = values > 0 && values >= names || names === 0 && recursBelow(row, below);

  const isCommentAsWide = index === 0 && comment?.cells.length === width;
  if (isCommentAsWide && (names === 0 || isData) && !/^#+ /.test(comment.text)) {
    if (width > 1 || isData) return { row: comment };
  }
  const doubt = (problem: string, ...suggestions: Advice["suggestions"] & object) => ({
    row: isData ? rows[0] : row,
    doubt: {
      line: row.line,
      problem: `cannot tell which row is the header: ${problem}`,
      suggestions,
    },
  });
  const sharesNames = ({ cells }: Row) => {
    const shared = cells.filter((cell) => typeOfCell(cell) === "text" && row.cells.includes(cell));
    return shared.length > 1 && shared.length * 2 > countFilled(cells);
  };
  const earlier = titles.slice(0, -1).find(sharesNames);
  if (earlier && !isData) {
    return doubt(
      `line ${earlier.line} starts another table, with other columns; split the file, or name a model`,
    );
  }
  const ifHeader = ({ line }: Row) => suggest(`if line ${line} is the header`, "header", line);

  const isOneColumn = rows[0].cells.length === 1 &&
    rows.every(({ text }) => text && !text.includes(","));
  const ifFirst = isOneColumn
    ? suggest("if each line is one cell", "delimiter", ",")
    : ifHeader(rows[0]);
  const better = findBetterRow(
    row,
    below,
    isData || row.cells.some((cell) => isValue(typeOfCell(cell))),
  );
  if (better) {
    return doubt(`line ${better.line} fits better than this one`, ifHeader(better), ifHeader(row));
  }
  if (isData) {
    const above = isCommentAsWide
      ? comment
      : titles.findLast(({ cells }) =>
        cells.length >= width - 1 && cells.length > 1 && countFilled(cells) > 1
      );
    const ifNone = suggest("if there is no header", "header", false);
    const choices = above?.cells.length === width
      ? [ifHeader(above), ifNone]
      : [ifNone, ifHeader(row)];
    return doubt(
      "this one reads as data",
      ...isOneColumn && values === 0 ? [ifFirst] : [],
      ...choices,
    );
  }
  // With only text to go by, the rows above may be a header and data that have fewer delimiters.
  const standsApart = titles.length === 0 || row.line > titles.at(-1)!.lastLine + 1 ||
    titles.every(({ cells }) => cells.length === width);
  const isProse = row.cells.slice(1).every((cell) => cell.startsWith(" "));
  if (names > 0 || standsApart || below.length > titles.length && !isProse) return { row };
  return doubt("the rows above this one are narrower", ifFirst, ifHeader(row));
}

/**
 * How many of a row's cells stand out from a column of values below them, and how many blend in.
 */
function compareWithColumns(row: Row, below: readonly Row[]): { names: number; values: number } {
  const rows = below.map(({ cells }) => cells);
  const columns = typesOfColumns(rows.length > 0 ? rows : [row.cells]);
  const years = row.cells.filter(isYear).map(Number);
  const isRun = years.length > 1 &&
    years.slice(1).every((year, index) =>
      year !== years[index] && year > years[index] === years[1] > years[0]
    );
  const counts = { names: 0, values: 0 };
  row.cells.forEach((cell, column) => {
    const type = typeOfCell(cell);
    if (type === "blank" || !isValue(columns[column] ?? "blank")) return;
    const isPeriod = isRun && isYear(cell) && !rows.every((cells) => isYear(cells[column] ?? ""));
    counts[type !== columns[column] || isPeriod ? "names" : "values"]++;
  });
  return counts;
}

function isYear(cell: string): boolean {
  return /^\s*(?:1[7-9]|2[01])\d\d\s*$/.test(cell);
}

function isCopy({ cells }: Row, other: Row): boolean {
  return cells.length === other.cells.length &&
    cells.every((cell, index) => cell === other.cells[index]);
}

/**
 * Whether one of a row's cells is met again in its column, other than in a copy of the whole row.
 */
function recursBelow(row: Row, below: readonly Row[]): boolean {
  const others = below.filter((other) => !isCopy(row, other));
  return row.cells.some((cell, column) =>
    typeOfCell(cell) !== "blank" && others.some((other) => other.cells[column] === cell)
  );
}

/** Finds a likelier header below `row`, if `row` looks odd or belongs to a preamble. */
function findBetterRow(row: Row, below: readonly Row[], isOdd: boolean): Row | undefined {
  const isApart = (later: Row) =>
    later.line > (below[below.indexOf(later) - 1] ?? row).lastLine + 1;
  const isWider = ({ cells }: Row) =>
    filledWidth(cells) > row.cells.length || countFilled(cells) > countFilled(row.cells) + 1;
  const candidates = below.slice(0, 30).filter((later, index) => {
    const names = later.cells.slice(0, filledWidth(later.cells));
    const areNames = new Set(names).size === names.length && !isCopy(row, later) &&
      names.length >= countFilled(row.cells) && names.every((name) => typeOfCell(name) === "text");
    const rest = below.slice(index + 1).filter(({ cells }) => cells.length >= names.length);
    return areNames && rest.length > 0 && compareWithColumns(later, rest).names > 0;
  });
  return candidates.find(isApart) ?? candidates.find(isWider) ??
    (isOdd ? candidates[0] : undefined);
}
