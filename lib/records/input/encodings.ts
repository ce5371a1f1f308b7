// deno-lint-ignore no-import-prefix -- Deno applies no import map to a module loaded by URL.
import { analyse } from "npm:chardet@2.2.0";
import { concatenate } from "../../text/decode.ts";
import { encodingOf, isKnownEncoding } from "../../text/encodings.ts";

const SAMPLE_BYTES = 65_536;

/** The commonest by far, so another must beat it plainly. */
const WESTERN = "windows-1252";

/**
 * Guesses the encoding of an input that is not in the one it was read as. It is for advice only.
 */
export class EncodingGuesser {
  #sample: Uint8Array = new Uint8Array();
  #guess: string | undefined;
  #guessedAt = 0;

  constructor(readonly failed: string) {}

  add(bytes: Uint8Array): void {
    if (this.#sample.length < SAMPLE_BYTES) this.#sample = concatenate(this.#sample, bytes);
  }

  guess(): string {
    // Each bad record asks, so a new guess waits until there is twice as much to go by.
    if (this.#sample.length >= this.#guessedAt * 2) {
      this.#guessedAt = this.#sample.length;
      this.#guess = this.#detect();
    }
    return this.#guess!;
  }

  #detect(): string {
    const sample = this.#sample;
    const candidates = analyse(sample)
      .filter(({ name }) => isKnownEncoding(name) && !/^utf-16/i.test(name))
      .map(({ name, confidence }) => ({ encoding: encodingOf(name), confidence }))
      .filter(({ encoding }) => encoding !== this.failed && decodes(sample, encoding));
    // Only a multi-byte encoding can be certain, since many valid byte pairs do not occur by
    // chance.
    if (candidates[0]?.confidence === 100) return candidates[0].encoding;
    const western = candidates.find(({ encoding }) => encoding === WESTERN)?.confidence ?? 0;
    // In Latin scripts few letters are accented, so their bytes mostly stand alone.
    const isLatin = countRuns(sample, 1) > countRuns(sample, 3) * 2;
    const best = candidates.find(({ encoding }) => LATIN.test(encoding) === isLatin);
    const isPlainlyOther = best && best.confidence > western * 1.2 + 5 && countRuns(sample, 1) > 8;
    if (best && !isLatin || isPlainlyOther) return best.encoding;
    return this.failed === WESTERN ? "utf-8" : WESTERN;
  }
}

const LATIN = /^(?:windows-125[024]|iso-8859-2)$/;

function decodes(sample: Uint8Array, encoding: string): boolean {
  return !new TextDecoder(encoding).decode(sample, { stream: true }).includes("\ufffd");
}

/** How many runs of bytes past ASCII are at least `length` long. */
function countRuns(sample: Uint8Array, length: number): number {
  let [runs, run] = [0, 0];
  for (const byte of sample) {
    run = byte < 0x80 ? 0 : run + 1;
    if (run === length) runs++;
  }
  return runs;
}
