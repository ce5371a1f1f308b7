// What a typed cell gives to the field that reads it.

import { alternativesOf, type TagBody, unitOf, type ValueType } from "../../core/tag.ts";
import { type Hint, suggest } from "../../errors.ts";
import { formatDecimal, parseDecimal, wholePart } from "../../notation/numbers.ts";
import { printable, shorten } from "../../text/quote.ts";
import type { Cell } from "../events.ts";
import { MIDNIGHT, type StoredType } from "./sheet.ts";

/** Why a cell has no value to cast. */
export class CellError {
  constructor(readonly problem: string, readonly hint?: Hint) {}
}

export type ReadCell = (text: string, type: StoredType) => Cell | CellError;

/** How many digits Excel shows. Those after them are the noise of binary arithmetic. */
export const EXCEL_DIGITS = 15;

/**
 * Makes the reader of a column that is cast to `targets`. With no target, cells keep their stored
 * values.
 */
export function cellReader(targets: readonly TagBody[], nullWords: readonly string[]): ReadCell {
  const tags = targets.flatMap(alternativesOf).flatMap((tag) =>
    tag.shape === "sequence" ? tag.children().flatMap(alternativesOf) : tag
  );
  const takes = (type: ValueType) => tags.some(({ valueType }) => valueType === type);
  const isUntyped = tags.length === 0 || tags.some(({ valueType }) => !valueType);
  const takesNumbers = isUntyped || NUMBER_TYPES.some(takes);
  const takesNull = targets.length === 0 || targets.some((tag) => tag.holds(null));
  const isPercent = targets.some((tag) => unitOf(tag) === "%");
  const [takesDays, takesTimes] = [takes("day"), takes("dateTime")];
  const keepsPadding = isUntyped || takes("text") || !takesNumbers;
  const takesBooleans = isUntyped || takes("boolean");
  const readNumber = isUntyped || takes("float")
    ? storedNumber
    : takesNumbers
    ? shownNumber
    : shownText;
  const isWhole = tags.length > 0 &&
    tags.every(({ valueType }) => valueType === "integer" || valueType === "bigint");

  return (text, type) => {
    switch (type) {
      case "number":
      case "percent":
      case "padded": {
        if (type === "padded" && keepsPadding) return text;
        // Moving the point is exact, where 0.07 times 100 is not.
        const value = readNumber(type === "percent" && isPercent ? shiftPoint(text, 2) : text);
        const hasFraction = isWhole && typeof value === "number" && value % 1 !== 0;
        return hasFraction
          ? new CellError(
            "expected a whole number, got one with a fraction",
            "for fractions, use t.float",
          )
          : value;
      }
      case "boolean":
        return takesBooleans ? text === "TRUE" : text;
      case "day":
        return takesTimes && !takesDays ? text + MIDNIGHT : text;
      case "dateTime":
        return takesDays && !takesTimes && text.endsWith(MIDNIGHT) ? text.slice(0, 10) : text;
      case "formula":
        return new CellError(
          "a formula with no stored result",
          "open the workbook in a spreadsheet program, and save it",
        );
      case "error": {
        const isWord = nullWords.includes(text);
        if (isWord && takesNull) return null;
        const hint = text[0] !== "#"
          ? undefined
          : isWord
          ? "to read it as null, use t.nullable"
          : suggest("to read it as null", "nullWords", [...nullWords, text]);
        return new CellError(
          text[0] === "#"
            ? `the cell has the error ${printable(shorten(text))}`
            : "the cell has no valid number or date",
          hint,
        );
      }
      case "unset":
        return null;
      default:
        return text;
    }
  };
}

const NUMBER_TYPES: ValueType[] = ["integer", "bigint", "float", "decimal", "instant"];

export function shiftPoint(number: string, places: number): string {
  const [digits, exponent = 0] = `${Number(number)}`.split("e");
  return `${Number(`${digits}e${+exponent + places}`)}`;
}

/** A float, or a bigint for an integer that a float would round. */
function storedNumber(text: string): number | bigint {
  const number = Number(text);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER || !(Math.abs(number) < 1e30)) return number;
  return wholePart(parseDecimal(text)!)!;
}

/** Every digit of an integer, and as many of a fraction as Excel shows. */
function shownNumber(text: string): number | bigint {
  const number = storedNumber(text);
  const isExact = typeof number === "bigint" || text.length <= EXCEL_DIGITS ||
    Number.isInteger(number);
  return isExact ? number : Number(number.toPrecision(EXCEL_DIGITS));
}

export function shownText(text: string): string {
  const shown = `${shownNumber(text)}`;
  return shown.includes("e") && formatDecimal(parseDecimal(shown)!) || shown;
}
