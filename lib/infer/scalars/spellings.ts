/** How many numbers are kept, to find two that differ only as text. */
const MAX_KEPT = 2000;

/** Whether the numbers at one place could be told apart by their trailing zeros alone. */
export class Spellings {
  /** Two that were seen to be, such as `250.1` and `250.10`. */
  clash: readonly [string, string] | undefined;
  /** Each count of decimal places that a number has, as a bit. */
  #places = 0;
  /** The counts that a number would have without some of its trailing zeros. */
  #shorterPlaces = 0;
  readonly #byValue = new Map<string, string>();

  add(text: string): void {
    const point = text.indexOf(".");
    const places = point === -1 ? 0 : text.length - point - 1;
    let zeros = 0;
    while (zeros < places && text.charCodeAt(text.length - 1 - zeros) === 0x30) {
      this.#shorterPlaces |= 1 << places - ++zeros;
    }
    this.#places |= 1 << places;
    if (point === -1 || zeros === places || this.#byValue.size === MAX_KEPT) return;
    const value = text.slice(0, text.length - zeros);
    const known = this.#byValue.get(value) ?? text;
    if (known !== text) this.clash ??= [known, text];
    this.#byValue.set(value, known);
  }

  absorb(other: Spellings): void {
    this.clash ??= other.clash;
    other.#byValue.forEach((text) => this.add(text));
    this.#places |= other.#places;
    this.#shorterPlaces |= other.#shorterPlaces;
  }

  /** Whether two of those that were not kept could be. */
  get mayClash(): boolean {
    return this.#byValue.size === MAX_KEPT && (this.#places & this.#shorterPlaces) > 1;
  }
}
