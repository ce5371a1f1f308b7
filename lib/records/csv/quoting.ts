// The other half of scanner.ts: how a cell is written so that it is read back.

import type { Quoting } from "../types.ts";

/** Gives a cell as it stands in a row, or `undefined` if no row could hold it. */
export type QuoteCell = (text: string) => string | undefined;

export function cellQuoter(delimiter: string, quoting: Quoting, width: number): QuoteCell {
  const own = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  const patterns = [`[${own}\\r\\n]`];
  if (quoting !== "none") {
    // A reader detects tabs in any case, but another delimiter only if cells quote its rivals.
    patterns.push(delimiter === "\t" && width > 1 ? '^"' : '["\\t,;|]|^\\s|\\s$');
    // PostgreSQL takes a row of just `\.` for the end of the data.
    if (width === 1) patterns.push("^\\\\\\.$");
  }
  if (quoting === "backslash") patterns.push("\\\\");
  const needsQuotes = new RegExp(patterns.join("|"), "u");
  return (text) => needsQuotes.test(text) ? inQuotes(text, quoting) : text;
}

export function inQuotes(text: string, quoting: Quoting): string | undefined {
  if (quoting === "none") return undefined;
  return `"${quoting === "double" ? text.replaceAll('"', '""') : text.replace(/["\\]/g, "\\$&")}"`;
}
