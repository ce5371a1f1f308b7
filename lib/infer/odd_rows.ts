// Rows that are likely no records: a second header, a total, a note. They are pointed out, never dropped.

import { suggest } from "../errors.ts";
import type { Advice, Cell } from "../records/events.ts";
import {
  countFilled,
  isValue,
  trimCell,
  typeOfCell,
  typesOfColumns,
} from "../records/table/cell_types.ts";

export interface SampledRow {
  readonly cells: readonly Cell[];
  readonly line: number;
  readonly isRejected: boolean;
}

export interface OddRows extends Advice {
  readonly line: number;
  readonly lastLine: number;
  readonly count: number;
  /** Whether the signs are strong enough to advise leaving them out. */
  readonly isLikely: boolean;
}

const TOTAL =
  /^\s*(?:(?:grand|sub|transactions?)[ -]?)?(?:total[es]?|totaal|sum|summe|somme|gesamt(?:summe)?|итого|合計|合计|总计)(?:\s*(?::|$)|(?<=[計计]))/i;

export function isTotal(cells: readonly Cell[]): boolean {
  const label = cells.map(trimCell).find(Boolean);
  return !!label && label.length < 40 && TOTAL.test(label);
}

/** The first rows, if they hold labels, units or a title where the rest have values. */
export function findLeadingRows(rows: readonly SampledRow[], skipped: number): OddRows | undefined {
  let count = 0;
  let isLikely = true;
  for (; count < rows.length - 1 && count < 10; count++) {
    const below = rows.slice(count + 1).map(({ cells }) => cells);
    const { cells } = rows[count];
    const types = cells.map(typeOfCell);
    if (isNote(rows[count], below) && (rows[count].isRejected || !types.some(isValue))) continue;
    const labels = typesOfColumns(below).flatMap((type, column) =>
      isValue(type) && types[column] === "text" ? [trimCell(cells[column])] : []
    );
    if (labels.length === 0 || types.some(isValue)) break;
    // One word in a column of numbers may just be a bad value.
    isLikely &&= labels.length > 1 || /^[[(°%]|\?$/.test(labels[0]);
  }
  if (count === 0) return undefined;
  return {
    line: rows[0].line,
    lastLine: rows[count - 1].line,
    count,
    isLikely,
    problem: `${describe(rows.slice(0, count))} like a second header, units or a title`,
    suggestions: [suggest(purposeOf(count), "skipRows", skipped + count)],
  };
}

/** The last rows, if they are totals or notes. `others` are some of the rows above them. */
export function findTrailingRows(
  rows: readonly SampledRow[],
  others: readonly SampledRow[],
  skipped: number,
): OddRows | undefined {
  const all = [...others, ...rows];
  const isOdd = (row: SampledRow, index: number) => {
    const above = all.slice(0, Math.min(index, Math.max(1, all.length >> 1))).map(({ cells }) =>
      cells
    );
    return index > 0 && (isTotal(row.cells) || isNote(row, above) || lacksItsLabel(row, above));
  };
  const count = Math.min(
    all.length - 1 - all.findLastIndex((row, index) => !isOdd(row, index)),
    rows.length,
  );
  if (count === 0) return undefined;
  const odd = all.slice(-count);
  return {
    line: odd[0].line,
    lastLine: odd[count - 1].line,
    count,
    isLikely: odd.every(({ cells, isRejected }) =>
      isRejected || isTotal(cells) || !cells.map(typeOfCell).some(isValue)
    ),
    problem: `${describe(odd)} like a total or a note`,
    suggestions: [suggest(purposeOf(count), "skipFooter", skipped + count)],
  };
}

/** The odd rows of each input. A skip applies to every input, so it is suggested only if all need it. */
export function agreedOddRows<Odd extends OddRows>(inputs: readonly (readonly Odd[])[]): Odd[] {
  const skipOf = ({ suggestions }: Odd) => `${suggestions?.[0].option} ${suggestions?.[0].values}`;
  return inputs.flat().map((odd) =>
    inputs.every((others) => others.some((other) => skipOf(other) === skipOf(odd)))
      ? odd
      : { ...odd, suggestions: undefined }
  );
}

/** Whether a row fills far fewer cells than any of `others`, and starts with words. */
function isNote({ cells, isRejected }: SampledRow, others: readonly (readonly Cell[])[]): boolean {
  const counts = others.map(countFilled).sort((a, b) => a - b);
  const [filled, usual] = [countFilled(cells), counts[counts.length >> 1]];
  const first = cells.map(trimCell).find(Boolean) ?? "";
  if (filled * 2 > usual || isValue(typeOfCell(first))) return false;
  // In a narrow table, a record may have only its first cell.
  return isRejected || /:|^\s*[*#©]|\S\s+\S+\s+\S+\s+\S/.test(first) ||
    usual > 3 && filled < counts[counts.length >> 3];
}

/** A row of numbers alone, where every other row has a first cell, is a total with no label. */
function lacksItsLabel({ cells }: SampledRow, others: readonly (readonly Cell[])[]): boolean {
  return !trimCell(cells[0]) && others.length > 1 && others.every(([first]) => trimCell(first)) &&
    cells.every((cell) => ["blank", "number"].includes(typeOfCell(cell)));
}

function describe(rows: readonly SampledRow[]): string {
  const [first, last] = [rows[0].line, rows.at(-1)!.line];
  return rows.length === 1
    ? `line ${first} looks`
    : `lines ${first} ${rows.length === 2 ? "and" : "to"} ${last} look`;
}

function purposeOf(count: number): string {
  return `to leave ${count === 1 ? "it" : "them"} out`;
}
