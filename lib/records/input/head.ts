/**
 * No header or pretty-printed line is this long, so there is no need to see more before judging.
 */
export const MAX_HEAD = 1_048_576;

/** The start of an input, held until it shows how the input is to be read. */
export class Head {
  text = "";

  /**
   * Gives whether the text is worth judging again. To judge each byte of a long line is quadratic.
   */
  add(text: string): boolean {
    const wasShort = this.text.length < 100;
    this.text += text;
    return wasShort || this.isFull || /[\r\n]/.test(text);
  }

  get isFull(): boolean {
    return this.text.length >= MAX_HEAD;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }

  /** All of its lines that have ended. */
  takeLines(): string {
    const text = this.take();
    return text.slice(0, Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);
  }
}
