// Whether an input is a table or JSON.

import { JsonError } from "../../notation/json_errors.ts";
import { tryParseJson } from "../../tags/json_text.ts";
import type { Columns } from "../events.ts";
import { isTableFormat, tableOptionIn } from "../options.ts";
import type { InputOptions } from "../types.ts";
import { refuseOtherFormat } from "./other_formats.ts";

/** How many lines may stand before the first that shows an input to be JSON Lines. */
const LOOKAHEAD = 5;
const MAX_LINES = 200;

export function extensionOf(name = ""): string {
  return /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
}

/** Judges by the start of an input. It gives `undefined` while more text could change the answer. */
export function isTable(
  head: string,
  isAll: boolean,
  extension: string,
  options: InputOptions,
  columns: Columns | undefined,
): boolean | undefined {
  if (options.input || options.at) return isTableFormat(options.input);
  if (/^(?:nd|geo)?jsonl?$/.test(extension) || /^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(head)) {
    return false;
  }
  const isSaidToBe = isTableFormat(extension) || tableOptionIn(options) !== undefined;
  const pieces = head.split(/[\r\n]+/, MAX_LINES);
  if (pieces.length === MAX_LINES) isAll = true;
  else if (!isAll) pieces.pop();
  const indented = pieces.filter((line) => !/^\s*(?:$|\/[/*]|# |```|~~~)/.test(line)).slice(
    0,
    LOOKAHEAD,
  );
  const lines = indented.map((line) => line.trim());
  const [first, second] = lines;
  if (first === undefined) return isAll ? isSaidToBe : undefined;
  if (startsJson(first)) return false;

  const names = first.split(options.delimiter ?? /[\t;,|]/).map((name) => name.replaceAll('"', ""));
  const isHeader = !!columns && names.every(columns.isKnown) || /^"?sep=/i.test(first);
  if (isSaidToBe || isHeader || options.delimiter && !(columns && isJson(first))) {
    // JSON Lines may have a stray header above them. A table of one column may hold JSON.
    if (isHeader && names.length === 1) return true;
    if (second === undefined || /^\{\s*"/.test(second) && lines.length < 3) {
      if (!isAll) return undefined;
    }
    return !/^\{\s*"/.test(second ?? "") || !lines.slice(1, 3).some(isJson);
  }
  if (/^[[{]/.test(first) || isJson(first) || /":.*\}$/.test(first)) return false;
  if (lines.some(startsJson)) return false;
  if (lines.length < LOOKAHEAD && !isAll) return undefined;
  if (columns && names.some(columns.isKnown)) return true;
  refuseOtherFormat(extension, indented);
  if (!lines.some((line) => /[\t;,|]/.test(line))) return !columns && second !== undefined;
  return second === undefined || !isJson(second);
}

function startsJson(line: string): boolean {
  return /^(?:\{\s*"[^"]|[[{]$)/.test(line) || /^[[{]/.test(line) && isJson(line);
}

function isJson(line: string): boolean {
  return !(tryParseJson(line) instanceof JsonError);
}
