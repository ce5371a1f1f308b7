// Whether an input is CSV or JSON.

import { fieldsOf, type TagBody } from "../core/tag.ts";
import { foldName, splitsOf } from "../dataclass/cast/form_names.ts";
import { JsonError } from "../notation/json_errors.ts";
import { tryParseJson } from "../tags/json_text.ts";

/** Whether a name in a header is one that the model reads. `infer` has no such test. */
export type KnowsName = (name: string) => boolean;

export const DELIMITERS = ["\t", ";", ",", "|"];

/** How many lines may stand before the first that shows an input to be JSON Lines. */
const LOOKAHEAD = 5;

export function notationByName(path: string): "csv" | "tsv" | "json" | undefined {
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(path)?.[1].toLowerCase();
  if (extension === "csv" || extension === "tsv") return extension;
  return /^(?:nd|geo)?jsonl?$/.test(extension ?? "") ? "json" : undefined;
}

/** Judges by the start of an input. It gives `undefined` while more text could change the answer. */
export function isCsv(
  head: string,
  isAll: boolean,
  isNamedSo: boolean,
  knows?: KnowsName,
): boolean | undefined {
  if (/^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(head)) return false;
  const pieces = head.split(/[\r\n]+/, 200);
  if (!isAll && pieces.length < 200) pieces.pop();
  const lines = pieces.map((line) => line.trim()).filter((line) =>
    line && !/^(?:\/[/*]|# |```|~~~)/.test(line)
  );
  const [first, second] = lines;
  if (first === undefined) return isAll || pieces.length === 200 ? isNamedSo : undefined;
  if (isNamedSo) return !startsJson(first);
  if (/^[[{]/.test(first) || isJson(first) || /":.*\}$/.test(first)) return false;
  const names = first.split(/[\t;,|]/).map((name) => name.replaceAll('"', ""));
  if (/^"?sep=/i.test(first) || knows && names.every(knows)) return true;
  const shown = lines.slice(0, LOOKAHEAD);
  if (shown.some(startsJson)) return false;
  if (shown.length < LOOKAHEAD && !isAll) return undefined;
  if (knows && names.some(knows)) return true;
  if (!shown.some((line) => /[\t;,|]/.test(line))) return !knows && second !== undefined;
  return second === undefined || !isJson(second);
}

function startsJson(line: string): boolean {
  return /^(?:\{\s*"[^"]|[[{]$)/.test(line) || /^[[{]/.test(line) && isJson(line);
}

function isJson(line: string): boolean {
  return !(tryParseJson(line) instanceof JsonError);
}

/** Tests names against the keys of a model, ignoring case, and all that follows a dot. */
export function namesOf(tag: TagBody): KnowsName {
  const keys = new Set(
    fieldsOf(tag).flatMap(({ name, jsonKey }) => [name, jsonKey ?? name].map(foldName)),
  );
  return (name) =>
    [name, ...splitsOf(name).map(([key]) => key)].some((key) => keys.has(foldName(key)));
}
