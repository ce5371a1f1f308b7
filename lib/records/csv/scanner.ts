// The one place that knows how CSV is quoted. No library gives line numbers, a row's own text and
// recovery from a bad row, in a browser.

import type { Issue } from "../../errors.ts";
import { syntaxIssue } from "../events.ts";
import { isTooLarge, tooLarge } from "../record_size.ts";
import type { Row, RowSink } from "../table/row.ts";
import type { Quoting } from "../types.ts";
import { Chunk, find } from "./chunk.ts";

export interface Dialect {
  readonly delimiter: string;
  readonly quoting?: Quoting;
  /** Lines that start with this are no rows. */
  readonly comment?: string;
  /** Whether spaces before a cell are no part of it, as in `a, b`. */
  readonly isPadded?: boolean;
}

const [LINE_FEED, SPACE, QUOTE, BACKSLASH] = [0x0a, 0x20, 0x22, 0x5c];
const NO_CODE = -1;

/** Finds rows and their cells, wherever the chunks that bring them happen to end. */
export class RowScanner {
  /** The start of a row that earlier chunks left unfinished. */
  #held = "";
  /** A short text that leaves a scan in the state that `#held` does, so that it is scanned once. */
  #resume = "";
  /**
   * Whether the unfinished row has passed the limit, so that its rest is handed on and not held.
   */
  #isOversize = false;

  // What the last scan found
  #cells: string[] = [];
  #quotedBlanks: number[] | undefined;
  #lineBreaks = 0;
  #quoteError: "unclosed" | "stray" | undefined;

  constructor(
    readonly dialect: Dialect,
    readonly sink: RowSink,
    /** The line on which the next row starts. */
    public line = 1,
    readonly maxBytes = Infinity,
    readonly copiesCells = false,
  ) {}

  push(text: string): void {
    let start = this.#held || this.#isOversize ? this.#finishRow(text) : 0;
    const chunk = this.#chunkOf(text);
    while (start < text.length) {
      const end = this.#splitLine(chunk, start) ?? this.#scanRow(chunk, start, false);
      if (end === -1) return this.#hold(text.slice(start));
      start = this.#emit(text, start, end);
    }
  }

  end(): void {
    const held = this.#held;
    this.#held = "";
    if (held) this.#emit(held, 0, this.#scanRow(this.#chunkOf(held), 0, true));
  }

