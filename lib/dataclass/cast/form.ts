// Turns a form into the input of one class. A nested class is handed a form of its own names.

import type { Context } from "../../core/context.ts";
import { isIndexLike } from "../../core/encoder.ts";
import { createForm, FORM, type Form, type FormStyle } from "../../core/forms.ts";
import {
  brandOf,
  type Dictionary,
  getOwn,
  isCollection,
  isPlainObject,
  setOwn,
} from "../../core/objects.ts";
import { nestScope, type Scope } from "../../core/scope.ts";
import { alternativesOf, readsRawText, type TagBody } from "../../core/tag.ts";
import type { IssueCode } from "../../errors.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../limits.ts";
import { JsonError } from "../../notation/json_errors.ts";
import { ensureNotes, notesOf } from "../../notation/json_notes.ts";
import { parseJsonPlainly } from "../../notation/plain_json.ts";
import { untyped } from "../../tags/any.ts";
import { tryParse } from "../../tags/json_text.ts";
import { withoutOptional } from "../../tags/wrappers.ts";
import { quote } from "../../text/quote.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { generators } from "../generated/configure.ts";
import { READER } from "./build.ts";
import { readField } from "./cast_field.ts";
import { type Slot, slotsOf, splitsOf, takesParts } from "./form_names.ts";

/** Why a field has no value. It is thrown to that field, and reported when the field is cast. */
export class FormError {
  constructor(readonly code: IssueCode, readonly message: string) {}
}

type Parts = [rest: string, value: unknown][];

/** `input` as a class's field loop takes it, which it is already unless it is a form. */
export function readForm(definition: Definition, input: Form, context: Context): Dictionary {
  const { call, form } = context.scope;
  const isAsked = call.form ?? definition.options.form ?? form;
  if (!(input[FORM] || isAsked && isPlainObject(input)) || READER in input) return input;
  const style = input[FORM] ?? { isLoose: false };
  const scope = nestScope(context.scope, definition.castOptions);
  const keepsUnknownKeys = !style.isLoose || scope.unknownKeys === "keep";
  const values: Dictionary = {};
  let errors: Map<string, FormError> | undefined;
  for (const slot of slotsOf(definition, input, style)) {
    try {
      const value = slot.field ? valueOfField(slot, slot.field, input, scope) : input[slot.key];
      // A table of several classes has a column for each field of any.
      if (slot.field || keepsUnknownKeys || ![value].flat().every((cell) => isBlank(cell, style))) {
        setOwn(values, slot.key, value);
      }
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
      (errors ??= new Map()).set(slot.field!.name, error);
      setOwn(values, slot.key, "");
    }
  }
  if (notesOf(input)) Object.assign(ensureNotes(values), notesOf(input));
  const mustKnowOfText = !scope.isText && (scope.strict || definition.hasConversions);
  if (!errors && !isAsked && !definition.options.form && !mustKnowOfText) return values;
  const read: typeof readField = (field, input, self, context) => {
    const error = errors?.get(field.name);
    if (error) return context.failAt(field.jsonKey, field, error.code, error.message);
    // What was JSON text in a form is no form itself.
    return context.under(
      { form: false, isText: true },
      () => readField(field, input, self, context),
    );
  };
  return Object.assign(values, { [READER]: read });
}

export function valueOfField(
  { names, parts, style }: Slot,
  field: ResolvedField,
  form: Form,
  { nullWords, keepEmpty }: Scope,
): unknown {
  if (field.from && new Set(names.map((name) => name.replace(/\[\]$/, ""))).size > 1) {
    throw new FormError("type", `given as ${names.map(quote).join(" and ")}; use one name`);
  }
  const whole = names.length > 1 ? names.flatMap((name) => form[name]) : getOwn(form, names[0]);
  const given: Parts = parts.map(([name, rest]) => [rest, form[name]]);
  const isEmpty = isBlank(whole, style) && areBlank(given, style);
  if (isEmpty && style.hasNulls && whole !== undefined && field.tag.holds(null)) return null;
  const isMissing = isEmpty && !field.isRequired &&
    (style.hasNulls || !(field.info.keepEmpty || keepEmpty));
  // A null word is left for the tag, and is not made the one item of a list.
  const isNull = typeof whole === "string" && nullWords?.includes(whole.trim()) &&
    field.tag.holds(null);
  if (isNull && !isMissing && areBlank(given, style)) return whole;
  if (keepEmpty && isEmpty && withoutOptional(field.tag).shape === "sequence") return [];
  if (isMissing) return undefined;
  const cell = whole === null && style.isNullBlank ? "" : whole;
  const isBlankCell = style.isLoose && typeof cell === "string" && cell.trim() === "" &&
    areBlank(given, style);
  if (isBlankCell && withoutOptional(field.tag).shape === "sequence") return [];
  return valueOf(field.tag, cell, given, style);
}

