import { type Hint, suggest } from "../../errors.ts";
import { MAX_DEPTH } from "../../limits.ts";
import { syntaxIssue } from "../events.ts";
import { type Sink, Splitter, startsComment } from "../input/splitter.ts";

/** What may come next between the records of an array. Without an array it is always `record`. */
type Expecting = "opener" | "first" | "record" | "comma" | "nothing" | "ignored";

/**
 * Records that may span lines: one after another, or as the items of one array. It follows brackets
 * and quotes only, and leaves all else that may be wrong for the parser to name.
 */
export class ValueSplitter extends Splitter {
  #expecting: Expecting;
  #column = 0;
  #isLineBlank = true;
  #previous = "";

  /** The record being read, if any. */
  #record: OpenRecord | undefined;

  /**
   * An array that lies inside a document starts at `innerColumn`, and is followed by the rest of
   * it.
   */
  constructor(
    sink: Sink,
    maxBytes: number,
    line: number,
    readonly isArray: boolean,
    readonly innerColumn?: number,
  ) {
    super(sink, maxBytes, line);
    this.#expecting = isArray ? "opener" : "record";
    this.#column = innerColumn ?? 0;
  }

  get isInsideRecord(): boolean {
    return this.#record !== undefined;
  }

  /** Gives the offset just past an inner array, once that has ended. */
  push(text: string): number | undefined {
    let start = 0;
    for (let index = 0; index < text.length && this.#expecting !== "ignored"; index++) {
      if (this.#record && !this.#isLineBlank) {
        const next = this.#record.skipOrdinary(text, index);
        this.#column += next - index;
        index = next;
      }
      const char = text[index];
      const isLineEnd = char === "\n" || char === "\r";
      const isSpace = isLineEnd || char === " " || char === "\t";
      if (this.#record?.endsBefore(char, this.#isLineBlank ? this.#column : Infinity)) {
        this.#close(text.slice(start, index));
      }
      if (!this.#record && !isSpace) {
        start = index;
        this.#between(char);
        if (this.#expecting === "nothing" && this.innerColumn !== undefined) return index + 1;
      }
      if (this.#record?.take(char)) this.#close(text.slice(start, index + 1));

      if (isLineEnd && !(char === "\n" && this.#previous === "\r")) this.line++;
      this.#column = isLineEnd ? 0 : this.#column + 1;
      this.#isLineBlank = isLineEnd || this.#isLineBlank && isSpace;
      this.#previous = char;
    }
    if (this.#record) this.hold(text.slice(start), this.#record.line);
    else if (this.#expecting === "ignored") this.sink.more(text.slice(start));
  }

  end(): void {
    const wasInsideRecord = this.isInsideRecord;
    if (wasInsideRecord) this.#close("");
    const isOpen = this.isArray && ["first", "record", "comma"].includes(this.#expecting);
    if (isOpen && !wasInsideRecord) this.#refuse('invalid JSON: it ends early; expected "]"');
  }

  /** Takes a character outside any record, which may start one. */
  #between(char: string): void {
    const expecting = this.#expecting;
    const isComment = startsComment(char);
    if (expecting === "nothing" && !isComment) {
      this.#refuse(
        "text after the end of the array",
        suggest("for a record a line", "input", "jsonl"),
      );
      this.#expecting = "ignored";
    } else if (!this.isArray || isComment) {
      this.#record = new OpenRecord(this.line, this.#column, char, false);
    } else if (expecting === "opener") {
      if (char !== "[") this.#refuse('expected "[", as the input was said to be an array');
      this.#expecting = char === "[" ? "first" : "ignored";
    } else if (char === "]") {
      if (expecting === "record") this.#refuse("invalid JSON: a trailing comma ends the array");
      this.#expecting = "nothing";
    } else if (char === ",") {
      if (expecting !== "comma") this.#refuse("invalid JSON: a comma with no record before it");
      this.#expecting = "record";
    } else {
      if (expecting === "comma") this.#refuse('invalid JSON: expected "," before this record');
      this.#record = new OpenRecord(this.line, this.#column, char, true);
      this.#expecting = "comma";
    }
  }

  #close(last: string): void {
    const { line, isCutShort } = this.#record!;
    this.#record = undefined;
    // The comma after a broken record has been swallowed with it.
    if (isCutShort && this.isArray) this.#expecting = "first";
    this.emit(last, line, "\n");
  }

  #refuse(message: string, hint?: Hint): void {
    this.sink.refuse("", this.line, "", syntaxIssue(message, hint));
  }
}

/** Finds where one record ends. */
class OpenRecord {
  isCutShort = false;
  readonly #isBare: boolean;
  /** The open brackets. Past the limit they are only counted. */
  readonly #brackets: string[] = [];
  #depth = 0;
  #isInString = false;
  #isEscaped = false;
  #lastToken = "";
  /** Whether its inner lines are indented, so that a line that is not says something. */
  #isIndented = true;

  constructor(
    readonly line: number,
    readonly column: number,
    first: string,
    readonly isItem: boolean,
  ) {
    this.#isBare = first !== "{" && first !== "[";
  }

  /** `indent` is the column of `char` if it is the first on its line. */
  endsBefore(char: string, indent: number): boolean {
    if (this.#isBare) {
      if (char === "\n" || char === "\r") return true;
      return this.isItem && !this.#isInString && (char === "," || char === "]");
    }
    if (indent > this.column || char <= " " || char === "}" || char === "]") return false;
    // An object that cannot belong to this record, and is indented like it, is the next one.
    const mayFollow = this.#brackets.at(-1) === "[" ? "[," : ":";
    this.#isIndented &&= char === "{" && !mayFollow.includes(this.#lastToken);
    return this.isCutShort = this.#isIndented && this.#depth <= MAX_DEPTH;
  }

  /** Skips what `take` would change nothing for, short of the last character of `text`. */
  skipOrdinary(text: string, start: number): number {
    if (this.#isBare || this.#isEscaped) return start;
    let index = start;
    for (; index < text.length - 1; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code === 0x5c) break;
      if (code === 0x22) this.#isInString = !this.#isInString;
      // With the bit of case cleared, braces are square brackets.
      else if (!this.#isInString && ((code & ~0x20) === 0x5b || (code & ~0x20) === 0x5d)) break;
    }
    let last = index - 1;
    while (last >= start && text[last] === " ") last--;
    if (last >= start) this.#lastToken = this.#isInString ? '"' : text[last];
    return index;
  }

  /** Returns whether `char` is the record's last. */
  take(char: string): boolean {
    if (this.#isInString) {
      // No string spans lines, so a lost quote does not turn the rest of the input inside out.
      this.#isInString = char !== "\n" && char !== "\r" && (char !== '"' || this.#isEscaped);
      this.#isEscaped = char === "\\" && !this.#isEscaped;
      return false;
    }
    if (char > " ") this.#lastToken = char;
    if (char === '"') this.#isInString = true;
    else if (this.#isBare) return false;
    else if (char === "{" || char === "[") {
      if (this.#depth++ < MAX_DEPTH) this.#brackets.push(char);
    } else if (char === "}" || char === "]") {
      if (--this.#depth < MAX_DEPTH) this.#brackets.pop();
      return this.#depth === 0;
    }
    return false;
  }
}
