// What a cell looks like, to tell a table's names from its values. Nothing is cast by it.

import { isNullMarker } from "../../notation/null_markers.ts";
import type { Cell } from "../events.ts";

/** The delimiters that are detected, the likeliest first. */
export const DELIMITERS = [",", "\t", ";", "|"];

export type CellType = "blank" | "number" | "date" | "bool" | "address" | "text";

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";

const PATTERNS: [CellType, RegExp][] = [
  ["date", /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d{4}[-/][01]\d)(?:[T ,]+\d\d?[:.]\d\d.{0,30})?$/],
  ["date", /^\d\d?:\d\d(?::[\d.]+)?(?: ?[AP]M)?$/i],
  [
    "date",
    new RegExp(
      `^(?:[a-z]{3,9},? )?(?:\\d\\d?[ /-]${MONTH}|${MONTH}(?: \\d\\d?)?)[ /,-]+\\d{2,4}\\b`,
      "i",
    ),
  ],
  ["number", /^[-+−(]? ?\p{Sc}? ?[-+]?(?:\d[\d.,'’\s]*|\.\d+)(?:e[-+]?\d+)?[%\p{Sc}]?\)?$/iu],
  ["bool", /^(?:true|false)$/i],
  ["address", /^(?:[^\s@]+@[^\s@]+\.\w+|https?:\/\/\S+|[\da-f]{8}-[\da-f-]{27}|\d+(?:\.\d+){3})$/i],
];

export function trimCell(cell: Cell): string {
  return `${cell ?? ""}`.trim();
}

export function typeOfCell(cell: Cell): CellType {
  const text = trimCell(cell);
  if (text === "" || isNullMarker(text)) return "blank";
  return text.length < 200 && PATTERNS.find(([, pattern]) => pattern.test(text))?.[0] || "text";
}

export function isValue(type: CellType): boolean {
  return type !== "text" && type !== "blank";
}

/** For each column, the type that most of its filled cells have. */
export function typesOfColumns(rows: readonly (readonly Cell[])[]): CellType[] {
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  return Array.from({ length: width }, (_, column) => {
    const types = rows.map((cells) => typeOfCell(cells[column])).filter((type) => type !== "blank");
    const isUsual = (type: CellType) =>
      types.filter((other) => other === type).length * 2 >= types.length;
    return [...new Set(types)].filter(isValue).find(isUsual) ??
      (types.length > 0 ? "text" : "blank");
  });
}

/** How many cells hold anything. */
export function countFilled(cells: readonly Cell[]): number {
  return cells.filter(trimCell).length;
}

/** The width of a row without the blank cells at its end. */
export function filledWidth(cells: readonly Cell[]): number {
  return cells.findLastIndex(trimCell) + 1;
}
