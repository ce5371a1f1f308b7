import { ByteBuffer } from "../../records/byte_buffer.ts";
import { encodeMarked } from "../../text/decode.ts";
import { printable } from "../../text/quote.ts";
import { Stop } from "../exits.ts";
import {
  allowsColour,
  ClosedPipe,
  isSameFile,
  isTerminal,
  sizeOf,
  STDERR,
  STDOUT,
  writerTo,
} from "../system.ts";

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
export type Colour = keyof typeof COLOURS;

/** Past this much, text is written without waiting for the input to go idle. */
const FULL = 1 << 18;

/** Text on its way to a file or a terminal, written in large pieces. */
export class Output {
  descriptor = -1;
  isTerminal = false;
  /** Whether the run stopped before its end, so that this holds only a part of the results. */
  isCutShort = false;
  #hasColour = false;
  #pending = "";
  #bytes: ByteBuffer | undefined;
  #send: (bytes: Uint8Array) => void = () => {};

  constructor(descriptor: number, name: string) {
    this.redirect(descriptor, name);
  }

  redirect(descriptor: number, name: string): void {
    this.descriptor = descriptor;
    this.#send = writerTo(descriptor, name);
    this.isTerminal = isTerminal(descriptor);
    this.#hasColour = this.isTerminal && allowsColour();
  }

  /** Writes text that is known to be safe on a terminal, or must stay as it is. */
  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length > FULL) this.flush();
  }

  /** Writes text that holds users' data, which must not steer a terminal. */
  writeData(text: string): void {
    this.write(this.isTerminal ? forTerminal(text) : text);
  }

  /** Where to write records in place of text. They are sent at the next flush. */
  get bytes(): ByteBuffer {
    return this.#bytes ??= new ByteBuffer();
  }

  paint(colour: Colour, text: string): string {
    return this.#hasColour ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  /** Anything but a terminal has no end. */
  get columns(): number {
    return sizeOf(this.descriptor).columns;
  }

  get rows(): number {
    return sizeOf(this.descriptor).rows;
  }

  get isIdle(): boolean {
    return this.#pending === "" && !this.#bytes?.length;
  }

  flush(): void {
    const shown = this.isTerminal && this.#bytes
      ? forTerminal(new TextDecoder().decode(this.#bytes.take()))
      : "";
    const text = this.#pending + shown;
    this.#pending = "";
    try {
      if (text !== "") this.#send(encodeMarked(text));
      if (this.#bytes?.length) this.#send(this.#bytes.take());
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
      // The results are still wanted when only the reader of the reports has gone.
      if (isSameFile(this.descriptor, STDOUT)) throw new Stop();
      this.#send = () => {};
    }
  }
}

function forTerminal(text: string): string {
  return text.replace(/[^\t\n]+/g, printable);
}

export const stdout = new Output(STDOUT, "standard output");
export const stderr = new Output(STDERR, "standard error");
