import { type Issue, suggest, withDetails } from "../../errors.ts";
import { type Cell, type ParseResult, type ReadJob, reportDoubt } from "../events.ts";
import { BoundTable } from "../table/bound_table.ts";
import { isValue, typeOfCell } from "../table/cell_types.ts";
import { isEmptyRow, type Row } from "../table/row.ts";
import { type Dialect, scanRows } from "./scanner.ts";

/** The rows of CSV or TSV under one header. */
export class CsvTable extends BoundTable {
  constructor(
    job: ReadJob,
    readonly dialect: Dialect,
    names: readonly string[],
    headerText: string,
  ) {
    super(job, {
      names,
      headerText,
      delimiter: dialect.delimiter,
      nulls: job.parser.castOptions.nullWords?.includes("") ? "blank" : undefined,
      syntax: {
        signature: JSON.stringify(dialect),
        cellsOf: (text) => this.#cellsOf(scanRows(text || "\n", dialect)[0]),
      },
    });
  }

  protected parseRow(row: Row): ParseResult {
    return this.parse(this.#cellsOf(row));
  }

  #cellsOf({ cells, quotedBlanks }: Row): readonly Cell[] {
    if (!this.table.nulls) return cells;
    return cells.map((cell, index) => cell === "" && !quotedBlanks?.includes(index) ? null : cell);
  }

  protected override issueOf(row: Row): Issue | undefined {
    if (row.issue) return this.#withQuotingHint(row.issue, row.text);
    if (row.lastLine > row.line) this.#checkSwallowedRows(row);
    return super.issueOf(row);
  }

  #withQuotingHint(issue: Issue, text: string): Issue {
    const { delimiter, quoting } = this.dialect;
    const hint = text.includes('\\"')
      ? suggest("if a backslash escapes a quote here", "quoting", "backslash")
      : delimiter === "\t" && suggest("if quotes are plain text here", "quoting", "none");
    return hint && issue.code === "syntax" && !quoting
      ? withDetails({ ...issue }, hint, issue.details?.problem)
      : issue;
  }

  /** In a file that was written with no quoting, a quote that starts a cell opens nothing. */
  #checkSwallowedRows({ text, line, lastLine, cells: { length } }: Row): void {
    const { delimiter, quoting } = this.dialect;
    if (quoting || delimiter !== "\t" && length === 1) return;
    const lines = scanRows(text, { delimiter, quoting: "none" }).filter((row) => !isEmptyRow(row));
    if (!lines.every(({ cells }) => cells.length === length)) return;
    if (delimiter !== "\t" && !lines.every((row) => looksAlike(row, lines[0]))) return;
    reportDoubt(this.job, {
      line,
      problem: `a quoted cell runs on to line ${lastLine}, but each of those lines could be a row`,
      suggestions: [
        suggest("if they are rows", "quoting", "none"),
        suggest("if not", "quoting", "double"),
      ],
    });
  }
}

/** Tells rows from the lines of an address, which has a space after its comma. */
function looksAlike({ cells }: Row, first: Row): boolean {
  const typeOf = (cell: string) => typeOfCell(cell.replaceAll('"', ""));
  const types = first.cells.map(typeOf);
  return cells.every((cell, index) =>
    cell.startsWith(" ") === first.cells[index].startsWith(" ") &&
    (!isValue(types[index]) || first.cells[index].includes('"') || typeOf(cell) !== "text")
  );
}
