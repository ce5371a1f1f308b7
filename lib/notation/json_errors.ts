/** Text that is not JSON, or is past a limit. It never quotes the text, which may hold secrets. */
export class JsonError {
  constructor(
    readonly code: "syntax" | "limit",
    readonly message: string,
    readonly offset: number,
  ) {}
}

const CAUSES: [start: RegExp, cause: string][] = [
  [/^-?(?:NaN|Inf(?:inity)?)\b/i, "NaN and Infinity are not JSON; write null or text"],
  [/^(?:\/[/*]|#)/, "a comment, which JSON does not allow"],
  [/^(?:```|~~~)/, "a Markdown code fence; remove that line"],
  [/^(?:True|False|None)\b/, "a Python literal; JSON has true, false and null"],
  [/^['‘’“”]/, 'JSON text goes in straight double quotes, "like this"'],
  [/^\ufeff/, "a byte-order mark in the middle of the input"],
];

/** Says why `text` stops being JSON at `offset`, naming the cause where it is a common one. */
export function diagnose(text: string, offset: number, expected: string): JsonError {
  return new JsonError("syntax", `invalid JSON: ${causeOf(text, offset, expected)}`, offset);
}

function causeOf(text: string, offset: number, expected: string): string {
  const rest = text.slice(offset, offset + 20);
  if (rest === "") return `it ends early; expected ${expected}`;
  const cause = CAUSES.find(([start]) => start.test(rest))?.[1];
  if (cause) return cause;
  if (/^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(",") || /^,\s*$/.test(rest)) {
    return "a trailing comma, which JSON does not allow";
  }
  if (looksLikeCsv(text)) return "this looks like CSV";
  return `expected ${expected}`;
}

function looksLikeCsv(text: string): boolean {
  const start = text.slice(0, 500).trim();
  return !/^(?:[[{]|"[^"]*"\s*:)/.test(start) && /^[^\n]*[,;\t]./.test(start);
}

/** The line and column of `offset`, both counted from 1. */
export function locate(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (const ending of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = ending.index + ending[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}
