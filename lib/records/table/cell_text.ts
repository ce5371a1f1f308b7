// The text of one value in a table. A cell has no type, and is read in the model's locale.

import { BareNumber, Encoder, type KeyNames } from "../../core/encoder.ts";
import { NO_LOCALE, type Scope, scopeOfCall } from "../../core/scope.ts";
import { alternativesOf, isNumeric, someTag, type TagBody } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { FormError, valueOf } from "../../dataclass/cast/form.ts";
import { CastError, type Path } from "../../errors.ts";
import { writeExactly } from "../../json/write.ts";
import { any, naturalTag } from "../../tags/any.ts";
import { CANONICAL } from "../../tags/scalars/decimals.ts";
import { startCast } from "../../tags/start.ts";
import { quote } from "../../text/quote.ts";

export function refuseCell(path: Path, message: string): never {
  throw new CastError("write a table", [{ path, code: "loss", message }]);
}

/** Writes the values of one column, given in their JSON form. */
export class CellText {
  /** Whether strings and numbers are written unchanged: no locale or null word applies. */
  readonly isAsItIs: boolean;
  readonly #point: string;
  /** Whether a string may be a number, such as a decimal. */
  readonly #hasQuotedNumbers: boolean;
  /** For `t.split`: how its items are written, and what joins them. */
  readonly #items: { readonly text: CellText; readonly separator: string } | undefined;
  /** Whether a cell could be read back as another of the column's values. */
  readonly #needsProof: boolean;
  readonly #nullWords: readonly string[];

  /** In a table that `hasNulls`, an empty string has quotes, and so is no null word. */
  constructor(
    readonly tag: TagBody,
    readonly scope: Scope,
    hasNulls: boolean,
    readonly names?: KeyNames,
  ) {
    const { locale, nullWords = [] } = scope;
    const tags = alternativesOf(tag);
    this.#point = locale
      ? new Intl.NumberFormat(locale, { numberingSystem: "latn" }).format(0.5)[1]
      : ".";
    this.#hasQuotedNumbers = tags.some(isQuotedNumber);
    const list = tags.find(({ separator }) => separator);
    this.#items = list &&
      { text: new CellText(list.children()[0], scope, false, names), separator: list.separator! };
    // A union that takes any string reads each cell as one, which is among the manual's exceptions.
    this.#needsProof = locale
      ? tags.length > 1 || !!tags[0].shape || !!tags[0].members
      : tags.length > 1 && !tag.holds("") && tags.some(({ valueType }) => valueType);
    // `t.any` holds `null`, but takes no word for it.
    const readsNulls = tag.holds(null) &&
      someTag(tag, ({ family }) => family === "nullable" || family === "union");
    this.#nullWords = readsNulls ? nullWords.filter((word) => word || !hasNulls) : [];
    this.isAsItIs = this.#nullWords.length === 0 && !this.#needsProof &&
      (this.#point === "." || tags.every(({ valueType }) => valueType === "text"));
  }

  get nullWord(): string {
    return this.scope.nullWords?.[0] ?? "";
  }

  /** Whether a value is text, which a spreadsheet might run, rather than a number. */
  isText(value: unknown): boolean {
    if (Array.isArray(value)) return value.some((item) => this.#items?.text.isText(item));
    // With no model, a column of numbers from a table is text, and must not gain an apostrophe.
    return typeof value === "string" &&
      !((this.#hasQuotedNumbers || this.tag === any) && CANONICAL.test(value));
  }

  /** Refuses a value whose cell would be read back as another. */
  write(value: unknown, path: Path): string {
    const text = this.#items && Array.isArray(value) ? this.#join(value, path) : this.#spell(value);
    if (text === undefined || this.#nullWords.length > 0 && this.#nullWords.includes(text.trim())) {
      refuseCell(path, "its cell would be read back as another value");
    }
    return text;
  }

  #spell(value: unknown): string | undefined {
    const plain = typeof value === "string"
      ? value
      : typeof value === "number"
      ? `${value}`
      : writeExactly(value);
    const isNumber = typeof value === "string"
      ? this.#hasQuotedNumbers && CANONICAL.test(value)
      : typeof value === "number" || value instanceof BareNumber;
    const local = isNumber && this.#point !== "." ? plain.replace(".", this.#point) : plain;
    return this.#needsProof ? this.#prove(value, plain, local) : local;
  }

  #join(items: readonly unknown[], path: Path): string | undefined {
    const { text, separator } = this.#items!;
    const pieces = items.map((item, index) =>
      item === null ? text.nullWord : text.write(item, [...path, index])
    );
    const index = pieces.findIndex((piece) => piece.includes(separator));
    if (index !== -1) refuseCell([...path, index], `it holds the separator ${quote(separator)}`);
    const joined = pieces.join(separator);
    return this.#toJson(this.#read(joined, this.scope)) === writeExactly(items)
      ? joined
      : undefined;
  }

  /** The first spelling that is read back as `value`. */
  #prove(value: unknown, plain: string, local: string): string | undefined {
    const isJson = typeof value === "object" && !(value instanceof BareNumber);
    const meant = this.#read(plain, { locale: NO_LOCALE });
    const expected = this.#toJson(meant);
    if (expected === undefined) return local;
    if (!isJson && expected !== writeExactly(value)) {
      // A cell cannot tell 7 from "7". The manual lists this exception, so it is not refused.
      return meant === plain ? local : undefined;
    }
    if (!this.scope.locale) return plain;
    const spellings = isJson ? [this.#toJson(meant, BareDecimalEncoder)!] : [local, plain];
    return spellings.find((text) =>
      this.#toJson(this.#read(text, { locale: this.scope.locale })) === expected
    );
  }

  #read(text: string, { locale, nullWords }: CastOptions): unknown {
    const context = startCast(
      scopeOfCall({
        locale,
        nullWords,
        onLoss() {},
        isRecast: !someTag(this.tag, ({ converts }) => converts === "after"),
      }),
    );
    try {
      const value = context.run(this.tag.cast, valueOf(this.tag, text, [], { isLoose: true }));
      return context.errorCount === 0 ? value : undefined;
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
    }
  }

  #toJson(value: unknown, Writer = Encoder): string | undefined {
    // A replacer makes a class hand each of its values to the encoder.
    const encoder = new Writer(naturalTag, {
      forText: true,
      names: this.names,
      replacer: (_, value) => value,
    });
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
