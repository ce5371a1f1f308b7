import { isObject } from "../../core/objects.ts";
import type { Tag } from "../../core/types.ts";
import type { Field, FieldOptions, Flat, NoUnknownOptions } from "../field_types.ts";
import { FIELD, isDeclaration } from "./field_options.ts";

function declare<Declared>(tag: unknown, options: unknown = {}, implied: object = {}): Declared {
  if (!isDeclaration(tag) || !isObject(options)) {
    return { [FIELD]: true, tag, options, implied } as Declared;
  }
  const { default: _value, defaultFactory: _factory, ...others } = tag.options as FieldOptions;
  const kept = "default" in options || "defaultFactory" in options ? others : tag.options as object;
  return declare(tag.tag, { ...kept, ...options }, { ...tag.implied, ...implied });
}

/** A field of another class's `shape`, with only these options changed. */
export function field<T extends Tag, Old, const O extends FieldOptions<T> = Record<never, never>>(
  entry: Field<T, Old>,
  options?: O & FieldOptions<T> & NoUnknownOptions<O>,
): NoInfer<Field<T, Flat<Omit<Old, keyof O> & O>>>;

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
): NoInfer<Field<T, O>>;
export function field(tag: unknown, options?: unknown): Field {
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
