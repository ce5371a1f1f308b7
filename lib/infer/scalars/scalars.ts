import { stripUnit, unitIn } from "../../notation/amounts.ts";
import { isNullMarker } from "../../notation/null_markers.ts";
import { shorten } from "../../text/quote.ts";
import { detach } from "../../text/slices.ts";
import { FittingPatterns } from "./date_patterns.ts";
import {
  type Family,
  familyOf,
  type Kind,
  kindOfBare,
  kindOfText,
  type SampleOptions,
} from "./kinds.ts";
import { isPlainlyText, outlineOf } from "./outlines.ts";
import { Spellings } from "./spellings.ts";

/** Enough to tell a few marks for "no value" from ordinary text. */
const MAX_WORDS = 3;
/** With more words than this, a column is no enum. */
const MAX_CHOICES = 8;
const MAX_OUTLINES = 200;

/** Digits with the marks that a locale puts between them. */
const NUMERAL = /^[-−]?\d[\d.,'’\s/:-]{0,30}(?:[AP]M|e[-+]?\d+)?$/;

/** The strings, numbers, booleans and nulls seen at one place, in bounded memory. */
export class Scalars {
  readonly bare = new Set<Kind>();
  /** For each kind of string, how many there were, and the first. */
  readonly texts = new Map<Kind, { count: number; readonly example: string }>();
  /** One string for each arrangement of digits and marks, to try locales on. */
  readonly numerals = new Map<string, string>();
  /** The first few other strings that no tag but `t.str` would take. */
  readonly words = new Set<string>();
  /**
   * The words seen that mark a missing value, such as `NA`. They are kept even when `words` is
   * full.
   */
  readonly markers = new Set<string>();
  /** What stood beside the numbers, which is `""` for one that had nothing. */
  readonly units = new Set<string>();
  readonly spellings = new Spellings();
  readonly datePatterns = new FittingPatterns();
  /** A string with a known outline tells nothing new, so it is only counted. */
  readonly #byOutline = new Map<number, { count: number }>();

  add(value: unknown, spelling: string | undefined, options: SampleOptions): void {
    if (typeof value !== "string") return void this.bare.add(kindOfBare(value, spelling));
    const outline = options.nullWords?.includes(value) ? undefined : outlineOf(value);
    const known = outline === undefined ? undefined : this.#byOutline.get(outline);
    if (known) {
      known.count++;
      if (outline! > 0 && !options.locale) this.spellings.add(value);
    } else if (this.datePatterns.areRuledOut && isPlainlyText(value, options)) {
      this.#count("text", 1, value);
      this.#addWord(options.isCell ? value.trim() : value);
    } else {
      const kind = this.#addText(value, options);
      // In a locale, `31.02` and `28.02` have one outline, and only one is a date.
      if (outline !== undefined && (outline < 0 || familyOf(kind) === "number")) {
        this.#byOutline.set(outline, this.texts.get(kind)!);
      }
    }
  }

  #addText(value: string, options: SampleOptions): Kind {
    const cell = options.isCell ? value.trim() : value;
    let [text, kind] = [cell, kindOfText(value, options)];
    const unit = kind === "text" && value.length < 50 ? unitIn(value) : undefined;
    const digits = unit && stripUnit(value, unit);
    if (digits && NUMERAL.test(digits)) [text, kind] = [digits, kindOfText(digits, options)];
    this.#count(kind, 1, value);
    if (familyOf(kind) === "nothing") return kind;

    const isNumeral = NUMERAL.test(text);
    if (isNumeral) this.#addNumeral(text);
    else if (kind === "text") this.#addWord(text);
    if (isNumeral && this.units.size < 3 && (text !== cell || text !== "0")) {
      this.units.add(text === cell ? "" : unit!);
    }
    if (familyOf(kind) === "number" && !options.locale) this.spellings.add(text);
    if (!isNullMarker(cell)) this.datePatterns.add(cell);
    else if (this.markers.size < MAX_WORDS) this.markers.add(detach(cell));
    return kind;
  }

  absorb(other: Scalars): void {
    other.bare.forEach((kind) => this.bare.add(kind));
    other.texts.forEach(({ count, example }, kind) => this.#count(kind, count, example));
    other.numerals.forEach((text) => this.#addNumeral(text));
    other.words.forEach((word) => this.#addWord(word));
    other.markers.forEach((word) => this.markers.add(word));
    other.units.forEach((unit) => this.units.add(unit));
    this.spellings.absorb(other.spellings);
    this.datePatterns.absorb(other.datePatterns);
  }

  /** What its values are, nulls and blanks aside. */
  get families(): Set<Family> {
    const kinds = [...this.bare, ...this.texts.keys()];
    return new Set(kinds.map(familyOf).filter((family) => family !== "nothing"));
  }

  /** The unit of its numbers, `""` if none has one, or `undefined` if they disagree. */
  get unit(): string | undefined {
    const [unit = "", other] = [...this.units].filter(Boolean);
    // Beside percentages, a plain number may be a fraction of one.
    return other || unit === "%" && this.units.has("") ? undefined : unit;
  }

  /** The column's words, if it holds only a few that repeat. */
  get choices(): string[] | undefined {
    const words = [...this.words];
    const isFew = words.length > 1 && words.length <= MAX_CHOICES &&
      (this.texts.get("text")?.count ?? 0) >= 3 * words.length;
    const areWords = this.numerals.size === 0 && this.families.size === 1 &&
      words.every((word) => word.length < 30);
    return isFew && areWords ? words.sort() : undefined;
  }

  /** Whether all of its strings are numerals, or marks for "no value". */
  get hasNoFreeText(): boolean {
    return this.words.size <= MAX_WORDS && [...this.words].every(isNullMarker) &&
      this.unit !== undefined;
  }

  #count(kind: Kind, count: number, example: string): void {
    const seen = this.texts.get(kind);
    if (seen) seen.count += count;
    else this.texts.set(kind, { count, example: detach(shorten(example)) });
  }

  #addNumeral(text: string): void {
    // What a locale makes of a run of digits depends on its length, and on whether it could be a
    // month.
    const outline = text.replace(
      /\d+/g,
      (run) => `${run.length}${run[0] === "0" ? "z" : +run > 12 ? "d" : "m"}`,
    );
    if (this.numerals.has(outline)) return;
    if (this.numerals.size === MAX_OUTLINES) this.#addWord(text);
    else this.numerals.set(outline, detach(text));
  }

  #addWord(word: string): void {
    if (this.words.size > MAX_CHOICES) return;
    // Comparing with a few words is faster than hashing a new string.
    for (const known of this.words) if (known === word) return;
    this.words.add(detach(shorten(word)));
  }
}
