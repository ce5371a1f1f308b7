// The text format of PostgreSQL's COPY and of MySQL's INTO OUTFILE. It has no quotes, and a CR is
// data to MySQL, so the scanner of CSV does not fit it.

import type { Issue } from "../../errors.ts";
import { ChunkDecoder } from "../../text/decode.ts";
import { type ParseResult, type ReadJob, syntaxIssue, type TextReader } from "../events.ts";
import { type Sink, Splitter } from "../input/splitter.ts";
import { MAX_RECORD_BYTES } from "../record_size.ts";
import { BoundTable } from "../table/bound_table.ts";
import type { Row } from "../table/row.ts";
import { RowReader } from "../table/row_reader.ts";

/** The line ending is judged on this much of the start. */
const HEAD_LENGTH = 16_384;

const CONTROLS: Record<string, string> = {
  0: "\0",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  Z: "\x1a",
};

/**
 * `\0` is MySQL's NUL, whatever follows it. PostgreSQL reads octal and hex bytes, and writes none.
 */
const ESCAPE = /(?:\\(?:[1-3][0-7]{2}|x[\da-fA-F]{1,2}))+|\\[^]/g;

export function openReader(job: ReadJob): TextReader {
  return new CopyReader({
    ...job,
    options: { ...job.options, header: job.options.header ?? false },
  });
}

class CopyReader implements TextReader, Sink {
  readonly #rows: RowReader;
  readonly #lines: EscapedLineSplitter;
  /** The first lines, held until they show how lines end. */
  #head: Parameters<Sink["record"]>[] | undefined = [];
  #headLength = 0;
  #endsWithReturn = false;

  constructor(readonly job: ReadJob) {
    this.#lines = new EscapedLineSplitter(this, job.options.maxRecordBytes ?? MAX_RECORD_BYTES);
    this.#rows = new RowReader(job, (names, header) => new CopyTable(job, names, header));
  }

  push(text: string): void {
    this.#lines.push(text);
  }

  end(): void {
    this.#lines.end();
    this.#start();
    this.#rows.end();
  }

  abort(): void {
    this.#start();
  }

  record(text: string, line: number, ending: string): void {
    if (!this.#head) return this.#take(text, line, ending);
    if (line < (this.job.options.header || 0)) return;
    this.#head.push([text, line, ending]);
    // A first line that ends with a bare LF settles it.
    if (!text.endsWith("\r") || (this.#headLength += text.length) > HEAD_LENGTH) this.#start();
  }

  refuse(text: string, line: number, ending: string, issue: Issue): void {
    this.#start();
    this.#rows.row({ ...rowOf("", line, ending), text, issue });
  }

  more(text: string): void {
    this.#rows.more(text);
  }

  #start(): void {
    const head = this.#head;
    if (!head) return;
    this.#head = undefined;
    const ended = head.filter(([, , ending]) => ending);
    this.#endsWithReturn = ended.length > 0 && ended.every(([text]) => text.endsWith("\r"));
    if (this.#endsWithReturn) {
      this.job.listener.onNotice({
        line: head[0][1],
        problem: "took the CR at the end of each line for part of the line break",
      });
    }
    this.#rows.start({ width: head.length > 0 ? splitCells(head[0][0]).length : 0 });
    for (const line of head) this.#take(...line);
  }

  #take(text: string, line: number, ending: string): void {
    const row = this.#endsWithReturn && text.endsWith("\r")
      ? rowOf(text.slice(0, -1), line, `\r${ending}`)
      : rowOf(text, line, ending);
    const { comment } = this.job.options;
    // PostgreSQL's mark for the end of the data.
    if (row.text === "\\.") return;
    this.#rows.row(comment && text.startsWith(comment) ? { ...row, cells: [] } : row);
  }
}

/** MySQL writes a line break in a value as a backslash and the line break itself. */
class EscapedLineSplitter extends Splitter {
  #isEscaped = false;
  #innerBreaks = 0;

  protected override keepsBlankLines = true;

  push(text: string): void {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const char = text[index];
      if (char === "\n" && this.#isEscaped) this.#innerBreaks++;
      else if (char === "\n") {
        this.emit(text.slice(start, index), this.line, "\n");
        this.line += this.#innerBreaks + 1;
        [start, this.#innerBreaks] = [index + 1, 0];
      }
      this.#isEscaped = char === "\\" && !this.#isEscaped;
    }
    this.hold(text.slice(start), this.line);
  }

  end(): void {
    if (this.pending) this.emit("", this.line, "");
  }
}

class CopyTable extends BoundTable {
  constructor(job: ReadJob, names: readonly string[], header: Row | undefined) {
    super(job, {
      names,
      headerText: header ? header.text + header.ending : "",
      nulls: "marked",
      syntax: { signature: "copy", cellsOf: (text) => splitCells(text).map(valueOf) },
    });
  }

  protected parseRow({ cells }: Row): ParseResult {
    return this.parse(cells.map(valueOf));
  }

  protected override issueOf(row: Row): Issue | undefined {
    const isBad = (cell: string) => cell.includes("\\") && valueOf(cell)?.isWellFormed() === false;
    return super.issueOf(row) ??
      (row.cells.some(isBad) ? syntaxIssue("an escape for bytes that are not UTF-8") : undefined);
  }

  /** A database writes one header, or none, and every other line is a record. */
  override mayBeHeader(): boolean {
    return false;
  }
}

/** The cells still have their escapes. */
function rowOf(text: string, line: number, ending: string): Row {
  const cells = splitCells(text);
  return { cells, quotedBlanks: undefined, line, lastLine: line, text, ending, issue: undefined };
}

function splitCells(text: string): string[] {
  if (!text.includes("\\\t")) return text.split("\t");
  const cells = [];
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/\\[^]|\t/g)) {
    if (mark !== "\t") continue;
    cells.push(text.slice(start, index));
    start = index + 1;
  }
  return [...cells, text.slice(start)];
}

function valueOf(cell: string): string | null {
  if (cell === "\\N") return null;
  return cell.replace(ESCAPE, (escape) => {
    if (escape.length === 2) return CONTROLS[escape[1]] ?? escape[1];
    const codes = escape.split("\\").slice(1);
    const bytes = codes.map((code) =>
      code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8)
    );
    // The space keeps the bytes from being taken for a byte-order mark.
    return new ChunkDecoder("utf-8").decode(Uint8Array.from([0x20, ...bytes]), true).slice(1);
  });
}
