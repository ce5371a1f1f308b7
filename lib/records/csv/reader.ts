import { suggest } from "../../errors.ts";
import { ReadError, type ReadJob, type TextReader } from "../events.ts";
import { Head } from "../input/head.ts";
import { MAX_RECORD_BYTES } from "../record_size.ts";
import { countFilled } from "../table/cell_types.ts";
import type { Header } from "../table/header.ts";
import { RowReader } from "../table/row_reader.ts";
import { CsvTable } from "./csv_table.ts";
import { HeaderFinder } from "./header_finder.ts";
import { RowScanner, scanRows } from "./scanner.ts";

/** Excel's way to name the delimiter, on a first line of its own. */
const DECLARATION = /^("?)sep=(.)\1[,;]*(?:\r\n?|\n)/i;

/** A noncharacter, which no text is meant to hold. */
const NO_DELIMITER = "\uffff";

export function openReader(job: ReadJob): TextReader {
  return new CsvReader(job);
}

/** Reads a table: holds its start until the header is found, and then has its rows read. */
class CsvReader implements TextReader {
  readonly #head = new Head();
  #declaration = "";
  #isDelimiterGiven = false;
  #finder: HeaderFinder | undefined;
  #rows: RowReader | undefined;
  #scanner: RowScanner | undefined;

  constructor(readonly job: ReadJob) {}

  push(text: string): void {
    if (this.#scanner) return this.#scanner.push(text);
    const isNew = this.#head.add(text);
    const header = this.#finder
      ? this.#finder.push(text)
      : isNew
      ? this.#openFinder(false)
      : undefined;
    if (header) this.#start(header);
  }

  end(): void {
    this.#settle();
    this.#scanner!.end();
    this.#rows!.end();
  }

  abort(): void {
    const text = this.#head.takeLines();
    if (this.#scanner || text === "") return;
    this.#finder = undefined;
    this.#head.text = text;
    this.#settle();
  }

  #settle(): void {
    if (this.#scanner) return;
    this.#start((this.#finder ? undefined : this.#openFinder(true)) ?? this.#finder!.end());
  }

  /** Starts the search, once the line on which it starts has come. */
  #openFinder(isAll: boolean): Header | undefined {
    const { header, delimiter } = this.job.options;
    const { text, isFull } = this.#head;
    if (!isAll && !isFull && !/\n|\r[^]/.test(text)) return undefined;
    const [declaration = "", , declared] = DECLARATION.exec(text) ?? [];
    const line = header || (declaration ? 2 : 1);
    const start = offsetOfLine(text, line);
    if (start === undefined && !isAll) return undefined;
    if (start === undefined && header) throw new ReadError({ problem: `it has no line ${header}` });
    this.#declaration = declaration;
    const given = delimiter ?? declared ?? this.job.givenFormat?.delimiter;
    this.#isDelimiterGiven = !!(given ?? this.job.namedFormat?.delimiter);
    this.#finder = new HeaderFinder(this.job, given, line);
    return this.#finder.push(text.slice(start ?? text.length));
  }

  #start(header: Header): void {
    const { sample: { delimiter }, width, row } = header;
    const { options: { quoting, comment, maxRecordBytes }, decoder } = this.job;
    const text = this.#head.take();
    const line = row?.line ?? (this.#declaration ? 2 : 1);
    const start = offsetOfLine(text, line) ?? text.length;
    if (row && decoder.hasBadBytes(row.text)) {
      const suggestions = [decoder.suggestEncoding()];
      throw new ReadError({ line, problem: `its header has ${decoder.problem}`, suggestions });
    }
    // Where the header has a space after each delimiter, that space is no part of a cell.
    const isPadded = width > 1 && !!row && delimiter !== " " &&
      row.text.split(delimiter).slice(1).every((name) => name.startsWith(" "));
    // Nothing shows a table of one column to have a delimiter, so a comma there is part of its
    // cell.
    const isUndivided = width === 1 && !!row && !this.#isDelimiterGiven;
    const dialect = {
      delimiter: isUndivided ? NO_DELIMITER : delimiter,
      quoting,
      comment,
      isPadded,
    };
    if (quoting === "backslash" && !row && this.job.parser.castOptions.nullWords?.includes("\\N")) {
      this.job.listener.onNotice({
        line,
        problem: "this is read as CSV, in which quotes and commas have a meaning",
        suggestions: [suggest("if it is the text format of PostgreSQL or MySQL", "input", "copy")],
      });
    }
    this.#rows = new RowReader(this.job, (names, header) => {
      const headerText = this.#declaration + (header ? header.text + (header.ending || "\n") : "");
      return new CsvTable(this.job, dialect, names, headerText);
    });
    // Titles are left out by the line, since one may have a quote that is never closed.
    const titles =
      scanRows(text.slice(this.#declaration.length, start), { ...dialect, quoting: "none" })
        .filter(({ cells }) => countFilled(cells.map((cell) => cell.replaceAll('"', ""))) > 0)
        .length;
    this.#rows.start(header, titles);
    const maxBytes = maxRecordBytes ?? MAX_RECORD_BYTES;
    this.#scanner = new RowScanner(dialect, this.#rows, line, maxBytes, this.job.parser.keepsCells);
    this.#scanner.push(text.slice(start));
  }
}

/** Where a line starts, once some of it has come. */
function offsetOfLine(text: string, line: number): number | undefined {
  const lineBreak = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) if (!lineBreak.test(text)) return undefined;
  return lineBreak.lastIndex < text.length ? lineBreak.lastIndex : undefined;
}
