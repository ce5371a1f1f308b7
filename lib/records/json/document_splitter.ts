import { withDetails } from "../../errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { tryParseJson } from "../../tags/json_text.ts";
import { quote } from "../../text/quote.ts";
import { findEnvelope, suggestPath } from "./envelopes.ts";
import type { Sink } from "../input/splitter.ts";
import { ValueSplitter } from "./value_splitter.ts";

/** An open object or array of a document. */
interface Level {
  readonly isArray: boolean;
  /** The key or index of the value being read. */
  key: string | number;
}

/** No key of a path is longer, so no more of a string is kept. */
const MAX_KEY = 1000;

/**
 * The items of the list at a path in each document. The rest of a document is skipped by its
 * brackets and quotes. A list at the top holds documents.
 */
export class DocumentSplitter {
  line = 1;
  hasFoundList = false;
  readonly #levels: Level[] = [];
  #items: ValueSplitter | undefined;
  /** The source of the string being read, or of the last one. */
  #string = "";
  #isInString = false;
  #isEscaped = false;
  #previous = "";
  #column = 0;
  /** The document being read. Its text is held until the list is found, to reject it if none is. */
  #document:
    | { readonly line: number; readonly depth: number; text: string; hasList: boolean }
    | undefined;

  constructor(readonly sink: Sink, readonly maxBytes: number, readonly path: string) {}

  get isInsideDocument(): boolean {
    return this.#document !== undefined;
  }

  push(text: string): void {
    for (let index = 0; index < text.length; index++) {
      if (text[index] === "[" && !this.#items && this.#isAtPath()) {
        this.#document!.hasList = this.hasFoundList = true;
        this.#items = new ValueSplitter(this.sink, this.maxBytes, this.line, true, this.#column);
      }
      if (!this.#items) this.#take(text[index]);
      else {
        const length = this.#items.push(text.slice(index));
        if (length === undefined) return;
        this.line = this.#items.line;
        this.#items = undefined;
        index += length - 1;
      }
    }
  }

  /** Ends the open document where it is. Another may follow. */
  cutOff(): void {
    const depth = this.#document?.depth ?? 0;
    if (this.#items) {
      this.#items.end();
      this.line = this.#items.line;
    } else if (this.#document || this.#levels.length > 0) this.#close(true);
    this.#items = this.#document = undefined;
    this.#levels.length = depth;
    this.#column = 0;
  }

  #isAtPath(): boolean {
    const document = this.#document;
    if (!document || this.#isInString || this.#levels.length > this.path.length + 2) return false;
    return this.#levels.slice(document.depth).map(({ key }) => key).join(".") === this.path;
  }

  #take(char: string): void {
    const isLineEnd = char === "\n" || char === "\r";
    const isBetween = char <= " " || (this.#levels.length > 0 ? ",]" : "[").includes(char);
    const document = isBetween && !this.#document ? undefined : this.#document ??= this.#open();
    if (document && !document.hasList && document.text.length < this.maxBytes) {
      document.text += char;
    }
    if (this.#isInString && !isLineEnd) {
      if (this.#string.length < MAX_KEY) this.#string += char;
      this.#isInString = char !== '"' || this.#isEscaped;
      this.#isEscaped = char === "\\" && !this.#isEscaped;
    } else {
      this.#isInString = false;
      this.#takeToken(char);
      if (document?.depth === this.#levels.length && (isLineEnd || char === "}" || char === "]")) {
        this.#close();
      }
    }
    if (isLineEnd && !(char === "\n" && this.#previous === "\r")) this.line++;
    this.#column = isLineEnd ? 0 : this.#column + 1;
    this.#previous = char;
  }

  #takeToken(char: string): void {
    const level = this.#levels.at(-1);
    if (char === '"') [this.#string, this.#isInString] = [char, true];
    else if (char === "{" || char === "[") {
      this.#levels.push({ isArray: char === "[", key: char === "[" ? 0 : "" });
    } else if (char === "}" || char === "]") this.#levels.pop();
    else if (char === "," && level?.isArray) level.key = +level.key + 1;
    else if (char === ":" && level) level.key = `${(tryParseJson(this.#string) as Parsed).value}`;
  }

  #open() {
    return { line: this.line, depth: this.#levels.length, text: "", hasList: false };
  }

  #close(isCutOff = false): void {
    const { line = this.line, text = "", hasList = true } = this.#document ?? {};
    this.#document = undefined;
    if (hasList && !isCutOff) return;
    const issue = isCutOff
      ? { code: "syntax", message: "invalid JSON: the document ends early" } as const
      : { code: "missing", message: `no list at ${quote(this.path)}` } as const;
    const other = findEnvelope((tryParseJson(text) as Parsed).value)?.path;
    const [kept, ending] = hasList ? ["", ""] : [text.trimEnd(), "\n"];
    this.sink.refuse(
      kept,
      line,
      ending,
      withDetails({ path: [], ...issue }, other && suggestPath(other)),
    );
  }
}
