import { bodyOf } from "../core/tag.ts";
import type { Accepted, Infer, Tag, TypeTag } from "../core/types.ts";
import { any } from "./any.ts";
import { bytes } from "./bytes.ts";
import { custom } from "./custom.ts";
import { date, timestamp } from "./dates.ts";
import { dict, record } from "./mappings.ts";
import { bigint, float, int } from "./numbers.ts";
import { bool, enumOf, str } from "./scalars.ts";
import { list, set, tuple } from "./sequences.ts";
import { union } from "./union.ts";
import { lazy, nullable } from "./wrappers.ts";

/** Text, a number or a boolean: what the scalar tags take. */
export type Scalar = string | number | bigint | boolean;

/** The type of {@linkcode t}. */
export interface Tags {
  /** A safe integer. `"42"`, `"1e3"` and `"1_000"` are cast; `"1.5"` and `""` are refused. */
  readonly int: TypeTag<number, Scalar>;
  /** A finite number. */
  readonly float: TypeTag<number, Scalar>;
  /** An integer of any size, written to JSON as text. */
  readonly bigint: TypeTag<bigint, Scalar>;
  /** Text, kept exactly as it is. Numbers and booleans become their text. */
  readonly str: TypeTag<string, Scalar>;
  /** A boolean, from `true`, `yes`, `on`, `1` and their opposites, in any case. */
  readonly bool: TypeTag<boolean, Scalar>;
  /** A `Date`, from text that has one reading. Without an offset it is UTC. */
  readonly date: TypeTag<Date, Date | string>;
  /** A `Uint8Array`, from bytes or base64. */
  readonly bytes: TypeTag<Uint8Array, Uint8Array | ArrayBuffer | string>;
  /** Anything, untouched. */
  readonly any: TypeTag<unknown, unknown>;
  /** A `Date`, from an epoch number in `unit` or from whatever `t.date` takes. */
  timestamp(unit: "s" | "ms"): TypeTag<Date, Date | string | number | bigint>;
  /** One of a list of literals. */
  enum<const Member extends Scalar>(
    values: readonly Member[],
  ): TypeTag<Member, Member | (string & Record<never, never>)>;
  /** One of the members of a TypeScript enum. */
  enum<const Enum extends { readonly [name: string]: Scalar }>(
    values: Enum,
  ): TypeTag<Enum[keyof Enum & string], Enum[keyof Enum & string] | string>;
  /** An array, from any iterable but text and bytes. */
  list<T extends Tag>(item: T): TypeTag<Infer<T>[], Iterable<Accepted<T>>>;
  /** A `Set`, without members that are equal by value. */
  set<T extends Tag>(item: T): TypeTag<Set<Infer<T>>, Iterable<Accepted<T>>>;
  /** A `Set` that cannot be changed. */
  frozenSet<T extends Tag>(item: T): TypeTag<ReadonlySet<Infer<T>>, Iterable<Accepted<T>>>;
  /** A frozen array with one tag for each position. */
  tuple<Items extends readonly Tag[]>(
    ...items: Items
  ): TypeTag<{ readonly [K in keyof Items]: Infer<Items[K]> }, Iterable<Accepted<Items[number]>>>;
  /** A `Map`, from an object or a `Map`. */
  dict<K extends Tag, V extends Tag>(
    keys: K,
    values: V,
  ): TypeTag<
    Map<Infer<K>, Infer<V>>,
    ReadonlyMap<Accepted<K>, Accepted<V>> | { readonly [key: string]: Accepted<V> }
  >;
  /** A plain object, from an object or a `Map`. */
  record<V extends Tag>(values: V): TypeTag<
    Record<string, Infer<V>>,
    ReadonlyMap<Scalar, Accepted<V>> | { readonly [key: string]: Accepted<V> }
  >;
  /** `null` as well. Blank text is `null` too, unless `tag` takes it. */
  nullable<T extends Tag>(tag: T): TypeTag<Infer<T> | null, Accepted<T> | null | "">;
  /** The member that fits exactly, else the first that casts without loss, else the first at all. */
  union<Members extends readonly Tag[]>(
    ...members: Members
  ): TypeTag<Infer<Members[number]>, Accepted<Members[number]>>;
  /** A tag that is looked up on first use, for recursive models: `t.lazy((): Tag<Node> => Node)`. */
  lazy<T>(getTag: () => T): TypeTag<Infer<T>, unknown>;
  /** A type of your own. `cast` throws to refuse; `encode` gives the JSON form, and so equality. */
  custom<Value>(
    name: string,
    spec: { cast(value: unknown): Value; encode?(value: NoInfer<Value>): unknown },
  ): TypeTag<Value, unknown>;
}

const body = (tag: unknown) => bodyOf(tag, "build a tag");

/**
 * The tags, which name types at run time.
 *
 * ```ts
 * import { powercast, t } from "powerdataclass";
 *
 * powercast({ a: ["1", "yes"] }, t.record(t.tuple(t.int, t.bool))); // { a: [1, true] }
 * ```
 */
export const t: Tags = Object.freeze(
  {
    int,
    float,
    bigint,
    str,
    bool,
    date,
    bytes,
    any,
    timestamp,
    enum: enumOf,
    list: (item: Tag) => list(body(item)),
    set: (item: Tag) => set(body(item), "set"),
    frozenSet: (item: Tag) => set(body(item), "frozenSet"),
    tuple: (...items: Tag[]) => tuple(items.map(body)),
    dict: (keys: Tag, values: Tag) => dict(body(keys), body(values)),
    record: (values: Tag) => record(body(values)),
    nullable: (tag: Tag) => nullable(body(tag)),
    union: (...members: Tag[]) => union(members.map(body)),
    lazy,
    custom,
  } satisfies Record<keyof Tags, unknown>,
) as unknown as Tags;
