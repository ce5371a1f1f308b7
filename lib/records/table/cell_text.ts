// The text of one value in a table. A cell has no type, and is read in the model's locale.

import { BareNumber, Encoder } from "../../core/encoder.ts";
import { NO_LOCALE, scopeOfCall } from "../../core/scope.ts";
import { alternativesOf, isNumeric, someTag, type TagBody } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { FormError, valueOf } from "../../dataclass/cast/form.ts";
import { writeExactly } from "../../json/write.ts";
import { naturalTag } from "../../tags/any.ts";
import { CANONICAL } from "../../tags/scalars/decimals.ts";
import { startCast } from "../../tags/start.ts";

export type Notation = Pick<CastOptions, "locale" | "nullWords">;

/** Writes the values of one column, given in their JSON form. */
export class CellText {
  /** Whether neither a locale nor a null word has any bearing on a string or a number. */
  readonly isAsItIs: boolean;
  readonly #point: string;
  /** The tags whose strings are numbers. */
  readonly #numeric: TagBody[];
  /** Whether the locale or a null word could make a cell read back as another of its values. */
  readonly #needsProof: boolean;
  readonly #nullWords: readonly string[];

  /** In a table that `hasNulls`, an empty string has quotes, and so is no null word. */
  constructor(readonly tag: TagBody, readonly notation: Notation, hasNulls: boolean) {
    const { locale, nullWords = [] } = notation;
    const tags = alternativesOf(tag);
    this.#point = locale
      ? new Intl.NumberFormat(locale, { numberingSystem: "latn" }).format(0.5)[1]
      : ".";
    this.#numeric = tags.filter(isQuotedNumber);
    this.#needsProof = !!locale && (tags.length > 1 || !!tags[0].shape || !!tags[0].members);
    // `t.any` holds `null`, but takes no word for it.
    const readsNulls = tag.holds(null) &&
      someTag(tag, ({ kind }) => kind === "nullable" || kind === "union");
    this.#nullWords = readsNulls ? nullWords.filter((word) => word || !hasNulls) : [];
    this.isAsItIs = this.#nullWords.length === 0 && !this.#needsProof &&
      (this.#point === "." || tags.every(({ valueType }) => valueType === "text"));
  }

  /** Whether a value is text, which a spreadsheet might run, rather than a number. */
  isText(value: unknown): value is string {
    return typeof value === "string" &&
      !(this.#numeric.length > 0 && CANONICAL.test(value));
  }

  /** It gives `undefined` if the cell would be read back as another value. */
  write(value: unknown): string | undefined {
    const plain = typeof value === "string"
      ? value
      : typeof value === "number"
      ? `${value}`
      : writeExactly(value);
    const isNumber = typeof value === "string"
      ? !this.isText(value)
      : typeof value === "number" || value instanceof BareNumber;
    const local = isNumber && this.#point !== "." ? plain.replace(".", this.#point) : plain;
    const text = this.#needsProof ? this.#prove(value, plain, local) : local;
    return this.#nullWords.length > 0 && this.#nullWords.includes(text?.trim() ?? "")
      ? undefined
      : text;
  }

  /** The first spelling that the locale reads as `value`. */
  #prove(value: unknown, plain: string, local: string): string | undefined {
    const isJson = typeof value === "object" && !(value instanceof BareNumber);
    const meant = this.#read(plain, NO_LOCALE);
    const expected = this.#toJson(meant);
    // What no cell can tell back in any locale, such as 7 from "7", is among the manual's exceptions.
    if (expected === undefined || !isJson && expected !== writeExactly(value)) return local;
    const spellings = isJson ? [this.#toJson(meant, BareDecimalEncoder)!] : [local, plain];
    return spellings.find((text) =>
      this.#toJson(this.#read(text, this.notation.locale)) === expected
    );
  }

  #read(text: string, locale: string | undefined): unknown {
    const context = startCast(scopeOfCall({ locale, onLoss() {}, isRecast: true }));
    try {
      const value = context.run(this.tag.cast, valueOf(this.tag, text, [], { isLoose: true }));
      return context.errorCount === 0 ? value : undefined;
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
    }
  }

  #toJson(value: unknown, Writer = Encoder): string | undefined {
    // A replacer makes a class hand each of its values to the encoder.
    const encoder = new Writer(naturalTag, { forText: true, replacer: (_, value) => value });
    return value === undefined ? undefined : writeExactly(encoder.root(this.tag, value));
  }
}

function isQuotedNumber(tag: TagBody): boolean {
  return isNumeric(tag) && !tag.isBare &&
    (tag.valueType === "decimal" || tag.valueType === "bigint");
}

/** A locale applies to strings alone, so in a cell of JSON a decimal goes without its quotes. */
class BareDecimalEncoder extends Encoder {
  override value(declared: TagBody, value: unknown): unknown {
    const { valueType, isBare } = this.tagFor(declared, value);
    return valueType === "decimal" && !isBare
      ? this.bareNumber(value as string)
      : super.value(declared, value);
  }
}
