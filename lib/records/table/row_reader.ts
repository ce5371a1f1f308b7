import { suggest } from "../../errors.ts";
import { type Advice, ReadError, type ReadJob } from "../events.ts";
import { BoundTable } from "./bound_table.ts";
import { countFilled } from "./cell_types.ts";
import { type Dialect, type Row, type RowSink, scanRows } from "../csv/scanner.ts";
import { SkippedRows } from "./skipped_rows.ts";

/** Decides what each row is: a header, a record, or one that is left out and counted. */
export class RowReader implements RowSink {
  #table: BoundTable | undefined;
  /** The last rows so far, which may be the footer, with the empty ones between them. */
  readonly #tail: Row[] = [];
  #filledInTail = 0;
  #isAfterEmptyRow = false;

  readonly #comments = new SkippedRows("comment line");
  readonly #leading = new SkippedRows("row", " at the start");
  readonly #footer = new SkippedRows("row", " at the end");
  readonly #empty: SkippedRows;
  /** Empty rows count only once a record follows them. */
  readonly #emptySinceRecord = new SkippedRows("");

  constructor(readonly job: ReadJob, readonly dialect: Dialect, readonly declaration: string) {
    const nullWords = [...job.parser.nullWords ?? [], ""];
    this.#empty = new SkippedRows(
      "empty row",
      "",
      suggest("if they are records", "nullWords", nullWords),
    );
  }

  startWithoutHeader(width: number): void {
    const names = this.job.parser.columns?.positions ??
      Array.from({ length: width }, (_, index) => `column${index + 1}`);
    this.#table = new BoundTable(this.job, this.dialect, names, this.declaration, false);
  }

  row(row: Row): void {
    const { skipRows = 0, skipFooter } = this.job.options;
    if (row.cells.length === 0 && !row.issue) return this.#comments.add(row.line);
    if (!this.#table) return isEmpty(row) ? undefined : this.#takeHeader(row);
    // A row that is broken may have swallowed others, so it is never left out.
    const mayBeSkipped = !row.issue || row.lastLine === row.line && row.issue.code !== "limit";
    if (this.#leading.total < skipRows && mayBeSkipped && !isEmpty(row)) {
      return this.#leading.add(row.line);
    }
    if (!skipFooter) return this.#take(row);
    this.#tail.push(row);
    if (!isEmpty(row)) this.#filledInTail++;
    this.#shortenTail(mayBeSkipped ? skipFooter : 0);
  }

  more(text: string): void {
    this.job.listener.onMoreText?.(text);
  }

  end(): void {
    const { listener } = this.job;
    for (const row of this.#tail) if (!isEmpty(row)) this.#footer.add(row.line);
    for (const skipped of [this.#leading, this.#comments, this.#empty, this.#footer]) {
      skipped.report(listener);
    }
    this.#table?.end();
  }

  /** Tells of a second way to read the table. */
  doubt(advice: Advice & { line: number }): void {
    if (this.job.parser.refusesDoubt) throw new ReadError(advice);
    this.job.listener.onNotice(advice);
  }

  #shortenTail(filled: number): void {
    while (this.#filledInTail > filled || this.#tail.length > 0 && isEmpty(this.#tail[0])) {
      const row = this.#tail.shift()!;
      if (!isEmpty(row)) this.#filledInTail--;
      this.#take(row);
    }
  }

  #takeHeader({ cells, text, ending, line, issue }: Row): void {
    if (issue) throw new ReadError({ line, problem: `its header is broken: ${issue.message}` });
    const headerText = this.declaration + text + (ending || "\n");
    this.#table = new BoundTable(this.job, this.dialect, cells, headerText, true);
  }

  #take(row: Row): void {
    const table = this.#table!;
    const wasAfterEmptyRow = this.#isAfterEmptyRow;
    this.#isAfterEmptyRow = isEmpty(row);
    if (this.#isAfterEmptyRow && !table.isBlankRecord(row)) {
      if (table.wouldTake(row)) this.#emptySinceRecord.add(row.line);
      return;
    }
    if (table.mayBeHeader(row, wasAfterEmptyRow) && this.#takeSecondHeader(row, wasAfterEmptyRow)) {
      return;
    }
    if (this.#emptySinceRecord.total > 0) this.#empty.absorb(this.#emptySinceRecord);
    if (row.lastLine > row.line && !row.issue) this.#checkSwallowedRows(row);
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

  /** Much TSV is written with no quoting, and then a quote that starts a cell opens nothing. */
  #checkSwallowedRows({ text, line, lastLine, cells: { length } }: Row): void {
    const { delimiter, quoting } = this.dialect;
    if (delimiter !== "\t" || quoting) return;
    const lines = scanRows(text, { delimiter, quoting: "none" }).filter((row) => !isEmpty(row));
    if (!lines.every(({ cells }) => cells.length === length)) return;
    this.doubt({
      line,
      problem: `a quoted cell runs on to line ${lastLine}, but each of those lines could be a row`,
      suggestions: [
        suggest("if they are rows", "quoting", "none"),
        suggest("if not", "quoting", "double"),
      ],
    });
  }
}

/** `"",` is how a record of blanks is written, where an empty row has no quotes or has all. */
function isEmpty({ cells, quotedBlanks, issue, text }: Row): boolean {
  if (issue || cells[0].charCodeAt(0) > 32 && cells[0].charCodeAt(0) < 127) return false;
  if (quotedBlanks) return cells.length > 1 && quotedBlanks.length === cells.length;
  return countFilled(cells) === 0 && !text.includes('"');
}
