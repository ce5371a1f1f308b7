import { DatePattern } from "../../notation/date_patterns.ts";
import { quote } from "../../text/quote.ts";

const TIME = /(?<=[ T,])\d\d?:\d\d(:\d\d)?(\.\d+)?(\s?[AP]M)?(\s?(?:Z|[-+]\d\d:?\d\d))?$/i;
const DAY =
  /^([A-Za-z]{3,9},? )??(\d{1,4}|[A-Za-z]{3,9})([^\w%]{1,2}|年)(\d\d?|[A-Za-z]{3,9})([^\w%]{1,2})(\d{1,4})([^\d%]{0,4})$/u;

const FAR_FUTURE = Date.UTC(2040, 0);

/** The `strptime` patterns that fit every text so far. */
export class FittingPatterns {
  #patterns: Map<string, DatePattern> | undefined;

  /** The patterns under which a two-digit year could as well be of the last century. */
  readonly #inDoubt = new Set<string>();

  add(text: string): void {
    if (this.areRuledOut) return;
    this.#patterns ??= new Map(
      candidatesFor(text).map((source) => [source, new DatePattern(source)]),
    );
    for (const [source, pattern] of this.#patterns) {
      const moment = !pattern.mistake && pattern.read(text);
      if (!moment) this.#patterns.delete(source);
      else if (moment.day > FAR_FUTURE && source.includes("%y")) this.#inDoubt.add(source);
    }
  }

  absorb(other: FittingPatterns): void {
    other.#inDoubt.forEach((source) => this.#inDoubt.add(source));
    const theirs = other.#patterns;
    if (theirs) {
      this.#patterns = new Map(
        [...this.#patterns ?? theirs].filter(([source]) => theirs.has(source)),
      );
    }
  }

  get areRuledOut(): boolean {
    return this.#patterns?.size === 0;
  }

  /** The tag for the one pattern that fits, if there is just one. */
  get onlyTag(): string | undefined {
    const [only, other] = this.#patterns?.keys() ?? [];
    return only && !other && !this.#inDoubt.has(only) ? this.tags[0] : undefined;
  }

  get tags(): string[] {
    return [...this.#patterns ?? []].map(([source, { hasTime }]) =>
      `t.dateFormat(${quote(source)}, ${hasTime ? "t.isoDateTime" : "t.isoDate"})`
    );
  }
}

/** A pattern for each usual order of day, month and year, with the marks and the time of `text`. */
function candidatesFor(text: string): string[] {
  if (text.length > 60) return [];
  const [time = "", seconds, fraction, half, zone] = TIME.exec(text) ?? [];
  const [, weekday, first, mark, middle, nextMark, last, end] =
    DAY.exec(text.slice(0, text.length - time.length)) ?? [];
  if (first === undefined) return [];
  const after = (piece: string | undefined, directive: string) =>
    piece ? piece.replace(/\S.*/, directive) : "";
  const clock = time &&
    `${half ? "%I" : "%H"}:%M${after(seconds, ":%S")}${after(fraction, ".%f")}${after(half, "%p")}${
      after(zone, "%z")
    }`;
  return ["dmy", "mdy", "ymd"].filter((order) =>
    !(order === "ymd" && /^[A-Za-z]/.test(middle) && first.length < 4)
  )
    .map((order) => {
      const [a, b, c] = [first, middle, last].map((piece, index) =>
        directiveOf(order[index], piece)
      );
      return `${weekday?.replace(/\w+/, "%a") ?? ""}${a}${mark}${b}${nextMark}${c}${end}${clock}`;
    });
}

function directiveOf(part: string, piece: string): string {
  if (part === "y") return piece.length === 4 ? "%Y" : "%y";
  return part === "m" && /^\D/.test(piece) ? "%b" : `%${part}`;
}
