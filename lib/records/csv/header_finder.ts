// Finds the delimiter of a table and its header. The answer never depends on where a chunk ends: it
// is given only once no more text could change it.

import { detectDelimiter } from "../detect/delimiter.ts";
import type { ReadJob } from "../events.ts";
import { MAX_HEAD } from "../input/head.ts";
import { DELIMITERS } from "../table/cell_types.ts";
import {
  findHeaderByNames,
  findHeaderByShape,
  type Header,
  HeaderSample,
} from "../table/header.ts";
import { RowScanner } from "./scanner.ts";

/** The header is mostly the first row, so text is searched in steps of this length. */
const STEP = 1024;

export class HeaderFinder {
  readonly #samples: HeaderSample[];
  readonly #scanners: RowScanner[];
  #length = 0;

  /** `line` is the number of the text's first line. If `delimiter` is given, it is not detected. */
  constructor(readonly job: ReadJob, delimiter: string | undefined, line: number) {
    const { quoting, comment } = job.options;
    const delimiters = delimiter ? [delimiter] : [job.namedFormat?.delimiter ?? ",", ...DELIMITERS];
    this.#samples = [...new Set(delimiters)].map((one) => new HeaderSample(job, one));
    this.#scanners = this.#samples.map((sample) =>
      new RowScanner({ delimiter: sample.delimiter, quoting, comment }, sample, line)
    );
  }

  /** Takes more text, and returns the header once it is certain. */
  push(text: string): Header | undefined {
    let header: Header | undefined;
    for (let start = 0; !header && start < text.length; start += STEP) {
      header = this.#step(text.slice(start, start + STEP));
    }
    return header;
  }

  end(): Header {
    for (const scanner of this.#scanners) scanner.end();
    return this.#choose();
  }

  #step(text: string): Header | undefined {
    const piece = text.slice(0, MAX_HEAD - this.#length);
    this.#length += piece.length;
    for (const scanner of this.#scanners) scanner.push(piece);
    const line = Math.min(...this.#samples.map(({ match }) => match?.line ?? Infinity));
    const isCertain = this.#length === MAX_HEAD ||
      this.#scanners.every((scanner) => scanner.line > line) ||
      this.#samples.every(({ isEnough }) => isEnough);
    return isCertain ? this.#choose() : undefined;
  }

  #choose(): Header {
    const { job } = this;
    return findHeaderByNames(this.#samples, job) ??
      findHeaderByShape(detectDelimiter(this.#samples, job), job);
  }
}
