import { createForm } from "../../core/forms.ts";
import { foldName } from "../../dataclass/cast/form_names.ts";
import { type Issue, suggest } from "../../errors.ts";
import { count } from "../../text/quote.ts";
import {
  type Cell,
  deliver,
  type ParseResult,
  ReadError,
  type ReadJob,
  syntaxIssue,
  type Table,
} from "../events.ts";
import { filledWidth } from "./cell_types.ts";
import type { Row } from "./row.ts";

/**
 * One header bound to a parser. It turns each row below that header into a record or a rejection.
 * Each format of table has a subclass.
 */
export abstract class BoundTable {
  readonly #parse: (cells: readonly Cell[]) => ParseResult;
  /** The `signatureOf` each name that another header could start with. */
  readonly #signatures: Set<number>;
  readonly #names: Set<string>;
  #takesBlanks: boolean | undefined;
  #hasRows = false;

  constructor(readonly job: ReadJob, readonly table: Table) {
    const { parser } = job;
    this.#parse = parser.parseRows(table);
    const known = [...table.names, ...parser.columns?.names ?? []];
    this.#signatures = new Set(known.map(signatureOf));
    this.#names = new Set(known.map(foldName));
  }

  get hasHeader(): boolean {
    return this.job.options.header !== false;
  }

  /** The values of a row that has no issue. */
  protected abstract cellsOf(row: Row): readonly Cell[];

  /** Why a row cannot be cast, if it cannot. */
  protected issueOf({ issue, text, cells }: Row): Issue | undefined {
    const { decoder } = this.job;
    return issue ?? (decoder.hasBadBytes(text) ? decoder.badBytesIssue() : this.#checkWidth(cells));
  }

  read(row: Row): void {
    const { table, job: { listener } } = this;
    const { line } = row;
    const text = table.syntax && row.text;
    this.#hasRows = true;
    const issue = this.issueOf(row);
    if (!issue && text !== undefined && listener.takesUnparsed?.(line, text, table)) return;
    const result = issue ? { issues: [issue], input: row.cells } : this.#parse(this.cellsOf(row));
    const issues = deliver(result, line, listener, text, table);
    if (issues) this.reject(row, issues, result.issues ? result.input : result.value);
  }

  protected reject(row: Row, issues: readonly Issue[], input: unknown): void {
    const { line, text } = row;
    const ending = row.issue && !row.ending ? "" : row.ending || "\n";
    this.job.listener.onReject({
      line,
      issues,
      text,
      ending,
      isRecord: true,
      input,
      table: this.table,
    });
  }

  /** With no rows to reject, a header that does not fit would pass in silence. */
  end(): void {
    const { columns } = this.job.parser;
    const { names } = this.table;
    if (this.#hasRows || !this.hasHeader || !columns) return;
    if (columns.hasRequired ? columns.isComplete(names) : names.some(columns.isKnown)) return;
    throw new ReadError({
      problem: "this is read as a table, but it has no rows, and its header does not fit the model",
    });
  }

  /** With the null word `""`, a row of blanks is a record of nulls. */
  isBlankRecord({ cells }: Row): boolean {
    return !!this.table.nulls && cells.length === this.table.names.length;
  }

  /** Whether an empty row would have been a good record. */
  wouldTake({ cells }: Row): boolean {
    const { names } = this.table;
    if (cells.length !== names.length) return false;
    const blanks = createForm(names.map((name) => [name, ""]), { isLoose: true });
    return this.#takesBlanks ??= this.job.parser.accepts?.(blanks) ?? true;
  }

  /** A quick test that nearly every record fails. */
  mayBeHeader({ cells, issue }: Row, followsEmptyRow: boolean): boolean {
    return this.hasHeader && cells.length > 1 && !issue &&
      (followsEmptyRow ||
        this.#signatures.has(signatureOf(cells[0])) && this.#names.has(foldName(cells[0])));
  }

  /** Whether a row is this header again, or another. One of another width must follow an empty row. */
  kindOfHeader({ cells }: Row, followsEmptyRow: boolean): "same" | "other" | undefined {
    const { columns } = this.job.parser;
    const [ours, theirs] = [this.table.names, cells].map((names) => names.map(foldName));
    if (ours.length !== theirs.length && !followsEmptyRow) return undefined;
    if (ours.length === theirs.length && ours.every((name, index) => name === theirs[index])) {
      return "same";
    }
    const isReordered = ours.every((name) => theirs.includes(name));
    const fitsModel = columns?.isComplete(cells) &&
      cells.filter(columns.isKnown).length > (followsEmptyRow ? 0 : 1);
    return isReordered || fitsModel ? "other" : undefined;
  }

  #checkWidth(cells: readonly string[]): Issue | undefined {
    const { names: { length: width }, delimiter } = this.table;
    if (cells.length === width) return undefined;
    const isShort = cells.length < width;
    if (isShort ? this.job.options.ragged : filledWidth(cells) <= width) return undefined;
    const hint = isShort
      ? suggest("if the missing cells are the last ones", "ragged", true)
      : width === 1 && delimiter && delimiter !== "\t"
      ? suggest("if each line is one cell", "delimiter", "\t")
      : undefined;
    const expected = this.hasHeader ? `the header has ${width}` : `${width} are expected`;
    return syntaxIssue(`a row of ${count(cells.length, "cell")}, where ${expected}`, hint);
  }
}

/** A name's length and first letter, whatever its case. */
function signatureOf(name: string): number {
  return name.length << 8 | (name.charCodeAt(0) | 32) & 0xff;
}
