// Text that is laid out for a screen of a known width.

import { displayWidth } from "./width.ts";

/** A last column is never made narrower than this. It goes below its row instead. */
const NARROWEST = 16;

/**
 * Lines of cells, with each column padded to its widest. The last one wraps to stay within `width`.
 */
export function formatTable(rows: readonly (readonly string[])[], width = Infinity): string {
  const widthOf = (column: number) =>
    rows.reduce((most, row) => Math.max(most, displayWidth(row[column])), 0);
  const widths = rows[0]?.slice(0, -1).map((_, column) => widthOf(column));
  return rows.map((row) => {
    const start = widths.map((width, column) =>
      row[column] + " ".repeat(width - displayWidth(row[column]) + 2)
    ).join("");
    const last = row.at(-1)!;
    const indent = displayWidth(start);
    if (indent + displayWidth(last) <= width) return `${(start + last).trimEnd()}\n`;
    if (width - indent >= NARROWEST) {
      return wrap(last, width, start, " ".repeat(indent));
    }
    return wrap(start.trimEnd(), width, "", "    ") + (last && wrap(last, width, "    "));
  }).join("");
}

/** Breaks one line between words. The first piece follows `lead`, and the others `margin`. */
export function wrap(text: string, width: number, lead = "", margin = lead): string {
  const lines: string[] = [];
  let line = lead;
  let isEmpty = true;
  for (const word of text.split(/(?<=\S)(?= )/)) {
    if (!isEmpty && displayWidth(line) + displayWidth(word) > width) {
      lines.push(line);
      line = margin + word.trimStart();
    } else line += word;
    isEmpty = false;
  }
  return `${[...lines, line].join("\n")}\n`;
}
