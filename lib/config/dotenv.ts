import { endOfString } from "../notation/json.ts";

export interface Assignment {
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

/** It never quotes the line, which may hold a secret. */
export interface MalformedLine {
  readonly problem: string;
  readonly line: number;
}

const NAME = /^[ \t]*(?:export[ \t]+)?([A-Za-z_][\w.-]*)[ \t]*=([ \t]*)/;
const BLANK_OR_COMMENT = /^\s*(?:#|$)/;

const CAUSES: [line: RegExp, problem: string][] = [
  [/^\s*(?:```|~~~)/, "a Markdown code fence; remove that line"],
  [/^\s*(?:\/\/|\/\*|;)/, "a comment must start with #"],
  [/^\s*[[{}"]/, "this looks like JSON or INI; expected NAME=value"],
  [/^\s*[\w.-]+\s*:/, 'expected NAME=value, with "=" rather than ":"'],
  [/^[^=,]*,[^=]*$/, "this looks like CSV; expected NAME=value"],
];

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", "\\": "\\", '"': '"', $: "$" };

/** The assignments and malformed lines of a .env file, in order. */
export function* parseDotenv(source: string): Generator<Assignment | MalformedLine> {
  const text = `${source.replace(/\r\n?/g, "\n")}\n`;
  for (let start = 0, line = 1; start < text.length; line++) {
    const first = text.slice(start, text.indexOf("\n", start));
    const [head, name, gap] = NAME.exec(first) ?? [];
    let end = start + first.length;
    if (head === undefined) {
      if (!BLANK_OR_COMMENT.test(first)) yield { line, problem: problemWith(first) };
    } else if (!/^["'`]/.test(first.slice(head.length))) {
      yield { line, name, value: (gap + first.slice(head.length)).split(/[ \t]#/, 1)[0].trim() };
    } else {
      const opening = start + head.length;
      const closing = endOfQuote(text, opening);
      // What follows may be the rest of a secret, so none of it is read as variables.
      if (closing === undefined) return yield { line, problem: "its quote is never closed" };
      end = text.indexOf("\n", closing);
      const quoted = text.slice(opening, closing);
      yield BLANK_OR_COMMENT.test(text.slice(closing, end))
        ? { line, name, value: unquote(quoted) }
        : { line, problem: "text follows its closing quote" };
      line += quoted.split("\n").length - 1;
    }
    start = end + 1;
  }
}

function problemWith(line: string): string {
  return CAUSES.find(([pattern]) => pattern.test(line))?.[1] ?? "expected NAME=value";
}

/** How a shell puts a single quote inside single quotes. */
export const SHELL_QUOTE = String.raw`'\''`;

function endOfQuote(text: string, opening: number): number | undefined {
  const mark = text[opening];
  let end = mark === '"' ? endOfString(text, opening) : text.indexOf(mark, opening + 1) + 1;
  while (mark === "'" && end > 0 && text.startsWith(SHELL_QUOTE, end - 1)) {
    end = text.indexOf(mark, end + 3) + 1;
  }
  return end > 0 && end <= text.length ? end : undefined;
}

function unquote(quoted: string): string {
  const body = quoted.slice(1, -1);
  if (quoted[0] === "'") return body.replaceAll(SHELL_QUOTE, "'");
  if (quoted[0] === "`") return body;
  return body.replace(
    /\\(?:([nr\\"$])|u([\da-f]{4}))/g,
    (_, char, code) => ESCAPES[char] ?? String.fromCharCode(parseInt(code, 16)),
  );
}

/** Whether text means itself without quotes, in a .env file and in a shell. */
export function isPlain(text: string): boolean {
  return /^[\w@%+=:,./-]*$/.test(text);
}

/** Text that only an escape can hold, since a reader drops or changes it. */
const NEEDS_ESCAPE = /[\r\0\p{Cs}]/u;

/** Uses the first form that holds `text`. A shell that sources it runs none of them. */
export function quoteForDotenv(text: string): string {
  if (isPlain(text)) return text;
  if (!text.includes("'") && !NEEDS_ESCAPE.test(text)) {
    // The dotenv package would read on to the next such mark that ends a line. This one does not.
    return `'${text}'${text.endsWith("\\") ? " # that ' is not escaped" : ""}`;
  }
  const escape = (char: string) =>
    Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === char) ??
      `u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/[\r\\"$`\0\p{Cs}]/gu, (char) => `\\${escape(char)}`)}"`;
}
