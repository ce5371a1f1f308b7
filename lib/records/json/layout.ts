import { parseJson } from "../../notation/json.ts";
import type { JsonError } from "../../notation/json_errors.ts";
import { Head } from "../input/head.ts";
import { type Sink, Splitter } from "../input/splitter.ts";
import { ValueSplitter } from "./value_splitter.ts";

/** JSON Lines: a record ends at LF, CRLF or CR, whatever it holds. */
class LineSplitter extends Splitter {
  /** Whether the last chunk ended a line at a CR, which an LF may yet follow. */
  #isAfterReturn = false;
  #wasBlank = false;

  push(text: string): void {
    if (text === "") return;
    let start = 0;
    if (this.#isAfterReturn && text[0] === "\n") {
      if (!this.#wasBlank) this.sink.more("\n");
      start = 1;
    }
    this.#isAfterReturn = text.endsWith("\r");
    let feed = text.indexOf("\n", start);
    let carriage = text.indexOf("\r", start);
    while (feed !== -1 || carriage !== -1) {
      const isFeed = carriage === -1 || feed !== -1 && feed < carriage;
      const end = isFeed ? feed : carriage;
      const ending = isFeed ? "\n" : feed === carriage + 1 ? "\r\n" : "\r";
      const last = text.slice(start, end);
      start = end + ending.length;
      if (start === text.length) this.#wasBlank = (this.pending + last).trim() === "";
      this.emit(last, this.line++, ending);
      if (feed !== -1 && feed < start) feed = text.indexOf("\n", start);
      if (!isFeed) carriage = text.indexOf("\r", start);
    }
    this.hold(text.slice(start), this.line);
  }

  end(): void {
    this.emit("", this.line, "\n");
  }
}

export type Layout = "jsonl" | "array" | "concat";

/** A line that says nothing of the layout: blank, `{}`, a comment or a code fence. */
const NEUTRAL = /[ \t]*(?:\{\}|(?:\/\/|\/\*|#|```|~~~)[^\r\n]*)?/.source;
const PREAMBLE = new RegExp(`${NEUTRAL}(?:\\r\\n|\\n|\\r(?=[^\\n]))`, "y");
const ONLY_NEUTRAL = new RegExp(`^${NEUTRAL}$`);

/** Holds the start of an input until it shows its layout, and then splits it that way. */
export class LayoutSplitter {
  readonly #lines: LineSplitter;
  #splitter: Splitter | undefined;
  readonly #head = new Head();
  #hasRecords = false;

  constructor(readonly sink: Sink, readonly maxBytes: number, layout?: Layout) {
    this.#lines = new LineSplitter(sink, maxBytes);
    if (layout) this.#splitter = this.#splitterFor(layout);
  }

  push(text: string): void {
    if (this.#splitter) this.#splitter.push(text);
    else if (this.#head.add(text)) this.#start(this.#head.isFull);
  }

  end(): void {
    if (!this.#splitter) this.#start(true);
    this.#splitter!.end();
  }

  /** Splits the whole lines that are held for want of more. */
  abort(): void {
    this.#head.text = this.#head.takeLines();
    if (!this.#splitter) this.#start(true);
  }

  #start(isAll: boolean): void {
    const head = this.#head;
    head.text = this.#skipPreamble(head.text);
    const layout = chooseLayout(head.text, isAll);
    if (!layout) return;
    this.#splitter = this.#splitterFor(layout === "array" && this.#hasRecords ? "jsonl" : layout);
    this.#splitter.push(head.take());
  }

  #skipPreamble(text: string): string {
    let end = PREAMBLE.lastIndex = 0;
    while (PREAMBLE.test(text)) end = PREAMBLE.lastIndex;
    const preamble = text.slice(0, end);
    this.#hasRecords ||= /^[ \t]*\{/m.test(preamble);
    this.#lines.push(preamble);
    return text.slice(end);
  }

  #splitterFor(layout: Layout): Splitter {
    if (layout === "jsonl") return this.#lines;
    return new ValueSplitter(this.sink, this.maxBytes, this.#lines.line, layout === "array");
  }
}

/** Gives `undefined` while more text could change the answer. */
function chooseLayout(head: string, isAll: boolean): Layout | undefined {
  if (/^\s*\[\s*(?:\/\/.*[\r\n]\s*)*[{\]]/.test(head)) return "array";
  const pieces = head.split(/[\r\n]/);
  if (!isAll) pieces.pop();
  const lines = pieces.filter((line) => line.trim() !== "").slice(0, 3);
  const [first, second] = lines.map((line) => line.trim());
  if (first === undefined) return isAll ? "jsonl" : undefined;
  // A line of the preamble is left over while an LF may yet follow its CR.
  if (ONLY_NEUTRAL.test(first) && second === undefined && !isAll) return undefined;
  if (!/^[[{]/.test(first) || progressOf(first) === "whole") return "jsonl";

  // The first line is either the start of a pretty-printed record, or a broken line of JSON Lines.
  if (second === undefined) return isAll ? "jsonl" : undefined;
  if (/^"[^"]*"\s*:/.test(second)) return "concat";
  if (!/^[[{]/.test(second) && (first === "{" || first === "[" && !second.startsWith("/"))) {
    return "concat";
  }
  const progress = progressOf(lines.join("\n"));
  if (progress !== "unfinished") return progress === "whole" ? "concat" : "jsonl";
  if (lines.length === 3) return "concat";
  return isAll ? "jsonl" : undefined;
}

/** Whether text starts with a whole JSON value, or could be the start of one. */
export function progressOf(text: string): "whole" | "unfinished" | "broken" {
  try {
    parseJson(text, {
      read(parser) {
        parser.value(0);
        parser.offset = text.length;
      },
    });
    return "whole";
  } catch (error) {
    return (error as JsonError).offset === text.length ? "unfinished" : "broken";
  }
}
