// Each form here is also safe for a shell to source.

import { ESCAPES, SHELL_QUOTE } from "../dotenv.ts";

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

/**
 * What single quotes cannot hold for every reader. To Compose, a last backslash escapes the quote.
 */
const NEEDS_ESCAPE = /['\r\0\p{Cs}]|\\$/u;

export function quoteForDotenv(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return quoteForShell(text);
  const escape = (char: string) =>
    Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === char) ?? `u${hexOf(char)}`;
  return `"${text.replace(/[\r\\"$`\0\p{Cs}]/gu, (char) => `\\${escape(char)}`)}"`;
}

/** YAML refuses these even in a comment. */
export function escapeForYaml(text: string): string {
  return text.replace(/[\ufeff\ufffe\uffff]/g, (char) => `\\u${hexOf(char)}`);
}

function hexOf(char: string): string {
  return char.charCodeAt(0).toString(16).padStart(4, "0");
}

/** For each other reader of .env files, the quoted values that it gets wrong. */
const MISREADINGS: Record<string, RegExp> = {
  "Bun": /^'.*\$|^".*\\[\\"u`]/s,
  "Deno": /^".*\\[\\"ur`]/s,
  "Node": /^".*\\/s,
  "the dotenv package": /^".*\\[^r]/s,
  "a shell": /^"(?:[^\\]|\\.)*?\\[ru]/s,
  "systemd": /^"(?:[^\\]|\\.)*?\\[ru]|\p{Noncharacter_Code_Point}/su,
  "docker --env-file": /^["']/,
  "Compose": /^"(?:[^\\]|\\.)*?\\[u`]/s,
  "kubectl": /^["']/,
};

/** The other readers that would misread `name=quoted`. */
export function misreadersOf(name: string, quoted: string): string[] {
  const byName = isShellName(name)
    ? []
    : ["a shell", "systemd", .../^\d/.test(name) ? ["kubectl"] : []];
  return Object.keys(MISREADINGS)
    .filter((reader) => byName.includes(reader) || MISREADINGS[reader].test(quoted));
}

/** Whether Compose would take bare text for a reference, quotes, a comment or padding. */
export function composeMisreadsBare(text: string): boolean {
  return /\$[$\w{]|^["'\s\x85]| #|[\s\x85]$/.test(text);
}
