// Finds the row that names a table's columns: by the model's names, or else by its looks.

import { suggest } from "../../errors.ts";
import { ReadError, type ReadJob } from "../events.ts";
import { countFilled, DELIMITERS } from "./cell_types.ts";
import { guessHeader, type HeaderGuess, type Sample, usualWidth } from "./header_by_shape.ts";
import type { Row, RowSink } from "./row.ts";

/** How many rows are enough to judge a table by its looks. */
export const SAMPLE_ROWS = 60;

export interface Header extends Partial<HeaderGuess> {
  /** The sample that the header was found in. */
  readonly sample: Sample;
  /** How many cells a row has. */
  readonly width: number;
}

/** Collects the start of a table. Text has one of these for each delimiter that it might use. */
export class HeaderSample implements Sample, RowSink {
  comment: Row | undefined;
  readonly rows: Row[] = [];
  /** The first row that is the header beyond doubt. */
  match: Row | undefined;

  constructor(readonly job: ReadJob, readonly delimiter = "") {}

  /** Whether the sample has enough rows to choose a header by its looks. */
  get isEnough(): boolean {
    const { parser, options } = this.job;
    const mayMatchLater = parser.columns?.hasRequired && options.header === undefined;
    return !mayMatchLater && this.rows.length === SAMPLE_ROWS;
  }

  row(row: Row): void {
    if (countFilled(row.cells) === 0) return;
    const isFirst = this.rows.length === 0;
    if (!this.match && this.#isMatch(row, isFirst)) this.match = row;
    if (isFirst && row.text[0] === "#" && !this.job.options.header) this.comment = row;
    else if (this.rows.length < SAMPLE_ROWS) this.rows.push(row);
  }

  #isMatch({ cells, issue }: Row, isFirst: boolean): boolean {
    const { parser: { columns }, options: { header } } = this.job;
    if (!columns || issue || header !== undefined && !isFirst) return false;
    if (header === false) return cells.length > 1 && cells.length === columns.positions?.length;
    return columns.hasRequired
      ? columns.isComplete(cells)
      : isFirst && cells.every(columns.isKnown);
  }
}

/** The first match in any sample, or else the row that names the most fields. */
export function findHeaderByNames(
  samples: readonly HeaderSample[],
  { parser: { columns }, options: { header } }: ReadJob,
): Header | undefined {
  const hasMatch = samples.some(({ match }) => match);
  if (!columns || header === false && !hasMatch) return undefined;
  const candidates = samples.flatMap((sample) =>
    (hasMatch ? [sample.match] : [sample.comment, ...sample.rows.slice(0, header ? 1 : undefined)])
      .filter((row) => row !== undefined)
      .map((row) => ({ sample, row, known: row.cells.filter(columns.isKnown).length }))
  );
  const [best] = candidates.sort((a, b) =>
    hasMatch
      ? a.row.line - b.row.line || b.known - a.known
      : b.known - a.known || a.row.line - b.row.line
  );
  if (!hasMatch && !(best?.known > 0)) return undefined;
  const { sample, row } = best;
  return { sample, width: row.cells.length, row: header === false ? undefined : row };
}

/** For a table in which no row names a field. That is an error if the model has a required one. */
export function findHeaderByShape(
  sample: Sample,
  { parser: { columns }, options }: ReadJob,
): Header {
  const { rows } = sample;
  if (options.header === false) return { sample, width: usualWidth(rows) };
  const guess = options.header ? rows[0] && { row: rows[0] } : guessHeader(sample);
  if (guess && columns?.hasRequired) {
    // No cell is quoted, since one may be a secret.
    throw new ReadError({
      line: guess.row.line,
      problem: "this is read as a table, but no row names any of the model's fields",
      suggestions: [
        ...DELIMITERS.filter((other) => guess.row.text.split(other).some(columns.isKnown))
          .map((other) => suggest("if another character parts its cells", "delimiter", other)),
        suggest("if its cells are those fields in order", "header", false),
      ],
    });
  }
  return { sample, width: guess?.row.cells.length ?? 0, ...guess };
}
