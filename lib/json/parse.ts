import { MAX_DEPTH } from "../limits.ts";
import { type Dictionary, isObject } from "../tags/objects.ts";
import { endOfString, ExactParser } from "./exact_parser.ts";

/** The fewest digits that a double may round. */
const LONG = 16;

/**
 * Reads JSON text, with a bigint for each integer that a number would round. It throws a
 * `JsonFault`. Most text has no such integer, and goes to the native parser.
 */
export function parseJson(text: string): unknown {
  if (!mayHoldLongInteger(text) && !isTooDeep(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // The exact parser finds the same fault, and can name its cause.
    }
  }
  return new ExactParser(text).parse();
}

/** Any long run of digits covers one of every 16 characters, so the rest need no look. */
function mayHoldLongInteger(text: string): boolean {
  for (let end = LONG - 1; end < text.length; end += LONG) {
    if (!isDigitAt(text, end)) continue;
    let start = end;
    while (start > 0 && isDigitAt(text, start - 1)) start--;
    while (end < text.length && isDigitAt(text, end)) end++;
    if (end - start >= LONG && (start === 0 || /[-:,[\s]/.test(text[start - 1]))) return true;
  }
  return false;
}

function isDigitAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code >= 48 && code <= 57;
}

/** The native parser has no limit, and would fill the heap with a long run of brackets. */
function isTooDeep(text: string): boolean {
  if (text.length <= 2 * MAX_DEPTH) return false;
  let depth = 0;
  for (let index = 0; index < text.length && depth <= MAX_DEPTH; index++) {
    const char = text[index];
    if (char === '"') index = endOfString(text, index) - 1;
    else if (char === "[" || char === "{") depth++;
    else if (char === "]" || char === "}") depth--;
  }
  return depth > MAX_DEPTH;
}

export type Reviver = (this: unknown, key: string, value: unknown) => unknown;

/** Applies a reviver as `JSON.parse` does, from the leaves up. It changes `value` in place. */
export function revive(value: unknown, reviver: Reviver): unknown {
  const visit = (holder: Dictionary, key: string): unknown => {
    const inner = holder[key] as Dictionary;
    for (const innerKey of isObject(inner) ? Object.keys(inner) : []) {
      const revived = visit(inner, innerKey);
      if (revived === undefined) delete inner[innerKey];
      else inner[innerKey] = revived;
    }
    return reviver.call(holder, key, inner);
  };
  return visit({ "": value }, "");
}
