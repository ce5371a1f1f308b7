// Each form here is also safe for a shell to source.

import { ESCAPES, SHELL_QUOTE } from "./dotenv.ts";

/** Whether text means itself without quotes, to every reader. */
export function isPlain(text: string): boolean {
  return /^[\w@%+=:,./-]*$/.test(text);
}

export function isShellName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function quoteForShell(text: string): string {
  return isPlain(text) ? text : `'${text.replaceAll("'", SHELL_QUOTE)}'`;
}

/** systemd has no `'\''`, but reads double quotes as a shell does. */
export function quoteForSystemd(text: string): string {
  return text.includes("'") ? `"${text.replace(/[\\"$`]/g, "\\$&")}"` : quoteForShell(text);
}

/** Text that only an escape can hold, since a reader drops or changes it. */
const NEEDS_ESCAPE = /[\r\0\p{Cs}]/u;

export function quoteForDotenv(text: string): string {
  if (!text.includes("'") && !NEEDS_ESCAPE.test(text)) return quoteForShell(text);
  const escape = (char: string) =>
    Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === char) ??
      `u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/[\r\\"$`\0\p{Cs}]/gu, (char) => `\\${escape(char)}`)}"`;
}

/** For each other reader of .env files, the quoted values that it gets wrong. */
const MISREADINGS: Record<string, RegExp> = {
  "Bun": /^'.*\$|^'.*\\'$|^".*\\[\\"u]/s,
  "Deno": /^".*\\[\\"ur]/s,
  "Node": /^".*\\/s,
  "the dotenv package": /^".*\\[^r]/s,
  "a shell": /^"(?:[^\\]|\\.)*?\\[ru]/s,
  "systemd": /^"(?:[^\\]|\\.)*?\\[ru]|\p{Noncharacter_Code_Point}/su,
  "docker --env-file": /^["']/,
};

/** The other readers that would misread `name=quoted`. */
export function misreadersOf(name: string, quoted: string): string[] {
  const byName = isShellName(name) ? [] : ["a shell", "systemd"];
  return Object.keys(MISREADINGS)
    .filter((reader) => byName.includes(reader) || MISREADINGS[reader].test(quoted));
}
