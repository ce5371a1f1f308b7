import { quote } from "../text/quote.ts";
import { isDoubtfulMoney, isIdentifierKey, isMeasure, isMoney, isOrdinal } from "./key_words.ts";
import { familyOf, type Kind } from "./scalars/kinds.ts";
import type { Scalars } from "./scalars/scalars.ts";

/**
 * What a place's key says of its values. A `sum`, such as a table's `Total`, may be money or not.
 */
export type Role = "label" | "money" | "sum" | "measure" | "other";

export function roleOf(key: string, isCsv: boolean, { numerals }: Scalars): Role {
  // A table quotes nothing, and its plain `id` is most often a row number.
  if (isCsv && /^id$/i.test(key)) return "other";
  const areSmall = [...numerals.values()].every((text) => /^\d{1,3}$/.test(text));
  if (isCsv && isOrdinal(key) && areSmall) return "other";
  if (isCsv && !isIdentifierKey(key) && isMoney(key) && isDoubtfulMoney(key)) return "sum";
  return isIdentifierKey(key)
    ? "label"
    : isMoney(key)
    ? "money"
    : isMeasure(key)
    ? "measure"
    : "other";
}

/**
 * The tags that take all of `scalars`, and alter none. Strings are cast only where every value is
 * of one family. Otherwise, and with `keepsTypes`, each value keeps the type that it has.
 */
export function scalarTagsOf(
  scalars: Scalars,
  role: Role,
  keepsTypes: boolean,
  isCsv: boolean,
): string[] {
  const { bare, texts, families } = scalars;
  const [family] = families;
  const bareNumbers = [...bare].filter(isNumberKind);
  if (families.size === 1 && !keepsTypes) {
    if (family === "bool" && (bare.has("bool") || texts.has("bool"))) return ["t.bool"];
    if (family === "date" && role !== "label") {
      return [texts.has("day") && "t.isoDate", texts.has("time") && "t.isoDateTime"].filter((tag) =>
        tag !== false
      );
    }
    if (family === "clock") return ["t.isoTime"];
    const { unit, spellings } = scalars;
    const areCodes = role === "label" && !unit || role === "other" && !unit && spellings.clash;
    if (family === "number" && unit !== undefined && !areCodes) {
      const isMoney = unit !== "" && unit !== "%";
      const keepsZeros = role === "other" && spellings.mayClash && !unit;
      const tag = numberTagOf(
        bareNumbers,
        [...texts.keys()].filter(isNumberKind),
        isMoney || keepsZeros ? "money" : unit ? "measure" : role,
      );
      // Only what is surely money is written in quotes.
      if (isCsv && !unit && role !== "money") return [withBareDecimal(tag)];
      return [unit ? `t.amount(${quote(unit)}${tag === "t.decimal" ? "" : `, ${tag}`})` : tag];
    }
  }
  const hasText = [...texts.keys()].some((kind) => familyOf(kind) !== "nothing") ||
    texts.size > 0 && families.size === 0 && !keepsTypes;
  // A bare decimal is held as a string, so beside `t.str` it is chosen only to keep digits.
  return [
    bareNumbers.length > 0 && numberTagOf(bareNumbers, [], hasText ? "other" : role),
    bare.has("bool") && "t.bool",
    hasText && "t.str",
  ].filter((tag) => tag !== false);
}

/** The same tag, but a decimal in it is written to JSON without quotes. */
export function withBareDecimal(tag: string): string {
  const bare = "t.bare(t.decimal)";
  return tag === "t.decimal"
    ? bare
    : tag.replace(/^(t\.amount\("[^"]*")\)$/, (_, start) => `${start}, ${bare})`);
}

function isNumberKind(kind: Kind): boolean {
  return familyOf(kind) === "number";
}

function numberTagOf(bare: Kind[], texts: Kind[], role: Role): string {
  const kinds = [...bare, ...texts];
  const areWhole = kinds.every((kind) => kind === "int" || kind === "big");
  const isPrice = role === "other" && kinds.every((kind) => kind === "cents");
  const needsDigits = kinds.includes("long") || kinds.includes("big") && !areWhole;
  if (role === "money" || role === "sum" && !areWhole || isPrice || needsDigits) {
    return bare.length > 0 || texts.includes("scientific") ? "t.bare(t.decimal)" : "t.decimal";
  }
  // So long an integer in quotes is an id, whatever its key.
  if (kinds.includes("big")) return bare.length > 0 ? "t.bare(t.bigint)" : "t.str";
  return areWhole ? "t.int" : "t.float";
}
