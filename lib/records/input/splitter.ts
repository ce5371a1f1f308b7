import type { Issue } from "../../errors.ts";
import { isTooLarge, tooLarge } from "../record_size.ts";

/** Receives the records of one input, in order. */
export interface Sink {
  /** The text of a record, the line that it starts on, and what ended it. */
  record(text: string, line: number, ending: string): void;
  /** Text that cannot be a record. */
  refuse(text: string, line: number, ending: string, issue: Issue): void;
  /** More text that belongs to whatever came last. */
  more(text: string): void;
}

/**
 * Whether `char` starts a comment or a code fence, which is refused but takes no record's place.
 */
export function startsComment(char: string): boolean {
  return "/#`~".includes(char);
}

/** Cuts text into records, wherever the chunks that bring it happen to end. */
export abstract class Splitter {
  /** The start of a record that an earlier chunk left unfinished. */
  protected pending = "";
  /** Whether the record has passed the limit, so that its rest is handed on rather than kept. */
  #isOversize = false;

  protected keepsBlankLines = false;

  constructor(protected sink: Sink, protected maxBytes: number, public line = 1) {}

  abstract push(text: string): void;
  abstract end(): void;

  /** Keeps the start of a record for the next chunk. */
  protected hold(text: string, line: number): void {
    if (this.#isOversize) return this.sink.more(text);
    this.pending += text;
    if (this.pending.length <= this.maxBytes) return;
    this.sink.refuse(this.pending, line, "", tooLarge(this.maxBytes));
    this.pending = "";
    this.#isOversize = true;
  }

  /** Hands on the record that `last` finishes. */
  protected emit(last: string, line: number, ending: string): void {
    const text = this.pending + last;
    this.pending = "";
    if (this.#isOversize) {
      this.#isOversize = false;
      this.sink.more(text + ending);
    } else if (isTooLarge(text, this.maxBytes)) {
      this.sink.refuse(text, line, ending, tooLarge(this.maxBytes));
    } else if (text.charCodeAt(0) > 32 || this.keepsBlankLines || /[^ \t]/.test(text)) {
      this.sink.record(text, line, ending);
    }
  }
}
