import { DefinitionError } from "../errors.ts";
import { describe } from "../text/quote.ts";
import type { Context } from "./context.ts";
import type { Encoder } from "./encoder.ts";
import type { SchemaBuilder } from "./schema.ts";
import type { Scope } from "./scope.ts";
import type { JsonSchema } from "./types.ts";
import { VERSION, versionOf } from "./version.ts";
import type { Walk } from "./walk.ts";

/** What a scalar tag holds. Code outside `tags/` asks this, and never for a tag by name. */
export type ValueType =
  | "text"
  | "boolean"
  /** A safe integer. */
  | "integer"
  | "bigint"
  | "float"
  /** A number in a string, with every digit. */
  | "decimal"
  | "day"
  | "time"
  /** A day and a time in ISO text, with or without an offset. */
  | "dateTime"
  /** A `Date`. */
  | "instant"
  | "bytes";

/**
 * The inside of a tag: everything that the library knows about one type. Methods that take
 * a `Value` are given only values that the tag holds; `Walk` sees to that.
 */
export interface TagBody<Value = unknown> {
  readonly name: string;
  /** Its name without its children, such as `list` or `class`. */
  readonly family: string;
  /**
   * What tells two tags of one family apart: a class's `Model`, or a user's function or options.
   */
  readonly definedBy?: object;
  /** Set on scalars. A wrapper has none: see `alternativesOf`. */
  readonly valueType?: ValueType;
  /** Whether a decimal or a bigint is written to JSON as a number, not as a string. */
  readonly isBare?: boolean;
  /** For `t.amount`: what stands beside the number, such as `$` or `%`. */
  readonly unit?: string;
  /** Set on containers, which cannot be read from a bare word. */
  readonly shape?: "sequence" | "mapping";
  /** For `t.split`: the text between items. */
  readonly separator?: string;
  /** Set on a tag whose values are those of its children, such as `nullable` and `union`. */
  readonly isWrapper?: boolean;
  /**
   * Set where a user's code converts a value: `before` its child casts it, `after` that, or
   * `instead` of any child.
   */
  readonly converts?: "before" | "after" | "instead";
  /** For `t.catch`: what stands for a missing value. */
  readonly fallback?: { readonly value: unknown };
  /** Set on a class whose instances are plain objects, as `t.object` makes. */
  readonly isPlainObject?: boolean;
  /** Every value of an enum. */
  readonly members?: readonly unknown[];
  readonly version: string;
  /** The field checks that make sense for the type; all of them when absent. */
  readonly checks?: readonly string[];
  /** Whether a cast may run users' code, or need a class that is not defined yet. */
  readonly isOpaque?: boolean;
  /** The fields of a dataclass. */
  readonly fields?: readonly FieldTraits[];
  /** Whether one of its own fields is secret. */
  readonly hasSecret?: boolean;
  /** Whether a value is equal to itself alone, whatever its parts. */
  readonly hasIdentity?: boolean;

  /** Reports errors to `context`. Once it has reported one, its result means nothing. */
  cast(value: unknown, context: Context): Value | undefined;
  /** Whether `value` is of this type already, not looking inside containers. */
  holds(value: unknown): boolean;
  schema(builder: SchemaBuilder): JsonSchema;

  /** The tags that this one is built from. */
  children(): readonly TagBody[];
  /** The same tag around another, where a deep merge reaches through it. */
  mapInner?(convert: (inner: TagBody) => TagBody): TagBody;
  /**
   * For a union: whether `changes` are not for the class `current`, and so replace its instance
   * whole.
   */
  namesOtherClass?(current: TagBody, changes: object): boolean;
  /** For a tag that stands for others: the one that describes `value`, if any does. */
  narrow?(value: unknown, walk: Walk): TagBody | undefined;
  /** The JSON form, when that is not the value itself. */
  encode?(value: Value, encoder: Encoder): unknown;
  /** For a type that JSON holds as a string: whether `text` has that form. `strict` asks this. */
  isJsonString?(text: string): boolean;
  /** Text that is the same exactly when two values are equal. */
  key(value: Value, walk: Walk): string;
  show(value: Value, walk: Walk): string;
  /** The comparison that sorts values, if they have an order. */
  order(): Comparison<Value> | undefined;
  /**
   * For a string that stands for a number or a date: its order beside a `min` or `max`, or `NaN`.
   */
  compareToBound?(value: Value, bound: unknown): number;
  /** A value that shares nothing mutable with this one. */
  copy(value: Value, walk: Walk, convert: Converter): unknown;
  /** What a container holds, where each piece has a key that a diff can name. */
  parts?(value: Value, walk: Walk): Part[];

