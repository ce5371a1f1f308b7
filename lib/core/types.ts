import type { Issue } from "../errors.ts";

/** A tag made by `t`: it casts to `Value`, and is written to take `Accepts`. */
export interface TypeTag<Value = unknown, Accepts = unknown> {
  /** How messages and templates spell the type, such as `list(int)`. */
  readonly name: string;
  /** For the compiler only; absent at run time. */
  readonly "~tag": { readonly value: Value; readonly accepts: Accepts };
  /** Standard Schema and Standard JSON Schema, version 1. */
  readonly "~standard": StandardProps<Accepts, Value>;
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
  // The compiler checks a generic subclass with `any` for its tag, and needs `any` back.
  : 0 extends 1 & T ? T
  : never;

/** The type that a tag takes. For a dataclass, the object that its constructor takes. */
export type Input<T> = T extends { readonly "~tag": { readonly accepts: infer Accepts } } ? Accepts
  : T extends { readonly "~standard": { readonly types?: { readonly input: infer Named } } } ? Named
  : unknown;

/** What may stand where `T` is declared. A dataclass also takes positions, or a single value. */
export type Accepted<T> = T extends TypeTag ? Input<T> : InputFor<T>;

/**
 * Every member is an object type, so that an error about a misspelt key keeps this name.
 *
 * @internal
 */
export type InputFor<T> = Input<T> | Infer<T> | Iterable<unknown> | SingleValue;

/**
 * A number, a bigint, a boolean or a `Date`.
 *
 * @internal
 */
export interface SingleValue {
  valueOf(): number | bigint | boolean;
}

/** How input is read. The options of a call win over a class's, and those over its container's. */
export interface CastOptions {
  /** What to do with a key that no field reads. Default `"reject"`. `extrasOf` gives those kept. */
  readonly unknownKeys?: "reject" | "ignore" | "keep";
  /** For data that you don't control: `lossless`, and no cast that could change a meaning. */
  readonly exact?: boolean;
  /** `exact`, and no casting: a value has its type already, or is that type's JSON form. */
  readonly strict?: boolean;
  /** Strings, such as `"NA"`, that are `null` wherever `null` is allowed. */
  readonly nullWords?: readonly string[];
  /** Read an object as a form: dotted names nest, and a blank is missing where a field may be. */
  readonly form?: boolean;
  /** In a form, a blank is a value rather than missing, so that it can clear a field. */
  readonly keepEmpty?: boolean;
  /** Refuse a cast that drops something, such as `2.9` to `2`. Default `false`. */
  readonly lossless?: boolean;
  /** Called for each such loss, once the cast has succeeded. */
  readonly onLoss?: (issue: Issue) => void;
  /** Read numbers and numeric dates in text as this locale writes them, such as `"de-DE"`. */
  readonly locale?: string;
}

/** The checks of a field or of `t.refine`. They run after the cast, and none sees `null`. */
export interface CheckOptions<Value = unknown> {
  /**
   * The least number or earliest date allowed. A decimal or an ISO date may give it as a string.
   */
  readonly min?: number | bigint | Date | string;
  /** The greatest number or latest date allowed. */
  readonly max?: number | bigint | Date | string;
  /** The fewest characters or items allowed. */
  readonly minLength?: number;
  /** The most characters or items allowed. */
  readonly maxLength?: number;
  /** What a string must match somewhere. Anchor it to match the whole. */
  readonly pattern?: RegExp | string;
  /** Your own validation. It throws, or returns `false` or `null`, to refuse. */
  readonly validate?: (value: Value) => unknown;
  /**
   * Replaces the message of each of these checks, and of a bad email, URL or UUID. It is shown for
   * a secret too.
   */
  readonly message?: string;
}

/** The options of `t.refine`. */
export interface RefineOptions<Value = unknown> extends CheckOptions<Value> {
  /** Changes the value after the cast, and before the checks. */
  readonly transform?: (value: Value) => Value;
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
  /** `"draft-2020-12"` (the default), `"draft-07"`, `"openapi-3.0"` or `"openapi-3.1"`. */
  readonly target?: string;
}

/** What tools that speak Standard Schema read from a tag or a dataclass. */
export interface StandardProps<In, Out> {
  /** The version of the standard. */
  readonly version: 1;
  /** The name of this library. */
  readonly vendor: string;
  /** Casts a value. A class takes only an object, and checks the fields of an instance. */
  readonly validate: (
    value: unknown,
  ) => { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  /** The schemas of its JSON: on input, a field with a default may be left out. */
  readonly jsonSchema: Record<"input" | "output", (options: { target: string }) => JsonSchema>;
  /** For the compiler only; absent at run time. */
  readonly types?: { readonly input: In; readonly output: Out };
}
