import { createForm } from "../../core/forms.ts";
import { CastError } from "../../errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { InputError } from "../../text/decode.ts";
import { count } from "../../text/quote.ts";
import { DELIMITERS, type KnowsName } from "../../records/format.ts";
import type { RecordSink } from "../input/record_sink.ts";
import type { Sink } from "../../records/json/splitter.ts";
import { cellReader } from "./cells.ts";
import { findHeader } from "./header.ts";
import { RowSplitter } from "./row_splitter.ts";

/** Past this much text, the header is judged by what has come. */
const MAX_HEAD = 1 << 20;

/** Reads CSV: finds its header, and gives each row below as a form. */
export class TableReader {
  #head = "";
  #splitter: RowSplitter | undefined;
  #cellsOf = (row: string) => [row];
  #delimiter = ",";
  #names: string[] | undefined;
  readonly #style = { isLoose: true };
  /** The `sep=` line and the header, which a file of rejected rows needs too. */
  heading = "";

  constructor(
    readonly sink: RecordSink,
    readonly options: {
      maxBytes: number;
      delimiter: string | undefined;
      knows: KnowsName | undefined;
    },
  ) {}

  push(text: string, isLast: boolean): void {
    if (!this.#splitter) {
      this.#head += text;
      text = this.#start(isLast) ?? "";
    }
    this.#splitter?.push(text);
    if (isLast) this.#splitter?.end();
  }

  settle(): void {
    if (this.#splitter) return;
    const text = this.#start(true)!;
    this.#splitter!.push(text);
  }

  /** The record that a row holds. It throws a `CastError` if the row is of the wrong width. */
  readonly parse = (row: string): Parsed => {
    const [names, cells] = [this.#names!, this.#cellsOf(row)];
    if (cells.length !== names.length) {
      const message = `a row of ${
        count(cells.length, "cell")
      }, where the header has ${names.length}`;
      throw new CastError("read a row", [{ path: [], code: "syntax", message }]);
    }
    return { value: createForm(names.map((name, index) => [name, cells[index]]), this.#style) };
  };

  /** Opens the splitter once the header is known, and gives the text that it is to read. */
  #start(isLast: boolean): string | undefined {
    const { delimiter, knows, maxBytes } = this.options;
    const [declaration = "", , declared] = /^("?)sep=(.)\1[,;]*(?:\r\n?|\n)/i.exec(this.#head) ??
      [];
    const head = this.#head.slice(declaration.length);
    const given = delimiter ?? declared;
    const header = findHeader(
      head,
      isLast || head.length > MAX_HEAD,
      given ? [given] : DELIMITERS,
      knows,
    );
    if (!header) return undefined;
    const firstLine = declaration ? 2 : 1;
    this.heading = declaration;
    this.#head = "";
    this.#delimiter = header.delimiter;
    this.#cellsOf = cellReader(header.delimiter);
    this.#splitter = new RowSplitter(
      this.#sinkBelow(header.line + firstLine - 1),
      maxBytes,
      header.delimiter,
      firstLine,
    );
    return head;
  }

  #sinkBelow(headerLine: number): Sink {
    const { sink } = this;
    let titles = 0;
    return {
      record: (text, line, ending) => {
        if (this.#isEmpty(text)) return;
        if (this.#names) return sink.record(text, line, ending);
        if (line < headerLine) return void titles++;
        if (!text.isWellFormed()) {
          throw new InputError(`its header has ${sink.undecodable(text).message}`);
        }
        if (titles > 0) {
          sink.mention(
            line,
            `took this for the header, and skipped ${count(titles, "title row")} above it`,
          );
        }
        this.#takeHeader(text);
        this.heading += text + ending;
      },
      refuse: (text, line, ...rest) =>
        line < headerLine ? void titles++ : sink.refuse(text, line, ...rest),
      more: (text) => sink.more(text),
    };
  }

  #takeHeader(row: string): void {
    const [, ...others] = row.split(this.#delimiter);
    // Where the header has a space after each delimiter, that space is no part of a cell.
    if (others.length > 0 && others.every((name) => name.startsWith(" "))) {
      this.#splitter!.isPadded = true;
      this.#cellsOf = cellReader(this.#delimiter, true);
    }
    this.#names = this.#cellsOf(row);
  }

  /** `"",` is how a record of blanks is written, where an empty row has no quotes or has all. */
  #isEmpty(row: string): boolean {
    if (/^\w/.test(row) || /[^\s"]/.test(row.replaceAll(this.#delimiter, ""))) return false;
    const cells = row.split(this.#delimiter);
    return cells.every((cell) => cell.trim() === "") ||
      cells.length > 1 && cells.every((cell) => cell === '""');
  }
}
