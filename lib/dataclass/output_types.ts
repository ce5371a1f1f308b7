// What `asDict` and `toJSON` give, for the compiler.

import type { Json } from "../core/types.ts";
import type { JsonKey } from "./alias_types.ts";
import type { AbsentField, Flat, UnwrittenField, ValueOf } from "./field_types.ts";

/** What `toJSON` gives for the fields `F`. */
export type JsonOf<F> = Flat<
  & {
    -readonly [K in keyof F as F[K] extends AbsentField | UnwrittenField ? never : JsonKey<F, K>]:
      Encoded<
        ValueOf<F[K]>
      >;
  }
  & {
    -readonly [
      K in keyof F as F[K] extends UnwrittenField ? never : F[K] extends AbsentField ? JsonKey<F, K>
      : never
    ]?: Encoded<
      Exclude<ValueOf<F[K]>, undefined>
    >;
  }
>;

/** @internal */
export type Encoded<Value> = Value extends string | number | boolean | null ? Value
  : Value extends bigint | Date | Uint8Array ? string
  : Value extends { toJSON(): infer Form } ? Form
  : Value extends readonly (infer Item)[]
    ? Item[] extends Value ? Encoded<Item>[] : { -readonly [K in keyof Value]: Encoded<Value[K]> }
  : Value extends ReadonlyMap<unknown, infer Item> ? { [key: string]: Encoded<Item> }
  : Value extends ReadonlySet<infer Item> ? Encoded<Item>[]
  : Value extends Record<string, infer Item>
    ? string extends keyof Value ? { [key: string]: Encoded<Item> }
    : { -readonly [K in keyof Value]: Encoded<Value[K]> }
  : Json;

/** @internal */
export type DictOf<F> = Flat<
  & {
    -readonly [K in keyof F as F[K] extends AbsentField | UnwrittenField ? never : K]: Plain<
      ValueOf<F[K]>
    >;
  }
  & {
    -readonly [
      K in keyof F as F[K] extends UnwrittenField ? never : F[K] extends AbsentField ? K : never
    ]?: Plain<
      Exclude<ValueOf<F[K]>, undefined>
    >;
  }
>;

/** @internal */
export type Plain<Value> = Value extends { asDict(): infer Dict } ? Dict
  : Value extends readonly (infer Item)[]
    ? Item[] extends Value ? Plain<Item>[] : { [K in keyof Value]: Plain<Value[K]> }
  : Value extends ReadonlyMap<infer Key, infer Item> ? Map<Plain<Key>, Plain<Item>>
  : Value extends ReadonlySet<infer Item> ? Set<Plain<Item>>
  : Value extends Record<string, unknown> ? { [K in keyof Value]: Plain<Value[K]> }
  : Value;
