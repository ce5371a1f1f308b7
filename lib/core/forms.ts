// A form is names with strings. Here it is a plain object, with a list for a name that is repeated.

import { brandOf, type Dictionary, getOwn, isObject, isPlainObject, setOwn } from "./objects.ts";

/**
 * What is known of a form's names. Forms that have the same names, as CSV rows do, may share one.
 */
export interface FormStyle {
  /** Whether the names are headers, which match ignoring case and outer spaces. */
  readonly isLoose: boolean;
  /** Whether a blank is given as `null`, so that `""` is a value. */
  readonly hasNulls?: boolean;
  /** Whether that `null` was an empty cell, which is `""` to a field that must have a value. */
  readonly isNullBlank?: boolean;
}

export const FORM: unique symbol = Symbol.for("powerdataclass.form");

export type Form = Dictionary & { [FORM]?: FormStyle };

export function createForm(entries: Iterable<readonly [string, unknown]>, style: FormStyle): Form {
  // Not enumerable, since `t.any` hands the form itself to the user.
  const form: Form = Object.defineProperty({}, FORM, { value: style });
  for (const [name, value] of entries) {
    const known = getOwn(form, name);
    if (Array.isArray(known)) known.push(value);
    else setOwn(form, name, known === undefined ? value : [known, value]);
  }
  return form;
}

export function isWebForm(value: unknown): value is Iterable<[string, unknown]> {
  return isObject(value) && !isPlainObject(value) &&
    ["URLSearchParams", "FormData", "Headers"].includes(brandOf(value));
}

/** A `URLSearchParams`, `FormData` or `Headers` as a form, and anything else as it is. */
export function fromWebForm(value: unknown): unknown {
  return isWebForm(value) ? createForm(value, { isLoose: brandOf(value) === "Headers" }) : value;
}
