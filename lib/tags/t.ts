// The members of `t`. Each is an export of its own, so that a bundler keeps only those in use.

import { TAG } from "../core/tag.ts";
import type { Accepted, Infer, RefineOptions, Tag, TypeTag } from "../core/types.ts";
import { checkArity, expose } from "./standard.ts";
import type {
  BooleanTag,
  CatchTag,
  DateInput,
  DictTag,
  EnumTag,
  FrozenSetTag,
  JsonTag,
  KeyedRecordTag,
  ListTag,
  NullableTag,
  NumberTag,
  OptionalTag,
  PreprocessTag,
  RecordTag,
  Scalar,
  SetTag,
  SplitTag,
  StandardSchema,
  StringTag,
  TupleTag,
  UnionTag,
} from "./types.ts";
import { innerBodyOf } from "./wrappers.ts";
import * as untyped from "./any.ts";
import * as conversions from "./conversions.ts";
import * as customs from "./custom.ts";
import * as jsonText from "./json_text.ts";
import * as mappings from "./mappings.ts";
import * as refinements from "./refine.ts";
import * as amounts from "./scalars/amounts.ts";
import * as binary from "./scalars/bytes.ts";
import * as dateFormats from "./scalars/date_formats.ts";
import * as dates from "./scalars/dates.ts";
import * as decimals from "./scalars/decimals.ts";
import * as durations from "./scalars/durations.ts";
import * as enums from "./scalars/enums.ts";
import * as formats from "./scalars/formats.ts";
import * as isoDates from "./scalars/iso_dates.ts";
import * as isoTimes from "./scalars/iso_time.ts";
import * as numbers from "./scalars/numbers.ts";
import * as primitives from "./scalars/primitives.ts";
import * as sequences from "./sequences.ts";
import * as unions from "./union.ts";
import * as wrappers from "./wrappers.ts";

// Through `t`, which a model's file has in scope, a declaration names a tag's type in a few
// letters.
export type * from "./types.ts";

/** A safe integer. `"42"`, `"1e3"` and `"1_000"` are cast; `"1.5"` and `""` are refused. */
export const int: NumberTag = /* @__PURE__ */ expose(numbers.int);

/** A finite number. */
export const float: NumberTag = /* @__PURE__ */ expose(numbers.float);

/** An integer of any size, written to JSON as a string. */
export const bigint: TypeTag<bigint, Scalar> = /* @__PURE__ */ expose(numbers.bigint);

/** A number with every digit, held as a string such as `"4.50"`. Use it for money. */
export const decimal: TypeTag<string, string | number | bigint> = /* @__PURE__ */ expose(
  decimals.decimal,
);

/** A string, kept exactly as it is. Numbers and booleans become their text. */
export const str: StringTag = /* @__PURE__ */ expose(primitives.str);

/** A boolean, from `true`, `yes`, `on`, `1` and their opposites, in any case. */
export const bool: BooleanTag = /* @__PURE__ */ expose(primitives.bool);

/** An email address, trimmed. */
export const email: TypeTag<string, string> = /* @__PURE__ */ expose(formats.email);

/** An absolute URL, held as the string that it was, trimmed. */
export const url: TypeTag<string, string | URL> = /* @__PURE__ */ expose(formats.url);

/** A UUID with its dashes, trimmed. */
export const uuid: TypeTag<string, string> = /* @__PURE__ */ expose(formats.uuid);

/** A `Date`, from text that has one reading. Without an offset it is UTC. */
export const date: TypeTag<Date, DateInput> = /* @__PURE__ */ expose(dates.date);

/** A day, held as a string such as `"1990-05-17"`. */
export const isoDate: TypeTag<string, DateInput | number> = /* @__PURE__ */ expose(
  isoDates.isoDate,
);

/** A day and a time, held as an ISO string that keeps its offset and every digit. */
export const isoDateTime: TypeTag<string, DateInput> = /* @__PURE__ */ expose(isoDates.isoDateTime);

/** A time of day, held as a string such as `"15:04:05"`. It also takes `"3:04 PM"`. */
export const isoTime: TypeTag<string, Exclude<DateInput, Date>> = /* @__PURE__ */ expose(
  isoTimes.isoTime,
);

