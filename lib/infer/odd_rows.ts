// Rows that are likely no records: a second header, a total, a note. They are pointed out, never
// dropped.

import { foldName } from "../dataclass/cast/form_names.ts";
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
  /** Whether the row follows an empty line, or a line that is not a row. */
  readonly isAfterGap: boolean;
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

const PROSE = /:|^\s*[*#©]|\S\s+\S+\s+\S+\s+\S/;

function firstFilled(cells: readonly Cell[]): string {
  return trimCell(cells.find((cell) => trimCell(cell) !== ""));
}

export function isTotal(cells: readonly Cell[]): boolean {
  const label = firstFilled(cells);
  return label.length < 40 && TOTAL.test(label);
}

/** The first rows, if they hold labels, units or a title where the rest have values. */
export function findLeadingRows(rows: readonly SampledRow[], skipped: number): OddRows | undefined {
  let count = 0;
  let isLikely = true;
  for (; count < rows.length - 1 && count < 10; count++) {
    const below = rows.slice(count + 1).map(({ cells }) => cells);
    const { cells } = rows[count];
    const types = cells.map(typeOfCell);
    // A row with no figures is a title only if it also lacks the names and codes that records have.
    const isTitle = !types.some(isValue) &&
      (countFilled(cells) === 1 || /:|^[*#]/.test(firstFilled(cells)));
    if (isNote(rows[count], below) && (rows[count].isRejected || isTitle)) continue;
    const labels = typesOfColumns(below).flatMap((type, column) =>
      isValue(type) && types[column] === "text" ? [trimCell(cells[column])] : []
    );
    // Agencies put a series' id or its unit above its figures, with a label where the dates are.
    const isLabelled = labels[0] === trimCell(cells[0]) &&
      countFilled(cells) < countFilled(below.at(-1)!) &&
      below.slice(below.length >> 1).every(([first]) => isValue(typeOfCell(first)));
    const hasFigure = cells.some((cell, column) =>
      isValue(types[column]) && !(isLabelled && /^(?:0\d+|\d{7,})$/.test(trimCell(cell)))
    );
    if (labels.length === 0 || hasFigure) break;
    // One word in a column of numbers may just be a bad value.
    isLikely &&= isLabelled || labels.length > 1 || /^[[(°%]|\?$/.test(labels[0]);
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
  const isOdd = (index: number) => {
    const [row, above] = [all[index], topOf(all, index)];
    const isNoteLike = isNote(row, above) &&
      (row.isRejected || row.isAfterGap ||
        countFilled(row.cells) === 1 && PROSE.test(firstFilled(row.cells)) ||
        /:|^[*#©]/.test(firstFilled(row.cells)));
    return isTotal(row.cells) || isNoteLike || lacksItsLabel(row, above);
  };
  // Numbered footnotes look like records that are merely bad, but they follow a note or a gap.
  const isUnlike = (index: number) =>
    all[index].isRejected || hasTextAmongValues(all[index].cells, topOf(all, index));
  let start = all.length;
  while (start > Math.max(1, others.length) && (isOdd(start - 1) || isUnlike(start - 1))) start--;
  const isAnchor = (index: number) =>
    isOdd(index) ||
    all[index].isAfterGap && all.slice(index).some((_, offset) => isOdd(index + offset));
  while (start < all.length && !isAnchor(start)) start++;
  const count = all.length - start;
  if (count === 0) return undefined;
  const odd = all.slice(-count);
  return {
    line: odd[0].line,
    lastLine: odd[count - 1].line,
    count,
    isLikely: odd.every(({ cells }, index) =>
      isUnlike(start + index) || isTotal(cells) || !cells.map(typeOfCell).some(isValue)
    ),
    problem: `${describe(odd)} like a total or a note`,
    suggestions: [suggest(purposeOf(count), "skipFooter", skipped + count)],
  };
}

/** The cells of the rows that are surely above any footer that `rows[index]` is part of. */
function topOf(rows: readonly SampledRow[], index: number): (readonly Cell[])[] {
  const gap = rows.findIndex((row, at) => at > 0 && (row.isAfterGap || row.isRejected));
  return rows.slice(
    0,
    Math.min(index, Math.max(1, gap > 1 ? Math.min(gap, rows.length >> 1) : rows.length >> 1)),
  ).map(({ cells }) => cells);
}

function hasTextAmongValues(cells: readonly Cell[], others: readonly (readonly Cell[])[]): boolean {
  return typesOfColumns(others).some((type, column) =>
    isValue(type) && typeOfCell(cells[column]) === "text"
  );
}

/**
 * The first of `suspects` that is another header, or a short row whose cells are not in their
 * columns.
 */
export function findStrayRow(
  suspects: readonly SampledRow[],
  records: readonly SampledRow[],
  names: readonly string[],
): OddRows & { readonly isHeader: boolean } | undefined {
  const types = typesOfColumns(records.map(({ cells }) => cells));
  const known = new Set(names.map(foldName));
  for (const { cells, line, isRejected } of suspects) {
    const filled = cells.map(trimCell).filter(Boolean);
    const misplaced = types.filter((type, column) =>
      isValue(type) && typeOfCell(cells[column]) === "text"
    ).length;
    const isHeader = filled.length > 1 && filled.every((cell) => typeOfCell(cell) === "text") &&
      (filled.filter((cell) => known.has(foldName(cell))).length * 2 > filled.length ||
        misplaced > 1);
    const isShort = cells.length < names.length && !isRejected;
    if (
      !isHeader && !(isShort && (misplaced > 0 || filled.length === 1 && PROSE.test(filled[0])))
    ) continue;
    const problem = isHeader
      ? `line ${line} looks like another header`
      : `line ${line} is short, and does not look like a record`;
    return { line, lastLine: line, count: 1, isLikely: true, isHeader, problem };
  }
}

/**
 * The odd rows of each input. A skip applies to every input, so it is suggested only if all need
 * it.
 */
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
  const first = firstFilled(cells);
  if (filled * 2 > usual || isValue(typeOfCell(first))) return false;
  // In a narrow table, a record may have only its first cell.
  return isRejected || PROSE.test(first) ||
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
