// Each is an interface, so that a declaration file names a tag once, by what it is made of. An
// alias would be spelt out as its value and its input, which triples with each level of nesting.

import type { Accepted, Infer, TypeTag } from "../core/types.ts";

/** A string, a number or a boolean: what the scalar tags take. */
export type Scalar = string | number | bigint | boolean;

/** What the date tags take: a string, a `Date` or a Temporal value. */
export type DateInput = Date | string | { readonly [Symbol.toStringTag]: `Temporal.${string}` };

/** The type of `t.int` and `t.float`. */
export interface NumberTag extends TypeTag<number, Scalar> {}

/** The type of `t.str`. */
export interface StringTag extends TypeTag<string, Scalar> {}

/** The type of `t.bool`. */
export interface BooleanTag extends TypeTag<boolean, Scalar> {}

/** What `t.enum` makes. */
export interface EnumTag<Member>
  extends TypeTag<Member, Member | (string & Record<never, never>)> {}

/**
 * What `t.list` makes. The array is there for form libraries, which name `items.0.qty` through it.
 */
export interface ListTag<T>
  extends TypeTag<Infer<T>[], readonly Accepted<T>[] | Iterable<Accepted<T>>> {}

/** What `t.split` makes. */
export interface SplitTag<T>
  extends TypeTag<Infer<T>[], readonly Accepted<T>[] | Iterable<Accepted<T>> | string> {}

/** What `t.set` makes. */
export interface SetTag<T> extends TypeTag<Set<Infer<T>>, Iterable<Accepted<T>>> {}

/** What `t.frozenSet` makes. */
export interface FrozenSetTag<T> extends TypeTag<ReadonlySet<Infer<T>>, Iterable<Accepted<T>>> {}

/** What `t.tuple` makes. */
export interface TupleTag<Items extends readonly unknown[]>
  extends
    TypeTag<{ readonly [K in keyof Items]: Infer<Items[K]> }, Iterable<Accepted<Items[number]>>> {}

/** What `t.dict` makes. */
export interface DictTag<K, V> extends
  TypeTag<
    Map<Infer<K>, Infer<V>>,
    ReadonlyMap<Accepted<K>, Accepted<V>> | { readonly [key: string]: Accepted<V> }
  > {}

/** What `t.record` makes. */
export interface RecordTag<V> extends
  TypeTag<
    Record<string, Infer<V>>,
    ReadonlyMap<Scalar, Accepted<V>> | { readonly [key: string]: Accepted<V> }
  > {}

/** What `t.nullable` makes. */
export interface NullableTag<T> extends TypeTag<Infer<T> | null, Accepted<T> | null | ""> {}

/** What `t.optional` makes. */
export interface OptionalTag<T> extends TypeTag<Infer<T> | undefined, Accepted<T> | undefined> {
  /** For the compiler only; absent at run time. */
  readonly "~optional": true;
}

/** What `t.union` and `t.refine` make: the values of any of the tags `T`. */
export interface UnionTag<T> extends TypeTag<Infer<T>, Accepted<T>> {}

/** What `t.json`, `t.amount` and `t.dateFormat` make: `T`, which may also come as text. */
export interface JsonTag<T> extends TypeTag<Infer<T>, Accepted<T> | string> {}

/** What `t.record` makes with a tag for its keys. Any of them may be absent. */
export interface KeyedRecordTag<K, V> extends
  TypeTag<
    string extends Infer<K> ? Record<string, Infer<V>> : { [Key in Infer<K> & string]?: Infer<V> },
    ReadonlyMap<Accepted<K>, Accepted<V>> | { readonly [key: string]: Accepted<V> }
  > {}

/** What `t.preprocess` makes. */
export interface PreprocessTag<T> extends TypeTag<Infer<T>, unknown> {}

/** What `t.catch` makes. */
export interface CatchTag<T> extends TypeTag<Infer<T>, unknown> {
  /** For the compiler only; absent at run time. */
  readonly "~fallback": true;
}

/** Any Standard Schema, as far as its types go. */
export interface StandardSchema<In = unknown, Out = unknown> {
  /** What the standard asks of a schema. */
  readonly "~standard": {
    readonly version: 1;
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
  };
}