/** A `Uint8Array`, from bytes or base64. */
export const bytes: TypeTag<Uint8Array, Uint8Array | ArrayBuffer | string> = /* @__PURE__ */ expose(
  binary.bytes,
);

/** Anything, untouched. */
export const any: TypeTag<unknown, unknown> = /* @__PURE__ */ expose(untyped.any);

/** A `Date`, from an epoch number in `unit` or from whatever `t.date` takes. */
export function timestamp(
  unit: "s" | "ms" | "us" | "ns",
): TypeTag<Date, DateInput | number | bigint> {
  checkArity("timestamp", 1, arguments);
  return expose(dates.timestamp(unit));
}

/** A number of `unit`, from a number or from text such as `"1h30m"` or `"PT90S"`. */
export function duration(unit: "s" | "ms"): TypeTag<number, string | number | bigint> {
  checkArity("duration", 1, arguments);
  return expose(durations.duration(unit));
}

/** A number with or without `unit` beside it, such as `-$3.50` or `12.5%`. By default a decimal. */
export function amount<T extends Tag = typeof decimal>(unit: string, tag?: T): JsonTag<T> {
  checkArity("amount", 2, arguments);
  return expose(amounts.amount(unit, tag === undefined ? decimals.decimal : innerBodyOf(tag)));
}

/** A date written as a `strptime` pattern says, such as `"%d.%m.%y"`, or as ISO text. */
export function dateFormat<T extends Tag>(pattern: string, tag: T): JsonTag<T> {
  checkArity("dateFormat", 2, arguments);
  return expose(dateFormats.dateFormat(pattern, innerBodyOf(tag)));
}

/** One of a list of literals. */
function enumOf<const Member extends Scalar>(
  values: readonly Member[],
  options?: { readonly ignoreCase?: boolean },
): EnumTag<Member>;
/** One of the members of a TypeScript enum. */
function enumOf<const Enum extends { readonly [name: string]: Scalar }>(
  values: Enum,
  options?: { readonly ignoreCase?: boolean },
): EnumTag<Enum[keyof Enum & string]>;
function enumOf(values: unknown, options?: { readonly ignoreCase?: boolean }): TypeTag {
  checkArity("enum", 2, arguments);
  return expose(enums.enumOf(values, options));
}
export { enumOf as enum };

/** An array, from any iterable but a string and bytes. */
export function list<T extends Tag>(item: T): ListTag<T> {
  checkArity("list", 1, arguments);
  return expose(sequences.list(innerBodyOf(item)));
}

/** An array, from a list or from text that has `separator` between its items, such as `"a, b"`. */
export function split<T extends Tag>(separator: string, item: T): SplitTag<T> {
  checkArity("split", 2, arguments);
  return expose(sequences.split(separator, innerBodyOf(item)));
}

/** A `Set`, without members that are equal by value. */
export function set<T extends Tag>(item: T): SetTag<T> {
  checkArity("set", 1, arguments);
  return expose(sequences.set(innerBodyOf(item), "set"));
}

/** A `Set` that cannot be changed. */
export function frozenSet<T extends Tag>(item: T): FrozenSetTag<T> {
  checkArity("frozenSet", 1, arguments);
  return expose(sequences.set(innerBodyOf(item), "frozenSet"));
}

/** A frozen array with one tag for each position. */
export function tuple<Items extends readonly Tag[]>(...items: Items): TupleTag<Items> {
  return expose(sequences.tuple(items.map((item) => innerBodyOf(item))));
}

/** A `Map`, from an object or a `Map`. */
export function dict<K extends Tag, V extends Tag>(keys: K, values: V): DictTag<K, V> {
  checkArity("dict", 2, arguments);
  return expose(mappings.dict(innerBodyOf(keys), innerBodyOf(values)));
}

