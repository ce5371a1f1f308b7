// Dates as a `strptime` pattern describes them.

import { OFFSET, toMoment } from "./dates.ts";
import type { Moment } from "./moments.ts";

const SHORTHANDS: Record<string, string> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
};

/** For each directive, the piece of a date that it reads. A number may lack its leading zero. */
const DIRECTIVES: Record<string, [piece: string, source: string | number]> = {
  Y: ["year", "\\d{4}"],
  y: ["shortYear", "\\d\\d"],
  m: ["month", 2],
  b: ["monthName", "[a-z]{3,9}"],
  B: ["monthName", "[a-z]{3,9}"],
  d: ["day", 2],
  e: ["day", 2],
  j: ["dayOfYear", 3],
  a: ["weekday", "[a-z]{3,9}"],
  A: ["weekday", "[a-z]{3,9}"],
  H: ["hour", 2],
  I: ["hour", 2],
  M: ["minute", 2],
  S: ["second", 2],
  f: ["fraction", "\\d+"],
  p: ["half", "[AP](?=\\.?M)"],
  z: ["zone", `(?<utc>Z)|${OFFSET}`],
  Z: ["utc", "UTC|GMT|Z"],
};

export class DatePattern {
  /** Why the pattern cannot be used, if it cannot. */
  readonly mistake: string | undefined;
  readonly hasTime: boolean;
  readonly #regExp: RegExp | undefined;

  constructor(pattern: string) {
    const expanded = pattern.trim().replace(
      /%-?([^])/g,
      (_, letter) => SHORTHANDS[letter] ?? `%${letter}`,
    );
    const tokens = expanded.match(/%[^]?|\s+|[^]/gu) ?? [];
    const letters = tokens.filter(isDirective).map((token) => token.slice(1));
    this.hasTime = letters.includes("H") || letters.includes("I");
    this.mistake = findMistake(letters);
    if (!this.mistake) this.#regExp = new RegExp(`^${tokens.map(sourceOf).join("")}$`, "i");
  }

  /** It gives `null` for text that fits the pattern, but is no real day or time. */
  read(text: string): Moment | null | undefined {
    const pieces = this.#regExp!.exec(text.trim())?.groups;
    if (!pieces) return undefined;
    const { shortYear, dayOfYear, month = "1", day = "1", minute = "0" } = pieces;
    // POSIX puts 69 to 99 in the twentieth century.
    const year = pieces.year ?? `${+shortYear + (+shortYear < 69 ? 2000 : 1900)}`;
    const date = dayOfYear ? dateOfOrdinal(+year, +dayOfYear) : { month, day };
    const moment = date && toMoment({ ...pieces, year, minute, ...date });
    return moment && "day" in moment ? moment : null;
  }
}

function isDirective(token = ""): boolean {
  return token[0] === "%" && token !== "%%";
}

function sourceOf(token: string, index: number, tokens: string[]): string {
  if (/^\s/.test(token)) return "\\s+";
  if (!isDirective(token)) return token.replace(/^%/, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  const [piece, source] = DIRECTIVES[token[1]];
  if (typeof source === "string") {
    return `(?<${piece}>${source})${piece === "half" ? "\\.?M\\.?" : ""}`;
  }
  // With no mark between two numbers, only their widths say where one ends.
  const touchesNumber = [tokens[index - 1], tokens[index + 1]].some((other) =>
    /^%[YymdejHIMSf]/.test(other)
  );
  return `(?<${piece}>\\d{${touchesNumber ? source : 1},${source}})`;
}

function findMistake(letters: string[]): string | undefined {
  const unknown = letters.find((letter) => !Object.hasOwn(DIRECTIVES, letter));
  if (unknown !== undefined) return `%${unknown} is no directive that it knows`;
  const count = (choices: string) => letters.filter((letter) => choices.includes(letter)).length;
  if (
    ["Yy", "mbBj", "dej", "aA", "HI", "M", "S", "f", "p", "zZ"].some((choices) =>
      count(choices) > 1
    )
  ) {
    return "it reads one part of a date twice";
  }
  if (count("Yy") === 0 || count("de") > count("mbB")) {
    return "it needs a year, and with a day a month";
  }
  if (count("I") !== count("p")) return "%I and %p go together";
  if (count("MzZ") > 0 && count("HI") === 0 || count("S") > count("M") || count("f") > count("S")) {
    return "it has part of a time, but not the larger parts";
  }
}

function dateOfOrdinal(
  year: number,
  dayOfYear: number,
): { month: string; day: string } | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, 0, dayOfYear);
  if (date.getUTCFullYear() === year) {
    return { month: `${date.getUTCMonth() + 1}`, day: `${date.getUTCDate()}` };
  }
}
