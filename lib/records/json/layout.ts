import { parseJson } from "../../notation/json.ts";
import type { JsonError } from "../../notation/json_errors.ts";
import { Head } from "../input/head.ts";
import { LineSplitter } from "./line_splitter.ts";
import type { Sink, Splitter } from "../input/splitter.ts";
import { ValueSplitter } from "./value_splitter.ts";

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
