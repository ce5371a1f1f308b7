import { Splitter } from "../input/splitter.ts";

/** JSON Lines: a record ends at LF, CRLF or CR, whatever it holds. */
export class LineSplitter extends Splitter {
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