  #chunkOf(text: string): Chunk {
    return new Chunk(text, this.dialect, this.copiesCells);
  }

  /** Reads on to the end of the unfinished row, and gives the offset after it in `text`. */
  #finishRow(text: string): number {
    const resume = this.#resume;
    const probe = resume + text;
    const end = this.#scanRow(this.#chunkOf(probe), 0, false);
    if (end === -1) {
      this.#hold(text);
      return text.length;
    }
    const length = end + endingAt(probe, end).length - resume.length;
    if (this.#isOversize) {
      this.#isOversize = false;
      this.line += this.#lineBreaks + 1;
      this.sink.more?.(text.slice(0, length));
    } else {
      this.#held += text.slice(0, length);
      this.end();
    }
    return length;
  }

  #hold(text: string): void {
    if (this.#isOversize) {
      this.line += this.#lineBreaks;
      return this.sink.more?.(text);
    }
    // The end of the text may be a CR, which is no part of the row.
    if ((this.#held += text).length <= this.maxBytes + 1) return;
    const held = this.#held;
    this.#held = "";
    this.#isOversize = true;
    this.#scanRow(this.#chunkOf(held), 0, false);
    const issue = tooLarge(this.maxBytes, this.#quoteError ? "; is a quote never closed?" : "");
    this.#cells = this.#cells.filter((cell) => cell !== undefined);
    this.#send(held, "", issue);
  }

  /** Hands on the row that was just scanned, and gives the offset of the next. */
  #emit(source: string, start: number, end: number): number {
    const text = source.slice(start, end);
    const ending = endingAt(source, end);
    const issue = isTooLarge(text, this.maxBytes)
      ? tooLarge(this.maxBytes, this.#quoteError ? "; is a quote never closed?" : "")
      : this.#quoteError && this.#quoteIssue();
    this.#send(text, ending, issue);
    this.line++;
    return end + ending.length;
  }

  #send(text: string, ending: string, issue: Issue | undefined): void {
    const { line } = this;
    const lastLine = this.line += this.#lineBreaks;
    this.sink.row({
      cells: this.#cells,
      quotedBlanks: this.#quotedBlanks,
      line,
      lastLine,
      text,
      ending,
      issue,
    });
  }

  #quoteIssue(): Issue {
    const unclosed = "a quote is never closed";
    if (this.#quoteError === "unclosed") {
      return syntaxIssue(
        `${unclosed}, so the rest of the input is part of this row`,
        undefined,
        unclosed,
      );
    }
    return this.#lineBreaks > 0
      ? syntaxIssue(
        `${unclosed}, and the row runs on to line ${this.line + this.#lineBreaks}`,
        undefined,
        unclosed,
      )
      : syntaxIssue('text follows a closing quote; inside quotes, write a quote as ""');
  }

  /** What `#scanRow` does, for a whole line that has delimiters and no other mark. */
  #splitLine(chunk: Chunk, start: number): number | undefined {
    const { delimiter, comment, isPadded } = this.dialect;
    const { text } = chunk;
    const end = chunk.stopFrom(start);
    if (chunk.quoteFrom(start) <= end) return undefined;
    const first = chunk.delimiterFrom(start);
    const isPlain = !isPadded && first < end && end < text.length - 1 &&
      text.charCodeAt(end) !== BACKSLASH &&
      (comment === undefined || !text.startsWith(comment, start));
    if (!isPlain) return undefined;

    const cells = this.#startRow();
    let count = 0;
    let from = start;
    for (let to = first; to < end; to = chunk.delimiterFrom(from)) {
      cells[count++] = chunk.cell(from, to);
      from = to + delimiter.length;
    }
    cells[count++] = chunk.cell(from, end);
    if (count < cells.length) cells.length = count;
    return end;
  }

  /** Gives the array for a row's cells, which most likely are as many as the last row's. */
  #startRow(): string[] {
    this.#quotedBlanks = this.#quoteError = undefined;
    this.#lineBreaks = 0;
    return this.#cells = new Array<string>(this.#cells.length);
  }

  /**
   * Reads the row at `start`, and gives the offset of its line break, or -1 if it is unfinished.
   */
  #scanRow(chunk: Chunk, start: number, isLast: boolean): number {
    const { text } = chunk;
    const { delimiter, quoting, comment, isPadded } = this.dialect;
    const quoteCode = quoting === "none" ? NO_CODE : QUOTE;
    const escapeCode = quoting === "backslash" ? BACKSLASH : NO_CODE;
    const { length } = text;
    const cells = this.#startRow();
    if (comment !== undefined && comment.startsWith(text.slice(start, start + comment.length))) {
      if (!isLast || length - start >= comment.length) {
        return this.#scanComment(text, start, isLast);
      }
    }

    for (let index = start, count = 0, stop = -1;; index += delimiter.length) {
      if (isPadded) index = skipSpaces(text, index);
      const first = index;
      if (stop < index) stop = chunk.stopFrom(index);
      let quoted: string | undefined;
      if (index < length && text.charCodeAt(index) === quoteCode) {
        let hasEscape = false;
        for (index = Math.min(find(text, '"', index + 1), stop); index < length; index++) {
          const code = text.charCodeAt(index);
          if (code > QUOTE && code !== escapeCode) continue;
          if (code === QUOTE && (index + 1 === length || text.charCodeAt(index + 1) !== QUOTE)) {
            break;
          }
          if (code === QUOTE || code === escapeCode) {
            hasEscape = true;
            index++;
          }
          this.#countLineBreak(text, index, isLast);
        }
        if (index >= length) this.#quoteError = "unclosed";
        if (index >= length - 1 && !isLast) {
          const open = index > length
            ? "\\"
            : index < length
            ? '"'
            : text.endsWith("\r")
            ? "\r"
            : "";
          return this.#pause(`${delimiter}"${open}`);
        }
        quoted = chunk.cell(first + 1, index);
        if (hasEscape) quoted = unescape(quoted, quoting, true);
        if (quoted === "") (this.#quotedBlanks ??= []).push(count);
        index = Math.min(index + 1, length);
        if (index < length && text[index] === delimiter) {
          cells[count++] = quoted;
          continue;
        }
      }

      const rest = index;
      while (index < length) {
        if (stop < index) stop = chunk.stopFrom(index);
        index = Math.min(chunk.delimiterFrom(index), stop);
        if (escapeCode === NO_CODE || text[index] !== "\\" || delimiter === "\\") break;
        this.#countLineBreak(text, ++index, isLast);
        index++;
      }
      if (index >= length && !isLast) {
        const open = index > length ? "\\" : text.endsWith("\r") ? "\\\r" : "";
        return this.#pause(delimiter + (index === first ? "" : `x${open}`));
      }
      // Some banks put a tab after a closing quote, to keep a spreadsheet from reading a number.
      if (quoted !== undefined && index > rest && /[^ \t]/.test(text.slice(rest, index))) {
        this.#quoteError ??= "stray";
      }
      const bare = quoted === undefined ? chunk.cell(rest, index) : "";
      cells[count++] = quoted ?? (escapeCode === NO_CODE ? bare : unescape(bare, quoting, false));
      if (index < length && (index < stop || text[index] === delimiter)) continue;
      if (count < cells.length) cells.length = count;
      if (index >= length) return length;
      // An LF may yet follow this CR.
      return index === length - 1 && !isLast && text[index] === "\r"
        ? this.#pause(`${delimiter}\r`)
        : index;
    }
  }

  #scanComment(text: string, start: number, isLast: boolean): number {
    this.#cells = [];
    const pattern = /[\r\n]|$/g;
    pattern.lastIndex = start;
    const end = pattern.exec(text)!.index;
    const isUnfinished = !isLast &&
      (end === text.length || end === text.length - 1 && text[end] === "\r");
    const known = text.slice(start, start + this.dialect.comment!.length);
    return isUnfinished ? this.#pause(known + text.slice(end)) : end;
  }

  /** Counts a line break inside a cell. A CR counts unless an LF follows it, or may. */
  #countLineBreak(text: string, index: number, isLast: boolean): void {
    const char = text[index];
    const isLoneReturn = char === "\r" && text[index + 1] !== "\n" &&
      (isLast || index + 1 < text.length);
    if (char === "\n" || isLoneReturn) this.#lineBreaks++;
  }

  #pause(resume: string): number {
    this.#resume = resume;
    return -1;
  }
}

/** The rows of a whole text. */
export function scanRows(text: string, dialect: Dialect): Row[] {
  const rows: Row[] = [];
  const scanner = new RowScanner(dialect, { row: (row) => rows.push(row) });
  scanner.push(text);
  scanner.end();
  return rows;
}

function endingAt(text: string, index: number): string {
  if (index === text.length) return "";
  if (text.charCodeAt(index) === LINE_FEED) return "\n";
  return text[index + 1] === "\n" ? "\r\n" : "\r";
}

function skipSpaces(text: string, start: number): number {
  let index = start;
  while (index < text.length && text.charCodeAt(index) === SPACE) index++;
  return index;
}

const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** Before any other letter or digit a backslash stays, so that `\N` can be a null word. */
function unescape(text: string, quoting: Quoting | undefined, isQuoted: boolean): string {
  if (quoting !== "backslash") return text.replaceAll('""', '"');
  return text.replace(
    isQuoted ? /""|\\[^]/g : /\\[^]/g,
    (pair) => CONTROLS[pair[1]] ?? (/[\p{L}\p{N}]/u.test(pair[1]) ? pair : pair[1]),
  );
}
