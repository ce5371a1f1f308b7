import type { CastOptions } from "../core/types.ts";
import { shorten } from "../text/quote.ts";
import { type Family, familyOf, type Kind, kindOfBare, kindOfText } from "./kinds.ts";

/** Enough to tell a few marks for "no value" from ordinary text. */
export const MAX_WORDS = 3;
const MAX_OUTLINES = 200;

/** Digits with the marks that a locale puts between them. */
const NUMERAL = /^[-−]?\d[\d.,'’\s/:-]{0,30}(?:[AP]M)?$/;

/** The strings, numbers, booleans and nulls seen at one place, in bounded memory. */
export class Scalars {
  readonly bare = new Set<Kind>();
  /** For each kind of string, how many there were, and the first. */
  readonly texts = new Map<Kind, { count: number; readonly example: string }>();
  /** One string for each arrangement of digits and marks, to try locales on. */
  readonly numerals = new Map<string, string>();
  /** The first few other strings that no tag but `t.str` would take. */
  readonly words = new Set<string>();

  add(value: unknown, spelling: string | undefined, options: CastOptions): void {
    if (typeof value !== "string") return void this.bare.add(kindOfBare(value, spelling));
    const kind = kindOfText(value, options);
    this.#count(kind, 1, value);
    if (kind !== "null" && NUMERAL.test(value)) this.#addNumeral(value);
    else if (kind === "text") this.#addWord(value);
  }

  absorb(other: Scalars): void {
    other.bare.forEach((kind) => this.bare.add(kind));
    other.texts.forEach(({ count, example }, kind) => this.#count(kind, count, example));
    other.numerals.forEach((text) => this.#addNumeral(text));
    other.words.forEach((word) => this.#addWord(word));
  }

  /** What its values are, nulls and blanks aside. */
  get families(): Set<Family> {
    const kinds = [...this.bare, ...this.texts.keys()];
    return new Set(kinds.map(familyOf).filter((family) => family !== "nothing"));
  }

  #count(kind: Kind, count: number, example: string): void {
    const seen = this.texts.get(kind);
    if (seen) seen.count += count;
    else this.texts.set(kind, { count, example: shorten(example) });
  }

  #addNumeral(text: string): void {
    if (this.numerals.size === MAX_OUTLINES) return this.#addWord(text);
    // What a locale makes of a run of digits depends on its length, and on whether it could be a month.
    const outline = text.replace(
      /\d+/g,
      (run) => `${run.length}${run[0] === "0" ? "z" : +run > 12 ? "d" : "m"}`,
    );
    if (!this.numerals.has(outline)) this.numerals.set(outline, text);
  }

  #addWord(word: string): void {
    if (this.words.size <= MAX_WORDS) this.words.add(shorten(word));
  }
}
