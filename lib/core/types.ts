import type { Issue } from "../errors.ts";

/** A tag made by `t`: it casts to `Value`, and is written to take `Accepts`. */
export interface TypeTag<Value = unknown, Accepts = unknown> {
  /** How messages and templates spell the type, such as `list(int)`. */
  readonly name: string;
  /** For the compiler only; absent at run time. */
  readonly "~tag": { readonly value: Value; readonly accepts: Accepts };
}

/**
 * Anything that can stand for a type: a tag made by `t`, or a dataclass. A recursive model names it
 * once, on its `t.lazy` function.
 */
export type Tag<Value = unknown> =
  | TypeTag<Value>
  | { new (...args: never): Value; readonly "~standard": unknown };

/** The type that a tag or dataclass casts to. */
export type Infer<T> = T extends { readonly "~tag": { readonly value: infer Value } } ? Value
  : T extends new (...args: never) => infer Instance ? Instance
  : never;

/** The type that a tag takes. For a dataclass, the object that its constructor takes. */
export type Input<T> = T extends { readonly "~tag": { readonly accepts: infer Accepts } } ? Accepts
  : T extends { readonly "~standard": { readonly types?: { readonly input: infer Named } } } ? Named
  : unknown;

/** What may stand where `T` is declared. A dataclass also takes positions, or a sole argument. */
export type Accepted<T> = T extends TypeTag ? Input<T>
  : Input<T> | Infer<T> | Iterable<unknown> | number | bigint | boolean | Date;

/** How input is read. The options of a call win over a class's, and those over its container's. */
export interface CastOptions {
  /** What to do with a key that no field reads. Default `"reject"`. */
  readonly unknownKeys?: "reject" | "ignore";
  /** Refuse a cast that drops something, such as `2.9` to `2`. Default `false`. */
  readonly lossless?: boolean;
  /** Called for each such loss, once the cast has succeeded. */
  readonly onLoss?: (issue: Issue) => void;
  /** Read numbers and numeric dates in text as this locale writes them, such as `"de-DE"`. */
  readonly locale?: string;
}

/** Replaces a built-in cast. `cast` does what would have happened without the handler. */
export type Handler<Value, Self> = (
  this: Self,
  value: unknown,
  cast: (value?: unknown) => Value,
) => Value;

/** Pairs of a tag and the handler for every value of that type. */
export type TypeHandlers<Tags extends readonly unknown[], Self> = {
  readonly [K in keyof Tags]: readonly [Tags[K], Handler<NoInfer<Infer<Tags[K]>>, Self>];
};

/** A value that JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A JSON Schema document. */
export type JsonSchema = Record<string, unknown>;

/** Options of `jsonSchema`. */
export interface JsonSchemaOptions {
  /** `"draft-2020-12"` (the default) or `"draft-07"`. */
  readonly target?: string;
}