  // Optional fast paths. Each must agree with the method above that it replaces.

  /**
   * The result of `cast` for the usual input, and `undefined` for the rest. `spelling` is how JSON
   * text gave a number, where JavaScript would write it another way. `scope` is passed if an option
   * needs it.
   */
  shortcut?(value: unknown, spelling?: string, scope?: Scope): Value | undefined;
  /** Whether two values have the same `key`. */
  equal?(a: Value, b: Value, walk: Walk): boolean;
}

export type Comparison<Value> = { compare(a: Value, b: Value): number }["compare"];

/** Turns a dataclass instance into whatever should stand for it in a copy. */
export type Converter = ((instance: object, walk: Walk) => unknown) & { omitsWriteOnly?: boolean };

export interface Part {
  readonly key: string | number;
  readonly tag: TagBody;
  readonly value: unknown;
  /** What pairs it with a part of another value, where `key` could be ambiguous. */
  readonly identity?: string;
  readonly field?: FieldTraits;
  /** Whether it is an unknown key that an instance kept. */
  readonly isExtra?: boolean;
}

/** The little that tags need to know about a dataclass field. */
export interface FieldTraits {
  readonly name: string;
  readonly jsonKey: string;
  /** More keys that it is read from, and never written to. */
  readonly from?: readonly string[];
  /** The declared tag, made nullable if the field is. */
  readonly tag: TagBody;
  readonly secret: boolean;
  readonly compare: boolean;
  readonly writeOnly?: boolean;
  /** Whether all that decides its value is its tag: it takes input, and has no handler. */
  readonly isDirect: boolean;
}

/**
 * Where a tag, a dataclass or an instance keeps its body. Every copy of the library agrees on it.
 */
export const TAG: unique symbol = Symbol.for("powerdataclass.tag");

type Essentials = "name" | "cast" | "holds" | "schema";
export type TagSpec<Value> = Pick<TagBody<Value>, Essentials> & Partial<TagBody<Value>>;

/** All of a tag but its cast, so that a bundle can print and compare a type without reading it. */
export type Behaviour<Value> = Omit<TagSpec<Value>, "cast" | "schema">;

/** Completes a tag with the behaviour of a plain scalar. `own` is laid over `shared`. */
export function defineTag<Value>(spec: TagSpec<Value>): TagBody<Value>;
export function defineTag<Value>(
  shared: Behaviour<Value>,
  own: Pick<TagSpec<Value>, "cast" | "schema"> & Partial<TagSpec<Value>>,
): TagBody<Value>;
export function defineTag<Value>(shared: object, own?: object): TagBody<Value> {
  const spec = { ...shared, ...own } as TagSpec<Value>;
  // Every member is listed, so that all tags have one hidden class and reading them stays fast.
  const body = {
    name: spec.name,
    family: spec.family ?? spec.name,
    definedBy: spec.definedBy,
    // The command line of version 0.3 and earlier finds a model file's classes by this.
    kind: spec.definedBy ?? spec.family ?? spec.name,
    valueType: spec.valueType,
    isBare: spec.isBare,
    unit: spec.unit,
    shape: spec.shape,
    separator: spec.separator,
    isWrapper: spec.isWrapper,
    converts: spec.converts,
    fallback: spec.fallback,
    isPlainObject: spec.isPlainObject,
    members: spec.members,
    version: VERSION,
    checks: spec.checks,
    isOpaque: spec.isOpaque,
    fields: spec.fields,
    hasSecret: spec.fields?.some((field) => field.secret),
    hasIdentity: spec.hasIdentity,
    cast: spec.cast,
    holds: spec.holds,
    schema: spec.schema,
    children: spec.children ?? (() => []),
    mapInner: spec.mapInner,
    namesOtherClass: spec.namesOtherClass,
    narrow: spec.narrow,
    encode: spec.encode,
    isJsonString: spec.isJsonString,
    key: spec.key ?? String,
    show: spec.show ?? String,
    order: spec.order ?? (() => undefined),
    compareToBound: spec.compareToBound,
    copy: spec.copy ?? ((value: Value) => value),
    parts: spec.parts,
    shortcut: spec.shortcut,
    equal: spec.equal,
  };
  return Object.defineProperty(body, TAG, { value: body });
}

