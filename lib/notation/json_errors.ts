/** Text that is not JSON, or is past a limit. It never quotes the text, which may hold secrets. */
export class JsonError {
  constructor(
    readonly code: "syntax" | "limit",
    readonly message: string,
    readonly offset: number,
    /** Whether the text only has something else there, and shows none of the common causes. */
    readonly isUnexplained = false,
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

/**
 * Says why `text` stops being JSON at `offset`, where `expected` or else its end should have been.
 */
export function diagnose(text: string, offset: number, expected?: string): JsonError {
  const cause = commonCause(text, offset);
  const message = offset >= text.length
    ? `it ends early; expected ${expected}`
    : cause ?? `expected ${expected ?? "nothing after the value"}`;
  return new JsonError("syntax", `invalid JSON: ${message}`, offset, !cause);
}

function commonCause(text: string, offset: number): string | undefined {
  const rest = text.slice(offset, offset + 20);
  if (/^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(",") || /^,\s*$/.test(rest)) {
    return "a trailing comma, which JSON does not allow";
  }
  return CAUSES.find(([start]) => start.test(rest))?.[1];
}

export function looksLikeCsv(text: string): boolean {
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
