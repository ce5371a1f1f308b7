import { Head } from "../input/head.ts";
import { DocumentSplitter } from "./document_splitter.ts";
import type { Sink } from "../input/splitter.ts";

const NO_SINK: Sink = { record() {}, refuse() {}, more() {} };

/**
 * The items of the list at a path in each document. It looks ahead at each line that starts with a
 * brace, so that a document which was cut off does not swallow the ones after it.
 */
export class EnvelopeSplitter {
  readonly #documents: DocumentSplitter;
  /** A line that may start a new document, while one is still open. */
  readonly #suspect = new Head();
  #isAtLineStart = true;
  /** The last character so far that is no white space. */
  #lastToken = "";
  #isIndented = false;
  /** Whether the open document has had an item at the start of a line, and so may have more. */
  #hasItemLines = false;

  constructor(sink: Sink, maxBytes: number, readonly path: string) {
    this.#documents = new DocumentSplitter(sink, maxBytes, path);
  }

  push(text: string): void {
    for (const piece of text.split(/(?<=[\r\n])(?=\{)/)) {
      const isSuspect = this.#suspect.text !== "" ||
        this.#isAtLineStart && piece[0] === "{" && this.#documents.isInsideDocument;
      if (isSuspect) this.#suspect.add(piece);
      else this.#feed(piece);
      if (isSuspect && (this.#suspect.isFull || /[\r\n]/.test(piece))) this.#judgeSuspect();
    }
  }

  end(): void {
    this.#judgeSuspect();
    this.#documents.cutOff();
  }

  abort(): void {
    this.#judgeSuspect();
  }

  #feed(text: string): void {
    if (text === "") return;
    this.#documents.push(text);
    this.#isIndented ||= this.#isAtLineStart && /^[ \t]/.test(text) || /[\r\n][ \t]/.test(text);
    this.#hasItemLines &&= this.#documents.isInsideDocument;
    this.#isAtLineStart = /[\r\n]/.test(text.at(-1)!);
    this.#lastToken = text.trimEnd().at(-1) ?? this.#lastToken;
  }

  #judgeSuspect(): void {
    const text = this.#suspect.take();
    if (text === "") return;
    this.#hasItemLines = !this.#startsDocument(/^[^\r\n]*/.exec(text)![0].trimEnd());
    if (!this.#hasItemLines) this.#documents.cutOff();
    this.#feed(text);
  }

  #startsDocument(line: string): boolean {
    if (!"[,:".includes(this.#lastToken) || this.#isIndented && line === "{") return true;
    // In a tree, an item has a list of its own at the same path.
    if (line.endsWith(",") || this.#hasItemLines && this.#lastToken === ",") return false;
    if (!line.includes(this.path.slice(this.path.lastIndexOf(".") + 1))) return false;
    const probe = new DocumentSplitter(NO_SINK, Infinity, this.path);
    probe.push(line);
    return probe.hasFoundList;
  }
}
