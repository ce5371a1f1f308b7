import { createForm } from "../../core/forms.ts";
import { alternativesOf, readsRawText } from "../../core/tag.ts";
import { foldName } from "../../dataclass/cast/form_names.ts";
import { type Issue, suggest } from "../../errors.ts";
import { count, quote, shorten } from "../../text/quote.ts";
import {
  type Cell,
  deliver,
  type ParseResult,
  ReadError,
  type ReadJob,
  syntaxIssue,
  type Table,
} from "../events.ts";
import { filledWidth, typeOfCell } from "./cell_types.ts";
import type { Row } from "./row.ts";

/**
 * One header bound to a parser. It turns each row below that header into a record or a rejection.
 * Each format of table has a subclass.
 */
export abstract class BoundTable {
  protected readonly parse: (cells: readonly Cell[]) => ParseResult;
  /** The `signatureOf` each name that another header could start with. */
  readonly #signatures: Set<number>;
  readonly #names: Set<string>;
  /** The columns that hold a list of scalars, and have had no notice yet. */
  #listColumns: number[];
  #takesBlanks: boolean | undefined;
  #hasRows = false;
  #hasStrayHeader = false;

  constructor(readonly job: ReadJob, readonly table: Table) {
    const { parser } = job;
    this.parse = parser.parseRows(table);
    this.#listColumns = [...table.names.keys()].filter((index) => {
      const tags = parser.columns?.targetsOf(table.names[index]).map(({ tag }) => tag) ?? [];
      return tags.length > 0 &&
        !tags.some(readsRawText) && tags.flatMap(alternativesOf).every(({ shape }) =>
          shape === "sequence"
        );
    });
    const known = [...table.names, ...parser.columns?.names ?? []];
    this.#signatures = new Set(known.map(signatureOf));
    this.#names = new Set(known.map(foldName));
  }

  get hasHeader(): boolean {
    return this.job.options.header !== false;
  }

  /** Passes the values of a row that has no issue to `parse`. */
  protected abstract parseRow(row: Row): ParseResult;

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
    if (this.#listColumns.length > 0 && !issue) this.#checkLists(row);
    if (!issue && text !== undefined && listener.takesUnparsed?.(line, text, table)) return;
    const result = issue ? { issues: [issue], input: row.cells } : this.parseRow(row);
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

  /** Whether a row could be a header. It is cheap, and false for nearly every record. */
  mayBeHeader({ cells, issue }: Row, followsEmptyRow: boolean): boolean {
    return this.hasHeader && cells.length > 1 && !issue &&
      (followsEmptyRow ||
        this.#signatures.has(signatureOf(cells[0])) && this.#names.has(foldName(cells[0])));
  }

  /**
   * Whether a row is this header again, or another. One of another width must follow an empty row.
   */
  kindOfHeader({ cells }: Row, followsEmptyRow: boolean): "same" | "other" | undefined {
    const { columns } = this.job.parser;
    const [ours, theirs] = [this.table.names, cells].map((names) => names.map(foldName));
    if (ours.length !== theirs.length && !followsEmptyRow) return undefined;
    if (ours.length === theirs.length && ours.every((name, index) => name === theirs[index])) {
      return "same";
    }
    if (ours.every((name) => theirs.includes(name))) return "other";
    const known = columns ? cells.filter(columns.isKnown) : [];
    if (!columns?.isComplete(cells) || known.length < (followsEmptyRow ? 1 : 2)) return undefined;
    if (!this.#fitsWidth(cells)) return "other";
    // A record may hold a word that is also a field's name, so it takes more to tell a header from
    // one.
    const hasOnlyNames = cells.slice(0, filledWidth(cells)).every((cell) =>
      typeOfCell(cell) === "text"
    );
    const isConvincing = columns.hasRequired || known.length > 1 && known.length * 2 > cells.length;
    return isConvincing && (hasOnlyNames || columns.hasRequired && known.length > 1)
      ? "other"
      : undefined;
  }

  /** Text with a separator in it is most likely several items, but is read as one. */
  #checkLists({ cells, line }: Row): void {
    this.#listColumns = this.#listColumns.filter((index) => {
      const separator = /^\s*[^\s[{].*?([,;|])/.exec(cells[index]?.slice(0, 1000) ?? "")?.[1];
      if (!separator) return true;
      const name = quote(shorten(this.table.names[index]));
      const remedy = `to split it, use t.split(${quote(separator)}, …) in place of t.list`;
      this.job.listener.onNotice({
        line,
        problem: `took the whole cell of ${name} for one item; ${remedy}`,
      });
    });
  }

  #fitsWidth(cells: readonly string[]): boolean {
    const { length: width } = this.table.names;
    return cells.length === width ||
      (cells.length < width ? !!this.job.options.ragged : filledWidth(cells) <= width);
  }

  #checkWidth(cells: readonly string[]): Issue | undefined {
    const { length: width } = this.table.names;
    if (this.#fitsWidth(cells)) return undefined;
    const isShort = cells.length < width;
    // Below another header, the cells of a short row belong to other columns.
    const isHeader = cells.length > 1 && cells.every((cell) => this.#names.has(foldName(cell)));
    this.#hasStrayHeader ||= isHeader;
    const hint = isHeader
      ? "it looks like another header"
      : isShort && !this.#hasStrayHeader
      ? suggest("if the missing cells are the last ones", "ragged", true)
      : undefined;
    const expected = this.hasHeader ? `the header has ${width}` : `${width} are expected`;
    return syntaxIssue(`a row of ${count(cells.length, "cell")}, where ${expected}`, hint);
  }
}

/** A name's length and first letter, whatever its case. */
function signatureOf(name: string): number {
  return name.length << 8 | (name.charCodeAt(0) | 32) & 0xff;
}
