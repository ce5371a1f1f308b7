import type { Tag } from "../../core/types.ts";
import type { Field, FieldOptions, NoUnknownOptions } from "../field_types.ts";
import { FIELD } from "./field_options.ts";

function declare<Declared>(tag: unknown, options: unknown = {}, implied: object = {}): Declared {
  return { [FIELD]: true, tag, options, implied } as Declared;
}

/**
 * A field with options.
 *
 * ```ts
 * import { defineDataclass, field, t } from "powerdataclass";
 *
 * const Server = defineDataclass("Server", { port: field(t.int, { default: 80, min: 1 }) });
 * new Server().port; // 80
 * Server.of("0"); // throws port: expected at least 1, got 0
 * ```
 */
export function field<T extends Tag, const O extends FieldOptions<T> = Record<never, never>>(
  tag: T,
  options?: O & FieldOptions<T> & NoUnknownOptions<O>,
): NoInfer<Field<T, O>> {
  return declare(tag, options);
}

/**
 * A field that takes `null`. It is still required unless it has a default.
 *
 * ```ts
 * import { defineDataclass, nullableField, t } from "powerdataclass";
 *
 * const Person = defineDataclass("Person", { age: nullableField(t.int) });
 * Person.of("").age; // null
 * ```
 */
export function nullableField<
  T extends Tag,
  const O extends FieldOptions<T> = Record<never, never>,
>(
  tag: T,
  options?: O & FieldOptions<T> & NoUnknownOptions<O>,
): NoInfer<Field<T, O & { nullable: true }>> {
  return declare(tag, options, { nullable: true });
}

/**
 * A field that is stored as given: no cast, null check or handler.
 *
 * ```ts
 * import { defineDataclass, noncastedField, t } from "powerdataclass";
 *
 * const Raw = defineDataclass("Raw", { size: noncastedField(t.int) });
 * Raw.of("12").size; // "12"
 * ```
 */
export function noncastedField<
  T extends Tag,
  const O extends FieldOptions<T> = Record<never, never>,
>(
  tag: T,
  options?: O & FieldOptions<T> & NoUnknownOptions<O>,
): NoInfer<Field<T, O & { skipTypecasting: true }>> {
  return declare(tag, options, { skipTypecasting: true });
}

/**
 * A field that its field handler always sets, after the fields that it depends on.
 *
 * ```ts
 * import { calculatedField, defineDataclass, t } from "powerdataclass";
 *
 * const Square = defineDataclass("Square", {
 *   side: t.float,
 *   area: calculatedField(t.float, { dependsOn: ["side"] }),
 * }, {
 *   fieldHandlers: {
 *     area() {
 *       return this.side ** 2;
 *     },
 *   },
 * });
 * Square.of("3").area; // 9
 * ```
 */
export function calculatedField<
  T extends Tag,
  const O extends FieldOptions<T> = Record<never, never>,
>(
  tag: T,
  options?: O & FieldOptions<T> & NoUnknownOptions<O>,
): NoInfer<Field<T, O & { calculated: true }>> {
  return declare(tag, options, { calculated: true });
}
