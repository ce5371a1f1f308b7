import { suggest, type Suggestion } from "../../errors.ts";
import { count } from "../../text/quote.ts";
import { ReadError, type ReadJob, type RecordListener, reportDoubt } from "../events.ts";
import type { BoundTable } from "./bound_table.ts";
import type { Header } from "./header.ts";
import { isEmptyRow, type Row, type RowSink } from "./row.ts";

/** Counts the rows of one kind that were left out, for one notice of them all. */
class SkippedRows {
  total = 0;
  #firstLine = 0;

  constructor(readonly noun: string, readonly where = "", readonly suggestion?: Suggestion) {}

  add(line: number, rows = 1): void {
    if (this.total === 0) this.#firstLine = line;
    this.total += rows;
  }

  /** Adds the rows that `other` has counted, and empties `other`. */
  absorb(other: SkippedRows): void {
    this.add(other.#firstLine, other.total);
    other.total = 0;
  }

  report(listener: RecordListener): void {
    if (this.total === 0) return;
    listener.onNotice({
      line: this.#firstLine,
      problem: `skipped ${count(this.total, this.noun)}${this.where}${
        this.total > 1 ? ", from this one on" : ""
      }`,
      suggestions: this.suggestion && [this.suggestion],
    });
  }
}

const MAX_TABLES = 100;

/** Makes a format's table, for the rows below `header`. */
export type BindTable = (names: readonly string[], header: Row | undefined) => BoundTable;

/** Decides what each row is: a header, a record, or one that is left out and counted. */
export class RowReader implements RowSink {
  lastRecordLine = 0;
  #table: BoundTable | undefined;
  /** The tables so far, by header. Joined files repeat their headers, and binding one is costly. */
  readonly #tables = new Map<string, BoundTable>();
  /** The last rows so far, which may be the footer, with the empty ones between them. */
  #tail: Row[] = [];
  /** How many rows at the start of `#tail` have been taken. To shift each would be quadratic. */
  #taken = 0;
  #filledInTail = 0;
  #isAfterEmptyRow = false;
  #isAfterComment = false;
  /** The lines of the rows in `#tail` that directly follow a comment. */
  readonly #linesAfterComments = new Set<number>();

  readonly #comments = new SkippedRows("comment line");
  readonly #leading = new SkippedRows("row", " at the start");
  readonly #footer = new SkippedRows("row", " at the end");
  readonly #empty: SkippedRows;
  /** Empty rows count only once a record follows them. */
  readonly #emptySinceRecord = new SkippedRows("");

  constructor(readonly job: ReadJob, readonly bind: BindTable) {
    const nullWords = [...job.parser.castOptions.nullWords ?? [], ""];
    this.#empty = new SkippedRows(
      "empty row",
      "",
      suggest("if they are records", "nullWords", nullWords),
    );
  }

  /** Call it before the first row, which is the header if there is one. */
  start({ width, row, doubt }: Pick<Header, "width" | "row" | "doubt">, titles = 0): void {
    const { job } = this;
    if (doubt) reportDoubt(job, { ...doubt, line: doubt.line! });
    if (row && titles > 0) {
      const problem = `took this for the header, and skipped ${
        count(titles, "title row")
      } above it`;
      job.listener.onNotice({ line: row.line, problem });
    }
    if (job.options.header !== false) return;
    const names = job.parser.columns?.positions ??
      Array.from({ length: width }, (_, index) => `column${index + 1}`);
    this.#table = this.bind(names, undefined);
  }

  row(row: Row): void {
    const { skipRows = 0, skipFooter } = this.job.options;
    if (row.cells.length === 0 && !row.issue) {
      // A header that is repeated below a comment starts another table.
      this.#isAfterComment = true;
      return this.#skip(row, this.#comments);
    }
    if (!this.#table) return isEmptyRow(row) ? undefined : this.#takeHeader(row);
    // A row that is broken may have swallowed others, so it is never left out.
    const mayBeSkipped = !row.issue || row.lastLine === row.line && row.issue.code !== "limit";
    if (this.#leading.total < skipRows && mayBeSkipped && !isEmptyRow(row)) {
      return this.#skip(row, this.#leading);
    }
    if (this.#isAfterComment) this.#linesAfterComments.add(row.line);
    this.#isAfterComment = false;
    if (!skipFooter) return this.#take(row);
    this.#tail.push(row);
    if (!isEmptyRow(row)) this.#filledInTail++;
    this.#shortenTail(mayBeSkipped ? skipFooter : 0);
  }

  more(text: string): void {
    this.job.listener.onMoreText?.(text);
  }

  end(): void {
    const { listener } = this.job;
    for (const row of this.#tail.slice(this.#taken)) {
      if (!isEmptyRow(row)) this.#skip(row, this.#footer);
    }
    for (const skipped of [this.#leading, this.#comments, this.#empty, this.#footer]) {
      skipped.report(listener);
    }
    this.#table?.end();
  }

  #skip({ line, text, cells }: Row, skipped: SkippedRows): void {
    skipped.add(line);
    this.job.listener.onSkip?.(line, text || cells.join().replace(/,+$/, ""));
  }

  #shortenTail(filled: number): void {
    for (let row; (row = this.#tail[this.#taken]); this.#taken++) {
      if (!isEmptyRow(row) && this.#filledInTail <= filled) break;
      if (!isEmptyRow(row)) this.#filledInTail--;
      this.#take(row);
    }
    if (this.#taken * 2 > this.#tail.length) {
      [this.#tail, this.#taken] = [this.#tail.slice(this.#taken), 0];
    }
  }

  #takeHeader(row: Row): void {
    const { cells, line, issue } = row;
    if (issue) throw new ReadError({ line, problem: `its header is broken: ${issue.message}` });
    const key = JSON.stringify(cells);
    if (this.#tables.size > MAX_TABLES) this.#tables.clear();
    this.#tables.set(key, this.#table = this.#tables.get(key) ?? this.bind(cells, row));
  }

  #take(row: Row): void {
    const table = this.#table!;
    const wasAfterComment = this.#linesAfterComments.size > 0 &&
      this.#linesAfterComments.delete(row.line);
    const wasAfterEmptyRow = this.#isAfterEmptyRow ||
      wasAfterComment && table.kindOfHeader(row, false) === "same";
    this.#isAfterEmptyRow = isEmptyRow(row);
    if (this.#isAfterEmptyRow && !table.isBlankRecord(row)) {
      if (table.wouldTake(row)) this.#emptySinceRecord.add(row.line);
      return;
    }
    if (table.mayBeHeader(row, wasAfterEmptyRow) && this.#takeSecondHeader(row, wasAfterEmptyRow)) {
      return;
    }
    if (this.#emptySinceRecord.total > 0) this.#empty.absorb(this.#emptySinceRecord);
    this.lastRecordLine = row.line;
    table.read(row);
  }

  /** Tables that were joined may order their columns differently. Gives whether the row was one. */
  #takeSecondHeader(row: Row, followsEmptyRow: boolean): boolean {
    const kind = this.#table!.kindOfHeader(row, followsEmptyRow);
    const isNew = kind === "other" || kind === "same" && followsEmptyRow;
    const problem = isNew
      ? "took this for a new header, which names the columns of the rows below"
      : "this row repeats the header";
    if (kind) this.job.listener.onNotice({ line: row.line, problem });
    if (!isNew) return false;
    this.#takeHeader(row);
    this.#emptySinceRecord.total = 0;
    return true;
  }
}
