import type { Issue } from "../../errors.ts";
import { countFilled } from "./cell_types.ts";

export interface Row {
  /** A blank line has one blank cell, and a comment has none. */
  readonly cells: string[];
  /** The indexes of the cells that are a pair of quotes and nothing else. */
  readonly quotedBlanks: readonly number[] | undefined;
  readonly line: number;
  /** The row's last line. It is past `line` if a quoted cell has line breaks. */
  readonly lastLine: number;
  /**
   * The row's source, and the line break after that. Both are empty in a format that is not text.
   */
  readonly text: string;
  readonly ending: string;
  /** Set if the cells cannot be trusted. */
  readonly issue: Issue | undefined;
}

export interface RowSink {
  row(row: Row): void;
  /** More text of a row that was too large to hold. */
  more?(text: string): void;
}

/** Whether a row is empty. `"",` is not: that is how a record of blank strings is written. */
export function isEmptyRow({ cells, quotedBlanks, issue, text }: Row): boolean {
  if (issue || cells[0].charCodeAt(0) > 32 && cells[0].charCodeAt(0) < 127) return false;
  if (quotedBlanks) return cells.length > 1 && quotedBlanks.length === cells.length;
  return countFilled(cells) === 0 && !text.includes('"');
}
