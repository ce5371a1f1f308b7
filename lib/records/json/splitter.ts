import type { Issue } from "../../errors.ts";

export type Fault = Pick<Issue, "code" | "message">;

/** Receives the records of one input, in order. */
export interface Sink {
  /** The text of a record, the line that it starts on, and what ended it. */
  record(text: string, line: number, ending: string): void;
  /** Text that cannot be a record. */
  refuse(text: string, line: number, ending: string, fault: Fault): void;
  /** More text that belongs to whatever came last. */
  more(text: string): void;
}

/** Whether `char` starts a comment or a code fence, which is refused but takes no record's place. */
export function startsComment(char: string): boolean {
  return "/#`~".includes(char);
}

/** Cuts text into records, wherever the chunks that bring it happen to end. */
export abstract class Splitter {
  /** The start of a record that an earlier chunk left unfinished. */
  protected pending = "";
  /** Whether the record has passed the limit, so that its rest is handed on rather than kept. */
  #isOversize = false;

  constructor(protected sink: Sink, protected maxBytes: number, public line = 1) {}

  abstract push(text: string): void;
  abstract end(): void;

  /** Keeps the start of a record for the next chunk. */
  protected hold(text: string, line: number): void {
    if (this.#isOversize) return this.sink.more(text);
    this.pending += text;
    if (this.pending.length <= this.maxBytes) return;
    this.sink.refuse(this.pending, line, "", this.tooLarge());
    this.pending = "";
    this.#isOversize = true;
  }

  /** Hands on the record that `last` finishes, or refuses it for its `error`. */
  protected emit(last: string, line: number, ending: string, fault?: Fault): void {
    const text = this.pending + last;
    this.pending = "";
    if (this.#isOversize) {
      this.#isOversize = false;
      this.sink.more(text + ending);
    } else if (fault || text.length * 3 > this.maxBytes && utf8Length(text) > this.maxBytes) {
      this.sink.refuse(text, line, ending, fault ?? this.tooLarge());
    } else if (text.charCodeAt(0) > 32 || /[^ \t]/.test(text)) {
      this.sink.record(text, line, ending);
    }
  }

  protected tooLarge(): Fault {
    const message = `a record of more than ${this.maxBytes} bytes (--max-record-bytes sets that)`;
    return { code: "limit", message };
  }
}

function utf8Length(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) length += code < 0x800 || code >> 11 === 0x1b ? 1 : 2;
  }
  return length;
}
