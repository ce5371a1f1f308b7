import { printable } from "./quote.ts";

const MARKUP = /[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** What makes a bare word a link, inside which a backslash would show. */
const LINK_MARK = /:(?=\/\/)|(?<=www)\.|@/gi;

export function markdownTable(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join(
    "",
  );
}

/** Text that shows as itself in one cell of a table. */
export function escapeMarkdown(text: string): string {
  return text.split(/\r?\n/).map((line) => printable(line).replace(/\S+/g, escapeWord)).join(
    "<br>",
  );
}

function escapeWord(word: string): string {
  const escaped = word.replace(MARKUP, "\\$&");
  return escaped === word ? word : escaped.replace(LINK_MARK, "\\$&");
}
