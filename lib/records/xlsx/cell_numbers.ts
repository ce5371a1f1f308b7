// Which values are written to a workbook as numbers, and in which format.

import { BareNumber } from "../../core/encoder.ts";
import { alternativesOf, type TagBody, unitOf } from "../../core/tag.ts";
import { EXCEL_DIGITS, shiftPoint } from "./cell_values.ts";
import { isoToSerial } from "./serials.ts";

export interface NumberCell {
  readonly digits: string;
  /** The code of its number format. Absent for General. */
  readonly format?: string;
}

/** Takes a value in its JSON form. Returns `undefined` if it is text, or Excel would alter it. */
export type ToNumberCell = (value: unknown) => NumberCell | undefined;

/** The range of Excel's numbers. */
const [SMALLEST, LARGEST] = [2.2251e-308, 9.99999999999999e307];
const MAX_DECIMALS = 30;

export function numberCellsOf(tag: TagBody): ToNumberCell {
  const types = new Set(alternativesOf(tag).map(({ valueType }) => valueType));
  // In a union of several types, a string stays text, or it would be read back as another member.
  const type = types.size === 1 ? [...types][0] : undefined;
  const unit = unitOf(tag);
  return (value) => {
    if (typeof value === "number") {
      return fromNumber(
        `${value}`,
        type === "float" || type !== "decimal" && !Number.isInteger(value),
        unit,
      );
    }
    if (value instanceof BareNumber) return fromNumber(value.digits, false, unit);
    if (typeof value !== "string") return undefined;
    if (type === "decimal" || type === "bigint") return fromNumber(value, false, unit);
    if (type === "instant") return fromIsoText(value.slice(0, -1));
    return type === "day" || type === "time" || type === "dateTime"
      ? fromIsoText(value)
      : undefined;
  };
}

/**
 * A float is kept whole, since a cell holds one. Any other number must survive Excel's rounding.
 */
function fromNumber(
  digits: string,
  isFloat: boolean,
  unit: string | undefined,
): NumberCell | undefined {
  const size = Math.abs(+digits);
  const isShort = digits.length <= EXCEL_DIGITS || significantDigits(digits) <= EXCEL_DIGITS;
  const isInRange = size === 0 ? !/^[^e]*[1-9]/i.test(digits) : size >= SMALLEST && size <= LARGEST;
  if (!isInRange || !isShort && !isFloat) return undefined;
  if (isFloat && (!unit || !isShort) || /e/i.test(digits)) return { digits };
  const point = digits.indexOf(".");
  const decimals = point === -1
    ? ""
    : ".".padEnd(Math.min(digits.length - point, MAX_DECIMALS), "0");
  if (unit === "%") return { digits: shiftPoint(digits, -2), format: `0${decimals}%` };
  if (!unit || /["\\;]/.test(unit)) return { digits, format: `0${decimals}` };
  return {
    digits,
    format: /[$£¥]$/.test(unit) ? `"${unit}"#,##0${decimals}` : `#,##0${decimals} "${unit}"`,
  };
}

/** The zeros at the end of an integer count, since they show how exact it is. */
function significantDigits(text: string): number {
  const [mantissa] = text.split(/e/i);
  return (mantissa.includes(".") ? mantissa.replace(/0+$/, "") : mantissa).replace(
    /^[-0.]+|\./g,
    "",
  ).length;
}

export function fromIsoText(text: string): NumberCell | undefined {
  const serial = isoToSerial(text);
  if (serial === undefined) return undefined;
  const clock = /\.\d*[1-9]/.test(text) ? "hh:mm:ss.000" : "hh:mm:ss";
  return {
    digits: `${serial}`,
    format: text[2] === ":" ? clock : text.length === 10 ? "yyyy-mm-dd" : `yyyy-mm-dd ${clock}`,
  };
}
