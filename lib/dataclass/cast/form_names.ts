// Which field each name of a form belongs to.

import type { Form, FormStyle } from "../../core/forms.ts";
import { alternativesOf, inputKeysOf, type TagBody } from "../../core/tag.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";

/** The names that hold one field, or one key that no field reads. */
export interface Slot {
  readonly key: string;
  readonly field: ResolvedField | undefined;
  /** The names that hold its whole value. */
  readonly names: string[];
  /**
   * The names that hold its parts, each with what follows the field's key: `0.qty` for
   * `items[0].qty`.
   */
  readonly parts: [name: string, rest: string][];
  /** For the form that its parts make. */
  readonly style: FormStyle;
}

const known = new WeakMap<FormStyle, Map<Definition, Slot[]>>();

export function slotsOf(definition: Definition, form: Form, style: FormStyle): Slot[] {
  if (!known.has(style)) known.set(style, new Map());
  const byClass = known.get(style)!;
  if (!byClass.has(definition)) {
    byClass.set(definition, findSlots(definition, Object.keys(form), style));
  }
  return byClass.get(definition)!;
}

function findSlots({ fields }: Definition, names: string[], style: FormStyle): Slot[] {
  const byKey = new Map(
    fields.flatMap((field) => inputKeysOf(field).map((key) => [key, field] as const)),
  );
  const byFolded = new Map<string, ResolvedField | undefined>();
  for (const [key, field] of style.isLoose ? byKey : []) {
    const isAmbiguous = byFolded.has(foldName(key)) && byFolded.get(foldName(key)) !== field;
    byFolded.set(foldName(key), isAmbiguous ? undefined : field);
  }
  const given = new Set(names);
  const find = (key: string) => {
    const similar = byFolded.get(foldName(key));
    return byKey.get(key) ??
      (similar && !given.has(similar.from ? keyLike(similar, key) : similar.jsonKey)
        ? similar
        : undefined);
  };
  const slots = new Map<unknown, Slot>();
  const slotOf = (key: string, field?: ResolvedField) => {
    const slot = slots.get(field ?? key) ??
      { key: field?.jsonKey ?? key, field, names: [], parts: [], style: { ...style } };
    return slots.set(field ?? key, slot).get(field ?? key)!;
  };
  for (const name of names) {
    const whole = find(name) ?? find(name.replace(/\[\]$/, ""));
    const [key, rest] = (whole ? undefined : splitsOf(name).find(([key]) =>
      takesParts(find(key)?.tag)
    )) ?? [name];
    if (rest === undefined) slotOf(name, whole).names.push(name);
    else slotOf(key, find(key)).parts.push([name, rest]);
  }
  return [...slots.values()];
}

function keyLike(field: ResolvedField, name: string): string {
  return inputKeysOf(field).find((key) => foldName(key) === foldName(name))!;
}

export function foldName(name: string): string {
  return name.trim().toLowerCase();
}

export function takesParts(tag: TagBody | undefined): boolean {
  return !!tag && alternativesOf(tag).some(({ shape, family }) => shape || family === "any");
}

/** The first few ways to read a name as a key and the rest, since a key may hold a dot itself. */
export function splitsOf(name: string): [key: string, rest: string][] {
  return [...name.slice(0, 500).matchAll(/\.|\[([^\]]*)\]/g)].slice(0, 8).map((
    { 0: mark, 1: inside = "", index },
  ) => [
    name.slice(0, index),
    inside + name.slice(index + mark.length),
  ]);
}
