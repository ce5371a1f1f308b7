import type { Context } from "../core/context.ts";
import { fromWebForm } from "../core/forms.ts";
import { definedEntries, getOwn, isMap, isObject } from "../core/objects.ts";
import {
  alternativesOf,
  type FieldTraits,
  inputKeysOf,
  readsKey,
  type TagBody,
} from "../core/tag.ts";
import { enumOf } from "./scalars/enums.ts";

/** A field that tells the classes of a union apart, since no two of their enums share a member. */
export interface Discriminator {
  /** The field in each class. */
  readonly fields: readonly FieldTraits[];
  /** The member of the union that each value picks. */
  readonly members: ReadonlyMap<unknown, TagBody>;
  /** Every choice, for the error about a value that is none of them. */
  readonly choices: TagBody;
}

/**
 * A field with a handler could take any value, so it counts only for a message, with
 * `allowsHandlers`.
 */
export function findDiscriminator(
  members: readonly TagBody[],
  allowsHandlers = false,
): Discriminator | undefined {
  // Whatever else takes an object, such as a record, could be the better fit.
  const takesObjects = (tag: TagBody) =>
    tag.shape === "mapping" || tag.family === "any" || tag.isOpaque;
  const takers = members.map((member) => ({
    member,
    tags: alternativesOf(member).filter(takesObjects),
  }))
    .filter(({ tags }) => tags.length > 0);
  const classes = takers.flatMap(({ member, tags }) =>
    tags.map(({ fields }) => ({ member, fields }))
  );
  if (classes.length < 2) return undefined;

  for (const { name, jsonKey } of classes[0].fields ?? []) {
    const fields = classes.map(({ fields }) =>
      fields?.find((field) =>
        field.name === name && field.jsonKey === jsonKey && (allowsHandlers || field.isDirect) &&
        field.tag.members
      )
    );
    if (!fields.every((field) => field !== undefined)) continue;
    const picks = fields.flatMap(({ tag }, index) =>
      tag.members!.map((value) => [value, classes[index].member] as const)
    );
    const byValue = new Map(picks);
    if (byValue.size === picks.length) {
      return { fields, members: byValue, choices: enumOf([...byValue.keys()]) };
    }
  }
}

/**
 * The member that the input names. It is `null` once a value that names none has been refused, and
 * `undefined` where the input does not say, as when the field has a default.
 */
export function pickMember(
  { fields, members, choices }: Discriminator,
  input: unknown,
  context: Context,
): TagBody | null | undefined {
  if (!isObject(input) || context.scope.handlers) return undefined;
  const [field] = fields;
  const key = valueAt(input, field.jsonKey) === undefined
    ? fields.flatMap(inputKeysOf).find((key) => valueAt(input, key) !== undefined) ?? field.name
    : field.jsonKey;
  const value = valueAt(input, key);
  const named = members.get(value);
  if (named || value === undefined || value === "") return named;
  // It may be another spelling, such as "2" for 2.
  const readings = fields.map(({ tag }) => context.attempt(tag, value)).filter(({ errorCount }) =>
    !errorCount
  );
  if (readings.length > 0) {
    return readings.length === 1 ? members.get(readings[0].value) : undefined;
  }
  const mark = context.pending.length;
  context.refuse(choices, value);
  context.nest(mark, key, field);
  return null;
}

/**
 * Whether `changes` have a key, or a value of an enum, that `all` the classes take and `own` does
 * not.
 */
export function namesOtherClass(
  all: readonly FieldTraits[],
  own: readonly FieldTraits[],
  changes: object,
): boolean {
  return definedEntries(changes).some(([key, value]) => {
    const takes = (field: FieldTraits) =>
      readsKey(field, key) && (field.tag.members?.includes(value) ?? true);
    return all.some(takes) && !own.some(takes);
  });
}

function valueAt(input: object, key: string): unknown {
  return isMap(input) ? input.get(key) : getOwn(fromWebForm(input) as object, key);
}
