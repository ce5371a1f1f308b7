/** Lets the chunks of a pipe be read again from their start, as those of a file can be. */
export class Replay implements Iterable<Uint8Array> {
  readonly #kept: Uint8Array[] = [];
  #length = 0;

  /** Past `maxBytes`, the start of the pipe is no longer kept. */
  constructor(readonly chunks: Iterator<Uint8Array>, readonly maxBytes: number) {}

  get isWhole(): boolean {
    return this.#length <= this.maxBytes;
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    yield* [...this.#kept];
    for (let next; !(next = this.chunks.next()).done;) {
      this.#length += next.value.length;
      if (this.isWhole) this.#kept.push(next.value.slice());
      else this.#kept.length = 0;
      yield next.value;
    }
  }
}
