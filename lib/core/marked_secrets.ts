// A field that is no secret may hold one all the same, as a URL with a password expanded into it
// does.

import type { FieldTraits } from "./tag.ts";

/** The names of such fields on an instance. It is enumerable, so that a shallow copy has it too. */
export const MARKED: unique symbol = Symbol.for("powerdataclass.marked");

type Carrier = { [MARKED]?: readonly string[] };

export function markSecret(self: Carrier, name: string): void {
  self[MARKED] = [...self[MARKED] ?? [], name];
}

export function copyMarks(from: Carrier, to: Carrier): void {
  for (const name of from[MARKED] ?? []) if (!to[MARKED]?.includes(name)) markSecret(to, name);
}

/** `field`, made secret if this instance says so. */
export function fieldAsMarked<Field extends FieldTraits>(field: Field, self: Carrier): Field {
  return self[MARKED]?.includes(field.name) ? { ...field, secret: true } : field;
}