/** What to cast to `tag`, from the value that a name has as a `whole`, or from its `parts`. */
export function valueOf(
  tag: TagBody,
  whole: unknown,
  parts: Parts,
  style: FormStyle,
  depth = 0,
): unknown {
  if (typeof whole === "string" && parts.length === 0 && tag.shortcut && !tag.isWrapper) {
    return whole;
  }
  if (depth > MAX_DEPTH) throw new FormError("limit", TOO_DEEP);
  const tags = alternativesOf(tag);
  const sequence = tags.find(({ shape }) => shape === "sequence");
  const inner = (tag: TagBody, whole: unknown, parts: Parts = []) =>
    valueOf(tag, whole, parts, { ...style }, depth + 1);
  const itemTag = (index: number) =>
    sequence!.children()[sequence!.family === "tuple" ? index : 0] ?? untyped;

  if (parts.length > 0 && (isBlank(whole, style) || !areBlank(parts, style))) {
    if (!isBlank(whole, style)) {
      throw new FormError("type", "given both whole and in parts; use one of the two");
    }
    if (areBlank(parts, style) && tag.holds(null)) return null;
    const groups = groupByKey(parts);
    if (sequence && [...groups.keys()].every(isIndexLike)) {
      return itemsIn(groups, style).map(([whole, parts], index) =>
        inner(itemTag(index), whole, parts)
      );
    }
    if (tags.some(({ fields }) => fields)) return createForm(parts, style);
    const values = tags.find(({ shape }) => shape === "mapping")?.children()[1] ?? untyped;
    if (!takesParts(values)) {
      return Object.fromEntries(parts.map(([key, value]) => [key, inner(values, value)]));
    }
    return Object.fromEntries([...groups].map(([key, group]) => [key, inner(values, ...group)]));
  }
  if (Array.isArray(whole)) {
    if (sequence) return whole.map((item, index) => inner(itemTag(index), item));
    if (tags.some(({ family }) => family === "any")) return whole;
    if (whole.length > 1) {
      throw new FormError("type", `given ${whole.length} times; expected one ${tag.name}`);
    }
    return inner(tag, whole[0]);
  }
  if (isPlainObject(whole) && tags.some(({ fields }) => fields)) {
    return createForm(Object.entries(whole), { ...style });
  }
  const isRaw = typeof whole === "string" && readsRawText(tag);
  if (isRaw && (sequence?.separator || !/^\s*[[{]/.test(whole))) return whole;
  const isJson = typeof whole === "string" && /^\s*[[{]/.test(whole) &&
    tags.some(({ shape }) => shape);
  const parsed = isJson && tryParse(generators?.parser() ?? parseJsonPlainly, whole);
  if (parsed && !(parsed instanceof JsonError)) {
    const isItem = !Array.isArray(parsed.value) && tags.every(({ shape }) => shape === "sequence");
    if (!isItem) return parsed.value;
  } else if (parsed && !tag.holds(whole) && (!sequence || /^\s*\[\s*["[{\d]/.test(`${whole}`))) {
    throw new FormError(parsed.code, parsed.message);
  }
  const isItem = sequence && tags.every(({ shape }) => shape) && whole !== null &&
    whole !== undefined &&
    !(isBlank(whole, style) && tag.holds(null));
  return isItem && !isCollection(whole) ? [inner(itemTag(0), whole)] : whole;
}

/** The whole value and the parts under each first key. */
function groupByKey(parts: Parts): Map<string, [whole: unknown, parts: Parts]> {
  const groups = new Map<string, [unknown, Parts]>();
  for (const [name, value] of parts) {
    const [key, rest] = splitsOf(name)[0] ?? [name];
    const group = groups.get(key) ?? [undefined, []];
    groups.set(key, group);
    if (rest) group[1].push([rest, value]);
    else group[0] = group[0] === undefined ? value : [group[0], value].flat();
  }
  return groups;
}

/** A list may have no gaps, so that no index makes it longer than the form is. */
function itemsIn(groups: Map<string, [unknown, Parts]>, style: FormStyle): [unknown, Parts][] {
  const items = Array.from({ length: groups.size }, (_, index) => {
    if (groups.has(`${index}`)) return groups.get(`${index}`)!;
    throw new FormError(
      "missing",
      `item ${index} is missing; number the items from 0, with no gap`,
    );
  });
  // A table has columns for its longest list.
  return items.slice(
    0,
    items.findLastIndex(([whole, parts]) => whole !== undefined || !areBlank(parts, style)) + 1,
  );
}

/** A file input with nothing chosen sends a file with no name. */
export function isBlank(value: unknown, style: FormStyle): boolean {
  if (style.hasNulls) return value === null || value === undefined;
  if (typeof value === "string") return value.trim() === "";
  return value === undefined ||
    brandOf(value) === "File" && !(value as File).name && !(value as File).size;
}

function areBlank(parts: Parts, style: FormStyle): boolean {
  return parts.every(([, value]) => isBlank(value, style));
}
