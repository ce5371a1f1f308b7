import { type Fault, type Sink, Splitter } from "../../records/json/splitter.ts";

const QUOTE = 0x22;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** `closing` is just after a quote inside quotes, which the next character may double. */
type State = "start" | "plain" | "quoted" | "closing";

/**
 * Finds where CSV rows end, and on which line each begins. Knowing a row's own text is what lets a
 * bad one be kept verbatim, and lets the rows after it be read.
 */
export class RowSplitter extends Splitter {
  /** Whether spaces may stand between a delimiter and its cell, which may then be quoted. */
  isPadded = false;
  readonly #delimiter: number;
  #state: State = "start";
  #previous = 0;
  #rowLine = this.line;
  #hasStrayQuote = false;

  constructor(sink: Sink, maxBytes: number, delimiter: string, line = 1) {
    super(sink, maxBytes, line);
    this.#delimiter = delimiter.charCodeAt(0);
  }

  push(text: string): void {
    let start = 0;
    let state = this.#state;
    let previous = this.#previous;
    for (let index = 0; index < text.length; previous = text.charCodeAt(index++)) {
      const code = text.charCodeAt(index);
      if (code === LINE_FEED || code === RETURN) {
        const isSecondHalf = code === LINE_FEED && previous === RETURN;
        if (!isSecondHalf) this.line++;
        if (state === "quoted") continue;
        const ending = code === RETURN && text[index + 1] === "\n" ? "\r\n" : text[index];
        if (!isSecondHalf) this.#close(text.slice(start, index), ending);
        else if (index === 0) this.sink.more(ending);
        start = index + 1;
        state = "start";
      } else if (state === "quoted") {
        if (code === QUOTE) state = "closing";
      } else if (code === this.#delimiter) state = "start";
      else if (state !== "plain" && !(code === SPACE && state === "start" && this.isPadded)) {
        this.#hasStrayQuote ||= state === "closing" && code !== QUOTE;
        state = code === QUOTE ? "quoted" : "plain";
      }
    }
    this.#state = state;
    this.#previous = previous;
    this.hold(text.slice(start), this.#rowLine);
  }

  end(): void {
    if (this.#state !== "quoted") return this.#close("", "\n");
    const message = "a quote is never closed, so the rest of the input is part of this row";
    this.emit("", this.#rowLine, "", { code: "syntax", message });
  }

  protected override tooLarge(): Fault {
    const { code, message } = super.tooLarge();
    return {
      code,
      message: this.#state === "quoted" ? `${message}; is a quote never closed?` : message,
    };
  }

  #close(last: string, ending: string): void {
    this.emit(last, this.#rowLine, ending, this.#hasStrayQuote ? this.#strayQuote() : undefined);
    this.#rowLine = this.line;
    this.#hasStrayQuote = false;
  }

  #strayQuote(): Fault {
    const message = this.line - this.#rowLine > 1
      ? `a quote is never closed, and the row runs on to line ${this.line - 1}`
      : 'text follows a closing quote; inside quotes, write a quote as ""';
    return { code: "syntax", message };
  }
}
