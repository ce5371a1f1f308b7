// Finds the delimiter of a table, and the row that names its columns. The answer never depends on
// where a chunk ends: it is given only once no more text could change it.

import { suggest } from "../../errors.ts";
import { type Columns, ReadError, type ReadJob } from "../events.ts";
import { MAX_HEAD } from "../input/head.ts";
import { DELIMITERS } from "../options.ts";
import { countFilled } from "./cell_types.ts";
import {
  bestSample,
  guessHeader,
  type HeaderGuess,
  type Sample,
  usualWidth,
} from "./header_by_shape.ts";
import { type Row, RowScanner } from "../csv/scanner.ts";

/** How many rows are enough to judge a table by its looks. */
const SAMPLE_ROWS = 60;

/** The header is mostly the first row, so text is searched in steps of this length. */
const STEP = 1024;

export interface Header extends Partial<HeaderGuess> {
  readonly delimiter: string;
  /** How many cells a row has. */
  readonly width: number;
}

/** The start of the table as one delimiter divides it. */
class Reading implements Sample {
  comment: Row | undefined;
  readonly rows: Row[] = [];
  /** The first row that needs no more proof. */
  match: Row | undefined;
  readonly scanner: RowScanner;

  constructor(readonly delimiter: string, readonly finder: HeaderFinder, line: number) {
    const { quoting, comment } = finder.job.options;
    this.scanner = new RowScanner({ delimiter, quoting, comment }, this, line);
  }

  row(row: Row): void {
    if (countFilled(row.cells) === 0) return;
    const isFirst = this.rows.length === 0;
    if (!this.match && this.finder.isMatch(row, isFirst)) this.match = row;
    if (isFirst && row.text[0] === "#" && !this.finder.isLineGiven) this.comment = row;
    else if (this.rows.length < SAMPLE_ROWS) this.rows.push(row);
  }
}

export class HeaderFinder {
  readonly isLineGiven: boolean;
  readonly #readings: Reading[];
  readonly #columns: Columns | undefined;
  #length = 0;

  /** The text that it is given starts on `line`. A `delimiter` is not looked for. */
  constructor(readonly job: ReadJob, delimiter: string | undefined, line: number) {
    const usual = job.extension === "tsv" ? ["\t", ...DELIMITERS] : DELIMITERS;
    this.#readings = [...new Set(delimiter ? [delimiter] : usual)].map((one) =>
      new Reading(one, this, line)
    );
    this.#columns = job.parser.columns;
    this.isLineGiven = typeof job.options.header === "number";
  }

  isMatch({ cells, issue }: Row, isFirst: boolean): boolean {
    const columns = this.#columns;
    const { header } = this.job.options;
    if (!columns || issue || header !== undefined && !isFirst) return false;
    if (header === false) return cells.length > 1 && cells.length === columns.positions?.length;
    return columns.hasRequired
      ? columns.isComplete(cells)
      : isFirst && cells.every(columns.isKnown);
  }

  /** Takes more text, and gives the header once it is certain. */
  push(text: string): Header | undefined {
    let header: Header | undefined;
    for (let start = 0; !header && start < text.length; start += STEP) {
      header = this.#step(text.slice(start, start + STEP));
    }
    return header;
  }

  #step(text: string): Header | undefined {
    const sample = text.slice(0, MAX_HEAD - this.#length);
    this.#length += sample.length;
    const readings = this.#readings;
    for (const { scanner } of readings) scanner.push(sample);
    const line = Math.min(...readings.map(({ match }) => match?.line ?? Infinity));
    const mayMatchLater = this.#columns?.hasRequired && this.job.options.header === undefined;
    const isCertain = this.#length === MAX_HEAD ||
      readings.every(({ scanner }) => scanner.line > line) ||
      !mayMatchLater && readings.every(({ rows }) => rows.length === SAMPLE_ROWS);
    return isCertain ? this.#choose() : undefined;
  }

  end(): Header {
    for (const { scanner } of this.#readings) scanner.end();
    return this.#choose();
  }

  #choose(): Header {
    const { options, extension } = this.job;
    const named = this.#findByNames();
    if (named) return options.header === false ? { ...named, row: undefined } : named;

    const best = bestSample(this.#samples());
    const [tabs] = this.#readings;
    const isMisnamed = tabs.rows.every(({ cells }) => cells.length === 1) &&
      best.rows.every(({ cells }) => cells.length === best.rows[0].cells.length);
    const sample = extension === "tsv" && !isMisnamed ? tabs : best;
    const { delimiter, rows } = sample;
    if (options.header === false) return { delimiter, width: usualWidth(rows) };
    const guess = this.isLineGiven ? rows[0] && { row: rows[0] } : guessHeader(sample);
    if (guess && this.#columns?.hasRequired) {
      // No cell is quoted, since one may be a secret.
      throw new ReadError({
        line: guess.row.line,
        problem: "this is read as a table, but no row names any of the model's fields",
        suggestions: [
          ...DELIMITERS.filter((other) => guess.row.text.split(other).some(this.#columns!.isKnown))
            .map((other) => suggest("if another character parts its cells", "delimiter", other)),
          suggest("if its cells are those fields in order", "header", false),
        ],
      });
    }
    return { delimiter, width: guess?.row.cells.length ?? 0, ...guess };
  }

  /** Where the header's line is given, a delimiter must divide that line, if any does. */
  #samples(): Sample[] {
    const dividing = this.#readings.filter(({ rows }) => rows[0]?.cells.length > 1);
    return this.isLineGiven && dividing.length > 0 ? dividing : this.#readings;
  }

  /** The first match, or else the row that names the most fields. */
  #findByNames(): Header | undefined {
    const { isKnown } = this.#columns ?? {};
    const { header } = this.job.options;
    const hasMatch = this.#readings.some(({ match }) => match);
    if (!isKnown || header === false && !hasMatch) return undefined;
    const candidates = this.#readings.flatMap(({ delimiter, match, comment, rows }) =>
      (hasMatch ? [match] : [comment, ...rows.slice(0, header ? 1 : undefined)])
        .filter((row) => row !== undefined)
        .map((row) => ({
          delimiter,
          row,
          width: row.cells.length,
          known: row.cells.filter(isKnown).length,
        }))
    );
    const [best] = candidates.sort((a, b) =>
      hasMatch
        ? a.row.line - b.row.line || b.known - a.known
        : b.known - a.known || a.row.line - b.row.line
    );
    return hasMatch || best?.known > 0 ? best : undefined;
  }
}
