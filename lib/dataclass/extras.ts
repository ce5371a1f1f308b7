// The unknown keys that `unknownKeys: "keep"` carries through.

import { type Dictionary, isObject, setOwn } from "../core/objects.ts";
import { defineTag, type Part, TAG, type TagBody } from "../core/tag.ts";
import { notesOf } from "../notation/json_notes.ts";
import { hasFraction, isFloat, parseDecimal, wholePart } from "../notation/numbers.ts";
import { untyped } from "../tags/any.ts";
import { startWalk } from "../tags/start.ts";

/** Where an instance has them. It is enumerable, so that a shallow copy has them too. */
export const EXTRAS: unique symbol = Symbol.for("powerdataclass.extras");

type Carrier = { [EXTRAS]?: ReadonlyMap<string, unknown> };

/** A bare JSON number that is kept as it was spelt. A copy of it is an ordinary value. */
const exactNumber: TagBody<{ readonly spelling: string }> = /* @__PURE__ */ defineTag({
  name: "number",
  valueType: "decimal",
  isBare: true,
  cast: () => undefined,
  holds: () => true,
  encode: (number, encoder) => encoder.bareNumber(number.spelling, asPlainValue(number)),
  key: exactKey,
  show: ({ spelling }) => spelling,
  copy: asPlainValue,
  schema: () => ({}),
});

/** The key of the float or the bigint that JSON would give for the same value, spelt plainly. */
function exactKey(number: { readonly spelling: string }): string {
  const decimal = parseDecimal(number.spelling)!;
  const isLargeInteger = Math.abs(+number.spelling) > Number.MAX_SAFE_INTEGER &&
    !hasFraction(decimal);
  const integer = isLargeInteger ? wholePart(decimal) : undefined;
  return integer === undefined ? `${asPlainValue(number)}` : `${integer}n`;
}

/** A number if that keeps its digits, and otherwise a string. */
function asPlainValue({ spelling }: { readonly spelling: string }): number | string {
  return isFloat(parseDecimal(spelling)!) ? Number(spelling) : spelling;
}

/** The value at `key`, with the spelling of each number inside it made a part of it. */
export function withSpellings(holder: object, key: string | number): unknown {
  const value = (holder as Dictionary)[key];
  const spelling = notesOf(holder)?.spellings.get(key);
  if (spelling && Number(spelling) === value) return { [TAG]: exactNumber, spelling };
  if (!isObject(value) || !notesOf(value)) return value;
  if (Array.isArray(value)) return value.map((_, index) => withSpellings(value, index));
  return Object.fromEntries(Object.keys(value).map((key) => [key, withSpellings(value, key)]));
}

export function keptKeysOf(self: object): ReadonlyMap<string, unknown> | undefined {
  return (self as Carrier)[EXTRAS];
}

/** Adds to those that `self` has. Instances may share a map, so it is never changed. */
export function keepEntries(self: object, entries: Iterable<[string, unknown]> = []): void {
  const kept = new Map([...keptKeysOf(self) ?? [], ...entries]);
  if (kept.size > 0) (self as Carrier)[EXTRAS] = kept;
}

export function keepKeys(self: object, input: object, keys: readonly string[]): void {
  // The value of a `t.object` holds kept keys as ordinary properties.
  if (!(TAG in self)) {
    return keys.forEach((key) =>
      setOwn(self as Dictionary, key, plainExtra(withSpellings(input, key)))
    );
  }
  keepEntries(self, keys.map((key) => [key, withSpellings(input, key)]));
}

export function extraParts(self: object): Part[] {
  return [...keptKeysOf(self) ?? []].map(
    ([key, value]) => ({ key, tag: untyped, value, isExtra: true }),
  );
}

/** An extra as users see it. */
export function plainExtra(value: unknown): unknown {
  return startWalk().copy(untyped, value, (instance) => instance);
}

/**
 * The unknown keys that `unknownKeys: "keep"` left on an instance, as a new object. A JSON number
 * whose digits a float cannot keep is given as a string.
 *
 * ```ts
 * import { defineDataclass, extrasOf, t } from "powerdataclass";
 *
 * const Row = defineDataclass("Row", { id: t.int }, { unknownKeys: "keep" });
 * extrasOf(Row.from({ id: "1", note: "new" })); // { note: "new" }
 * ```
 */
export function extrasOf(instance: object): Record<string, unknown> {
  return Object.fromEntries(extraParts(instance).map(({ key, value }) => [key, plainExtra(value)]));
}
