import { count } from "../../text/quote.ts";
import { stderr } from "./streams.ts";

const EVERY_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** A line that a long run keeps rewriting, when standard error is a terminal. */
export class Progress {
  #due: number;
  #isShown = false;

  constructor(firstAfterMs = 1000) {
    this.#due = Date.now() + firstAfterMs;
  }

  show(accepted: number, rejected: number): void {
    if (!stderr.isTerminal || Date.now() < this.#due) return;
    const bad = rejected > 0 ? `, ${rejected} rejected` : "";
    stderr.write(
      CLEAR_LINE + stderr.paint("dim", `${count(accepted + rejected, "record")}${bad}…`),
    );
    this.#due = Date.now() + EVERY_MS;
    this.#isShown = true;
  }

  hide(): void {
    if (!this.#isShown) return;
    this.#isShown = false;
    stderr.write(CLEAR_LINE);
    stderr.flush();
  }
}
