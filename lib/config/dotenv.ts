import { endOfString } from "../notation/plain_json.ts";

export interface Assignment {
  readonly name: string;
  readonly value: string;
  /** The value as it was written, less its quotes. */
  readonly raw: string;
  /** Its quote mark, or nothing. */
  readonly mark: string;
  readonly line: number;
}

/** It never quotes the line, which may hold a secret. */
export interface MalformedLine {
  readonly problem: string;
  readonly line: number;
}

/** `\s` takes in a no-break space, and the byte-order mark that `cat` leaves between two files. */
const NAME = /^\s*(?:export\s+)?(\w[\w.-]*)\s*=([ \t]*)/;
const BLANK_OR_COMMENT = /^\s*(?:#|$)/;

const CAUSES: [line: RegExp, problem: string][] = [
  [/^\s*(?:```|~~~)/, "a Markdown code fence; remove that line"],
  [/^\s*(?:\/\/|\/\*|;)/, "a comment must start with #"],
  [/^\s*[[{}"]/, "this looks like JSON or INI; expected NAME=value"],
  [/^\s*[\w.-]+\s*:/, 'expected NAME=value, with "=" rather than ":"'],
  [/^[^=,]*,[^=]*$/, "this looks like CSV; expected NAME=value"],
];

export const ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  "\\": "\\",
  '"': '"',
  $: "$",
  "`": "`",
};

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
      const raw = (gap + first.slice(head.length)).split(/[ \t]#/, 1)[0].trim();
      yield { line, name, value: raw, raw, mark: "" };
    } else {
      const opening = start + head.length;
      const closing = endOfQuote(text, opening);
      // What follows may be the rest of a secret, so none of it is read as variables.
      if (closing === undefined) return yield { line, problem: "its quote is never closed" };
      end = text.indexOf("\n", closing);
      const [mark, raw] = [text[opening], text.slice(opening + 1, closing - 1)];
      yield BLANK_OR_COMMENT.test(text.slice(closing, end))
        ? { line, name, value: unescape(raw, mark), raw, mark }
        : { line, problem: "text follows its closing quote" };
      line += raw.split("\n").length - 1;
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

/** What `raw` means between quotes of the kind `mark`. */
export function unescape(raw: string, mark: string): string {
  if (mark === "'") return raw.replaceAll(SHELL_QUOTE, "'");
  if (mark !== '"') return raw;
  return raw.replace(
    /\\(?:([nr\\"$`])|u([\da-fA-F]{4}))/g,
    (_, char, code) => char ? ESCAPES[char] : String.fromCharCode(parseInt(code, 16)),
  );
}
