// A table of data with one line for each row, whose cells are cut to fit the screen.

import type { TagBody } from "../../core/tag.ts";
import { show } from "../../tags/start.ts";
import { printable } from "../../text/quote.ts";
import { displayWidth, truncate } from "../../text/width.ts";

export interface GridColumn {
  readonly title: string;
  readonly cells: readonly string[];
  /** A numeric column is aligned right and never cut, since a cut number would mislead. */
  readonly isNumeric?: boolean;
  /** The column's minimum width, if it needs more than the grid's. */
  readonly narrowest?: number;
}

const GAP = 2;
const MAX_CELL_WIDTH = 40;

export interface Grid {
  /** The header, and then a line for each row. */
  readonly lines: readonly string[];
  /** The columns at the end for which there was no room. */
  readonly omitted: readonly GridColumn[];
}

/** Text columns are narrowed, the widest first, down to `narrowest`. Then columns are left out. */
export function layOutGrid(columns: readonly GridColumn[], width: number, narrowest: number): Grid {
  const cellWidths = columns.map(({ cells }) => Math.max(0, ...cells.map(displayWidth)));
  const widths = columns.map(({ title, isNumeric }, index) =>
    Math.max(
      Math.min(Math.max(displayWidth(title), cellWidths[index]), MAX_CELL_WIDTH),
      isNumeric ? cellWidths[index] : 0,
    )
  );
  const least = widths.map((most, index) =>
    Math.min(
      most,
      Math.max(
        columns[index].narrowest ?? narrowest,
        columns[index].isNumeric ? cellWidths[index] : 0,
      ),
    )
  );
  const totalOf = (all: readonly number[]) => all.reduce((sum, one) => sum + one + GAP, -GAP);
  while (widths.length > 1 && totalOf(least.slice(0, widths.length)) > width) widths.pop();
  while (totalOf(widths) > width) {
    const widest = Math.max(...widths.filter((one, index) => one > least[index]));
    const index = widths.findLastIndex((one, index) => one === widest && one > least[index]);
    if (index === -1) break;
    widths[index]--;
  }
  const lineOf = (textOf: (column: GridColumn) => string) =>
    widths.map((width, index) => {
      const text = truncate(textOf(columns[index]), width);
      const padding = " ".repeat(width - displayWidth(text));
      return columns[index].isNumeric ? padding + text : text + padding;
    }).join(" ".repeat(GAP)).trimEnd();
  const rows = columns[0].cells.map((_, row) => lineOf(({ cells }) => cells[row]));
  return { lines: [lineOf(({ title }) => title), ...rows], omitted: columns.slice(widths.length) };
}

/** A value as a cell: text has no quotes. */
export function cellOf(tag: TagBody, value: unknown): string {
  return typeof value === "string"
    ? printable(value.replace(/\r?\n/g, "↵"))
    : value === undefined
    ? ""
    : show(tag, value);
}
