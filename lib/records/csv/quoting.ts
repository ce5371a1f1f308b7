// The other half of scanner.ts: how a cell is written so that it is read back.

import type { Quoting } from "../types.ts";

/** Gives a cell as it stands in a row, or `undefined` if no row could hold it. */
export type QuoteCell = (text: string) => string | undefined;

/** Unless `isMinimal`, it also quotes any other usual delimiter, so that a reader can detect this one. */
export function cellQuoter(delimiter: string, quoting: Quoting, isMinimal: boolean): QuoteCell {
  const own = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  const needsQuotes = new RegExp(
    quoting === "none"
      ? `[${own}\\r\\n]`
      : `${isMinimal ? '^"' : '["\\t,;|]|^\\s|\\s$'}|[${own}\\r\\n${
        quoting === "backslash" ? "\\\\" : ""
      }]`,
    "u",
  );
  return (text) => needsQuotes.test(text) ? inQuotes(text, quoting) : text;
}

export function inQuotes(text: string, quoting: Quoting): string | undefined {
  if (quoting === "none") return undefined;
  return `"${quoting === "double" ? text.replaceAll('"', '""') : text.replace(/["\\]/g, "\\$&")}"`;
}
