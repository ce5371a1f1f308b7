import { findDifferences } from "../../core/differences.ts";
import { fieldAsMarked } from "../../core/marked_secrets.ts";
import { type Dictionary, isObject } from "../../core/objects.ts";
import type { Part } from "../../core/tag.ts";
import { DefinitionError, DiffImpossible, PowerDataclassError } from "../../errors.ts";
import { untyped } from "../../tags/any.ts";
import { isEqual, keyOf, startWalk } from "../../tags/start.ts";
import { describe, MASK } from "../../text/quote.ts";
import { keptKeysOf, plainExtra } from "../extras.ts";
import type { Model, Self } from "../model.ts";
import type { Change } from "../types.ts";
import { printAs } from "./inspect.ts";

function isSameClass(self: Self, other: unknown): other is Self {
  return isObject(other) && Object.getPrototypeOf(other) === Object.getPrototypeOf(self);
}

export function equals(model: Model, self: Self, other: unknown): boolean {
  return isSameClass(self, other) && isEqual(model.tag, self, other);
}

export function hashKey(model: Model, self: Self): string {
  const { name, options: { eq, frozen, unsafeHash } } = model.definition;
  if (!eq || frozen || unsafeHash) return keyOf(model.tag, self);
  throw new DefinitionError(`Cannot hash ${name}, which can change: set frozen or unsafeHash`);
}

export function comparisonOf({ Class, tag }: Model): (a: unknown, b: unknown) => number {
  const order = tag.order();
  return (a, b) => {
    if (!order) throw new DefinitionError(`Cannot compare ${tag.name}: set order: true`);
    if (a instanceof Class && b instanceof Class) return order(a, b);
    const stranger = describe(a instanceof Class ? b : a);
    throw new PowerDataclassError(`Cannot compare ${tag.name} with ${stranger}`);
  };
}

function checkSameClass({ tag }: Model, self: Self, other: unknown): asserts other is Self {
  if (isSameClass(self, other)) return;
  throw new DiffImpossible(`Cannot diff ${tag.name} with ${describe(other)}: not the same class`);
}

export function diff(model: Model, self: Self, other: unknown): Dictionary {
  checkSameClass(model, self, other);
  const pairs: [string, unknown[]][] = [];
  for (const field of model.definition.fields) {
    const { name, tag, compare, secret } = fieldAsMarked(fieldAsMarked(field, self), other);
    if (!compare || isEqual(tag, self[name], other[name])) continue;
    const pair = [self[name], other[name]];
    pairs.push([name, secret ? printAs(pair, [MASK, MASK]) : pair]);
  }
  const kept = [self, other].map((side) => keptKeysOf(side) ?? new Map<string, unknown>());
  for (const key of new Set(kept.flatMap((side) => [...side.keys()]))) {
    const [ours, theirs] = kept.map((side) => side.get(key));
    if (!isEqual(untyped, ours, theirs)) pairs.push([key, [ours, theirs].map(plainExtra)]);
  }
  return Object.fromEntries(pairs);
}

export function changes(model: Model, self: Self, other: unknown): Change[] {
  checkSameClass(model, self, other);
  return findDifferences(startWalk(), model.tag, self, other).map(({ trail, before, after }) => {
    const path = trail.map((part) => part.key);
    const valueOf = (part?: Part) =>
      trail.some(({ isExtra }) => isExtra) ? plainExtra(part?.value) : part?.value;
    const change = { path, before: valueOf(before), after: valueOf(after) };
    const isSecret = [...trail, before].some((part) => part?.field?.secret);
    return isSecret ? printAs(change, { path, before: MASK, after: MASK }) : change;
  });
}
