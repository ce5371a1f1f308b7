import type { Context } from "../core/context.ts";
import { isObject } from "../core/objects.ts";
import { isNullWord } from "../core/scope.ts";
import { alternativesOf, defineTag, layersOf, readsRawText, type TagBody } from "../core/tag.ts";
import { isCastError } from "../errors.ts";
import { toJsonText } from "../json/write.ts";
import { parseJson } from "../notation/json.ts";
import { JsonError } from "../notation/json_errors.ts";
import { notesOf } from "../notation/json_notes.ts";
import { tryParseJson } from "../tags/json_text.ts";
import { startCast } from "../tags/start.ts";
import type { Entry } from "./entry.ts";

function readsNull(tag: TagBody): boolean {
  return tag.holds(null) && !tag.holds("null");
}

/**
 * The same type, but reading the text of a variable: `80,443` as a list, and JSON as a container.
 */
export function fromText(tag: TagBody): TagBody {
  return defineTag({
    ...tag,
    shortcut: undefined,
    cast(value, context) {
      if (typeof value !== "string") return tag.cast(value, context);
      const parsed = parseText(tag, value, context);
      return parsed === undefined ? undefined : tag.cast(parsed, context);
    },
  });
}

function parseText(tag: TagBody, text: string, context: Context): unknown {
  const trimmed = text.trim();
  const shapes = alternativesOf(tag).map(({ shape }) => shape);
  if (trimmed === "null" && readsNull(tag)) return null;
  if (!shapes.some(Boolean)) return text;
  if ((trimmed === "" || isNullWord(text, context.scope)) && tag.holds(null)) return text;
  if (readsRawText(tag) && !/^[[{]/.test(trimmed)) return text;
  if (/^[[{]/.test(trimmed) || shapes.every((shape) => shape === "mapping")) {
    return parseVariableJson(
      trimmed,
      (error) => context.fail(error.code, undefined, () => error.message),
    );
  }
  const isList = shapes.includes("sequence") &&
    (!shapes.includes(undefined) || text.includes(",") && !tag.holds(text));
  if (!isList) return text;
  return trimmed === "" ? [] : splitList(tag, text, context);
}

/**
 * A blank item is a stray comma, unless the list has a place for it: a `null`, or a tuple's
 * position.
 */
function splitList(tag: TagBody, text: string, context: Context): string[] | undefined {
  const items = text.split(",").map((item) => item.trim());
  const lists = alternativesOf(tag).filter(({ shape }) => shape === "sequence");
  if (lists.some((list) => list.family === "tuple" || list.children()[0].holds(null))) return items;
  while (items.at(-1) === "") items.pop();
  if (!items.includes("") || !lists.some((list) => list.children()[0].holds(""))) return items;
  return context.fail(
    "type",
    undefined,
    () => `item ${items.indexOf("")} is blank; drop a comma, or write the list as JSON`,
  );
}

function parseVariableJson(text: string, refuse: (error: JsonError) => void): unknown {
  const parsed = tryParseJson(text);
  return parsed instanceof JsonError ? void refuse(parsed) : parsed.value;
}

/** The text of a variable that holds `value`, unless no text could. */
export function toText(tag: TagBody, value: unknown): string | undefined {
  if (value === undefined) return "";
  if (value === null) return readsNull(tag) ? "null" : "";
  let json: string;
  try {
    json = toJsonText(tag, value);
  } catch (error) {
    if (isCastError(error)) return undefined;
    throw error;
  }
  const form = parseJson(json).value;
  if (!isObject(form)) return typeof form === "string" ? form : json;
  const isWord = (item: unknown) =>
    !isObject(item) && item !== null && /^[\w@%+=:./-]+$/.test(`${item}`);
  const isWordList = Array.isArray(form) && form.length > 0 && !notesOf(form) &&
    form.every(isWord) &&
    form.join() !== "null" && !layersOf(tag).some(({ converts }) => converts) &&
    alternativesOf(tag).every(keepsTypesOfWords);
  return isWordList ? form.join() : json;
}

/** Whether each item of a list would get its type back from bare text. */
function keepsTypesOfWords(tag: TagBody): boolean {
  const isAmbiguous = (item: TagBody) =>
    alternativesOf(item).length > 1 || item.holds(Symbol()) || item.isOpaque;
  return tag.shape === "sequence" && (tag.separator ?? ",") === "," &&
    !tag.children().some(isAmbiguous);
}

export function parseSection(entry: Entry): Entry {
  let error: Entry["error"];
  const value = parseVariableJson(`${entry.value}`, (found) => error = found);
  // As a single value, `SMTP=false` would turn the section on, with the host "false".
  if (typeof value !== "object") error ??= { code: "type", message: "expected a JSON object" };
  return { ...entry, value, error, isText: false };
}

/** The text of a part of a setting, as input: parsed, if `tag` is a container. */
export function parseEntry(tag: TagBody, entry: Entry): Entry {
  if (typeof entry.value !== "string" || entry.error) return entry;
  const context = startCast();
  const value = parseText(tag, entry.value, context);
  return { ...entry, value, error: context.finish()?.[0], isText: false };
}