/** The body of a tag or dataclass that a user passed to do `action`. */
export function bodyOf(tag: unknown, action: string): TagBody {
  const body = (tag as { [TAG]?: TagBody } | undefined)?.[TAG];
  if (body?.version === VERSION) return body;
  if (body) {
    const versions = `powerdataclass ${versionOf(body)}, and this is ${VERSION}`;
    throw new DefinitionError(`Cannot ${action}: ${body.name} comes from ${versions}`);
  }
  const hint = tag === undefined ? " (for a class defined later, use t.lazy)" : "";
  throw new DefinitionError(
    `Cannot ${action}: expected a tag such as t.str or t.float, or a dataclass, got ${
      describe(tag)
    }${hint}`,
  );
}

/** Whether two tags are one type, if their children are. */
export function isSameFamily(a: TagBody, b: TagBody): boolean {
  return a.family === b.family && a.definedBy === b.definedBy;
}

/**
 * Each of `roots` and every tag inside them, once. A lazy tag is resolved only when it is passed.
 */
export function* tagsWithin(...roots: TagBody[]): Generator<TagBody> {
  const tags = new Set(roots);
  for (const tag of tags) {
    yield tag;
    for (const child of tag.children()) tags.add(child);
  }
}

export function someTag(root: TagBody, test: (tag: TagBody) => boolean | undefined): boolean {
  for (const tag of tagsWithin(root)) if (test(tag)) return true;
  return false;
}

/** `tag`, and each tag that its wrappers hand a value on to. */
export function layersOf(tag: TagBody): TagBody[] {
  const tags = new Set([tag]);
  for (const next of tags) if (next.isWrapper) next.children().forEach((child) => tags.add(child));
  return [...tags];
}

/** The tags that a value of `tag` may really have, with wrappers taken off. */
export function alternativesOf(tag: TagBody): TagBody[] {
  return layersOf(tag).filter(({ isWrapper }) => !isWrapper);
}

/** The unit of the `t.amount` that `tag` is or wraps. */
export function unitOf(tag: TagBody): string | undefined {
  return layersOf(tag).find(({ unit }) => unit)?.unit;
}

/** Whether `tag` parses text itself, so that a cell or a variable must reach it unchanged. */
export function readsRawText(tag: TagBody): boolean {
  return layersOf(tag).some(({ separator, converts }) => separator || converts === "before");
}

/** Whether a tag's values are quantities. The members of an enum are labels, even if numbers. */
export function isNumeric({ valueType, members }: TagBody): boolean {
  return !members && ["integer", "bigint", "float", "decimal"].includes(valueType!);
}

/** Every key that a field is read from, starting with the one that it is written to. */
export function inputKeysOf({ jsonKey, name, from = [] }: FieldTraits): string[] {
  return [...new Set([jsonKey, name, ...from])];
}

export function readsKey({ jsonKey, name, from }: FieldTraits, key: unknown): boolean {
  return key === jsonKey || key === name || !!from?.includes(key as string);
}

/** The fields of each class that a value of `tag` may be. */
export function fieldsOf(tag: TagBody): FieldTraits[] {
  return alternativesOf(tag).flatMap(({ fields }) => fields ?? []);
}

export function containsSecret(tag: TagBody): boolean {
  return someTag(tag, (inner) => inner.hasSecret);
}

/** The order of values that `<` sorts. */
export function ascending<Value>(): Comparison<Value> {
  return (a, b) => a < b ? -1 : a > b ? 1 : 0;
}

export const RANGE_CHECKS = ["min", "max"];
export const LENGTH_CHECKS = ["minLength", "maxLength"];
