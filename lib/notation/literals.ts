// JavaScript literals, rewritten as JSON text. Nothing is evaluated, and a number keeps its digits.

import { JsonError } from "./json_errors.ts";

const TOKEN = new RegExp(
  [
    String.raw`(?<space>\s+|//.*|/\*[^]*?\*/)`,
    String
      .raw`(?<string>"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|\x60[^\x60]*\x60)`,
    String.raw`(?<open>/\*|\x60)`,
    String
      .raw`(?<number>[-+]?(?:0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[-+]?\d+)?)n?)`,
    String.raw`(?<word>[\p{ID_Start}$_][\p{ID_Continue}$]*)`,
    String.raw`["'].*|[^]`,
  ].join("|"),
  "iuy",
);

const NOT_A_VALUE = "expected a value; put text in quotes, or start the line with = to run code";

/** A whole value as JSON text, or why it is none. */
export type Literal = string | JsonError;

/**
 * Takes text line by line, and gives each value as it ends. A broken one ends where its brackets
 * do.
 */
export class LiteralReader {
  /** The first error in the value being read. */
  error: JsonError | undefined;
  #tokens: string[] = [];
  #depth = 0;
  /** A comment or a template that a later line will close. */
  #unclosed = "";

  get isInsideValue(): boolean {
    return this.#depth > 0 || this.#unclosed !== "";
  }

  push(line: string): Literal[] {
    const text = `${this.#unclosed}${line}\n`;
    const literals: Literal[] = [];
    this.#unclosed = "";
    for (let offset = 0; offset < text.length;) {
      TOKEN.lastIndex = offset;
      const { 0: token, groups } = TOKEN.exec(text)!;
      if (groups!.open) {
        this.#unclosed = text.slice(offset);
        break;
      }
      offset += token.length;
      if (groups!.space || token === "," && this.#tokens.length === 0 && literals.length > 0) {
        continue;
      }
      this.#take(token, groups!);
      // What follows a bare value on its line may be more of the same mistake.
      if (this.#depth === 0 && /^[\]}]$/.test(token) && /^[[{]$/.test(this.#tokens[0])) {
        literals.push(...this.end());
      }
    }
    return this.isInsideValue ? literals : [...literals, ...this.end()];
  }

  /** Gives what has been read of a value, finished or not. */
  end(): Literal[] {
    if (this.#unclosed) this.#fail("a comment or a template is never closed");
    const last = this.#tokens.at(-1);
    if (last !== undefined && isWord(last)) this.#fail(NOT_A_VALUE);
    const literal = this.error ?? this.#tokens.join(" ");
    this.#tokens = [];
    this.#depth = 0;
    this.#unclosed = "";
    this.error = undefined;
    return literal === "" ? [] : [literal];
  }

  #take(token: string, { string, number, word }: Record<string, string | undefined>): void {
    const tokens = this.#tokens;
    const last = tokens.at(-1) ?? "";
    const isKey = token === ":" && /^[\p{ID_Continue}$]/u.test(last);
    if (isKey) tokens[tokens.length - 1] = JSON.stringify(last);
    else if (isWord(last)) this.#fail(NOT_A_VALUE);
    if (token === "{" || token === "[") this.#depth++;
    if (token === "}" || token === "]") {
      this.#depth = Math.max(this.#depth - 1, 0);
      if (last === "," && !/^[[{,]$/.test(tokens.at(-2) ?? ",")) tokens.pop();
    }
    if (!string && /^["']/.test(token)) this.#fail("a quote is never closed");
    else if (!string && !number && !word && !/^[[\]{}:,]$/.test(token)) this.#fail(NOT_A_VALUE);
    tokens.push(string ? this.#stringOf(string) : number ? this.#numberOf(number) : token);
  }

  #stringOf(token: string): string {
    const controls: Record<string, string> = {
      n: "\n",
      r: "\r",
      t: "\t",
      b: "\b",
      f: "\f",
      v: "\v",
      0: "\0",
      "\n": "",
    };
    const text = token.slice(1, -1).replace(
      /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|u\{(10\p{AHex}{4}|\p{AHex}{1,5})\}|([^]))|\$\{/gu,
      (match, byte, unit, point, char) => {
        if (match === "${") {
          return token[0] === "`" ? this.#fail("code in a template is not run") : match;
        }
        if (!char) return String.fromCodePoint(parseInt(byte ?? unit ?? point, 16));
        // JavaScript would drop the backslash of `C:\dir`, and say nothing.
        return controls[char] ??
          (/[\p{L}\p{N}]/u.test(char)
            ? this.#fail("a bad escape; write a backslash as \\\\")
            : char);
      },
    );
    return JSON.stringify(text);
  }

  #numberOf(token: string): string {
    const [, sign, digits] = /^\+?(-?)(.*?)n?$/.exec(token.replaceAll("_", ""))!;
    if (/^0\d/.test(digits)) return this.#fail("a number with a leading zero; put it in quotes");
    if (/^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i.test(digits)) return `${sign}${BigInt(digits)}`;
    return sign + digits.replace(/^\./, "0.").replace(/\.(?!\d)/, "");
  }

  #fail(message: string): string {
    this.error ??= new JsonError("syntax", message, 0);
    return "";
  }
}

/** A bare word, which only a key may be. */
function isWord(token: string): boolean {
  return /^[\p{ID_Start}$_]/u.test(token) && !/^(?:true|false|null)$/.test(token);
}