/** A plain object, from an object or a `Map`. */
export function record<V extends Tag>(values: V): RecordTag<V>;
/** A plain object whose keys are checked by a string tag. */
export function record<K extends Tag<string>, V extends Tag>(
  keys: K,
  values: V,
): KeyedRecordTag<K, V>;
export function record(first: Tag, second?: Tag): TypeTag {
  const hasKeys = second !== undefined && typeof second !== "number";
  checkArity("record", hasKeys ? 2 : 1, arguments);
  return expose(
    hasKeys
      ? mappings.record(innerBodyOf(second), innerBodyOf(first))
      : mappings.record(innerBodyOf(first)),
  );
}

/** `null` as well. A blank string is `null` too, unless `tag` takes it. */
export function nullable<T extends Tag>(tag: T): NullableTag<T> {
  checkArity("nullable", 1, arguments);
  return expose(wrappers.nullable(innerBodyOf(tag)));
}

/** A field that may be absent, and then stays absent. It must be the field's outermost tag. */
export function optional<T extends Tag>(tag: T): OptionalTag<T> {
  checkArity("optional", 1, arguments);
  return expose(wrappers.optional(innerBodyOf(tag)));
}

/** The member that fits exactly, else the first that casts without loss, else the first at all. */
export function union<Members extends readonly Tag[]>(
  ...members: Members
): UnionTag<Members[number]> {
  return expose(unions.union(members.map((member) => innerBodyOf(member))));
}

/** `t.bigint` or `t.decimal`, which `asJson` and the command line then write without quotes. */
export function bare<T extends TypeTag<bigint | string>>(tag: T): T {
  checkArity("bare", 1, arguments);
  return expose(decimals.bare(innerBodyOf(tag)));
}

/** What `tag` takes, or JSON text that holds it. */
export function json<T extends Tag>(tag: T): JsonTag<T> {
  checkArity("json", 1, arguments);
  return expose(jsonText.json(innerBodyOf(tag)));
}

/** `tag` with a field's checks, and perhaps a `transform`, wherever a tag can stand. */
export function refine<T extends Tag>(
  tag: T,
  options: RefineOptions<NonNullable<Infer<T>>>,
): UnionTag<T> {
  checkArity("refine", 2, arguments);
  return expose(refinements.refine(innerBodyOf(tag), options as RefineOptions));
}

/** A tag that is looked up on first use, for recursive models: `t.lazy((): Tag<Node> => Node)`. */
export function lazy<T>(getTag: () => T): TypeTag<Infer<T>, unknown> {
  checkArity("lazy", 1, arguments);
  return expose(wrappers.lazy(getTag));
}

/** A type of your own, made from a value of `input`. `encode` gives that value back. */
export function custom<T extends Tag, Value>(
  name: string,
  spec: {
    readonly input: T;
    cast(value: Infer<T>): Value;
    encode?(value: NoInfer<Value>): Infer<T>;
  },
): TypeTag<Value, Accepted<T> | Value>;
/** A type of your own. `cast` throws to refuse; `encode` gives the JSON form, and so equality. */
export function custom<Value>(
  name: string,
  spec: { cast(value: unknown): Value; encode?(value: NoInfer<Value>): unknown },
): TypeTag<Value, unknown>;
export function custom(name: string, spec: { cast(value: unknown): unknown }): TypeTag {
  checkArity("custom", 2, arguments);
  return expose(customs.custom(name, spec));
}

/** Runs `convert` on the raw value, and casts its result to `tag`. */
export function preprocess<T extends Tag>(
  convert: (value: unknown) => unknown,
  tag: T,
): PreprocessTag<T> {
  checkArity("preprocess", 2, arguments);
  return expose(conversions.preprocess(convert, innerBodyOf(tag)));
}

/** `fallback` stands for a missing value, and for a bad one, which counts as a loss. */
function orFallback<T extends Tag>(tag: T, fallback: Accepted<T>): CatchTag<T> {
  checkArity("catch", 2, arguments);
  return expose(conversions.withFallback(innerBodyOf(tag), fallback));
}
export { orFallback as catch };

/** Any synchronous Standard Schema, such as Zod's, as a tag. */
export function standard<In, Out>(schema: StandardSchema<In, Out>): TypeTag<Out, In> {
  checkArity("standard", 1, arguments);
  return expose(TAG in Object(schema) ? innerBodyOf(schema) : conversions.fromStandard(schema));
}
