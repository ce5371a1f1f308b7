import type {
  Accepted,
  CastOptions,
  Handler,
  Infer,
  Json,
  JsonSchema,
  JsonSchemaOptions,
  SingleValue,
  StandardProps,
  TypeHandlers,
  TypeTag,
} from "../core/types.ts";
import type { CastError, Path } from "../errors.ts";
import type { Aliased, Aliases, JsonKey } from "./alias_types.ts";
import type {
  Field,
  FieldInfo,
  Fields,
  Flat,
  InputOf,
  NamedInput,
  PartialFields,
  ValueOf,
  Values,
} from "./field_types.ts";
import type { DictOf, JsonOf } from "./output_types.ts";

/** The options of a class. A subclass inherits them, and may override each. */
export interface ClassOptions<
  F = Record<never, never>,
  Self = unknown,
  Tags extends readonly unknown[] = readonly unknown[],
> extends CastOptions {
  /** `false`: the constructor takes no input and sets only defaults. Default `true`. */
  readonly init?: boolean;
  /** `false`: the runtime's plain display. Default `true`. */
  readonly repr?: boolean;
  /** `false`: equality and hash go by identity. Default `true`. */
  readonly eq?: boolean;
  /** Gives `Model.compare`, field by field. Default `false`. */
  readonly order?: boolean;
  /** Freezes each instance, shallowly. Default `false`. */
  readonly frozen?: boolean;
  /** Allows `hashKey` on a class that is not frozen. Default `false`. */
  readonly unsafeHash?: boolean;
  /** Builds one instance, which later calls return unchanged. Default `false`. */
  readonly singleton?: boolean;
  /** Stays an instance in a parent's `asDict()`, unless that is forced. Default `false`. */
  readonly asDictIgnoredWhenNested?: boolean;
  /** Gives each field an alias in this style, unless it has its own. */
  readonly aliases?: Aliases;
  /** A replacer that sees each value before the built-in encoding. */
  jsonEncoder?(this: unknown, key: string, value: unknown): unknown;
  /** A reviver for `fromJson`. */
  jsonDecoder?(this: unknown, key: string, value: unknown): unknown;
  /**
   * Runs last, before freezing. To refuse, it calls `refuse`, throws, or returns `false` or `null`.
   */
  postInit?(this: Self, refuse: (field: keyof F, message: string) => void): void;
  /** Replaces the cast of a field. */
  readonly fieldHandlers?: { readonly [K in keyof F]?: Handler<ValueOf<F[K]>, Self> };
  /** Replaces the cast of every value of a type, in this class's own fields. */
  readonly typeHandlers?: TypeHandlers<Tags, Self>;
}

/** One leaf that differs between two instances. */
export interface Change {
  /** Field names, indexes and keys. */
  readonly path: Path;
  /** Its value in this instance; `undefined` if it was added. */
  readonly before: unknown;
  /** Its value in the other; `undefined` if it was removed. */
  readonly after: unknown;
}

/** What `tryFrom` returns. */
export type CastResult<Value> =
  | { readonly ok: true; readonly value: Value; readonly error?: undefined }
  | { readonly ok: false; readonly error: CastError; readonly value?: undefined };

/** The methods of every instance. `F` is its fields. */
export interface Methods<F = unknown> {
  /** A deep copy as a plain object. `force` overrides `asDictIgnoredWhenNested`. */
  asDict(
    options?: { readonly force?: boolean },
  ): DictOf<F>;
  /** A deep copy as an array, in declaration order. */
  asTuple(): unknown[];
  /** JSON text, with every integer exact. */
  asJson(options?: { readonly indent?: number | string }): string;
  // A call takes the first of these, and tRPC and Hono read the last. They are generic because the
  // compiler then lets a subclass override them with any shape.
  /** The JSON form, for `JSON.stringify`. */
  toJSON<Form extends JsonOf<F> & { [key: string]: Json }>(): NoInfer<Form>;
  /** The JSON form, for `JSON.stringify`. */
  toJSON<Form extends JsonOf<F>>(): NoInfer<Form>;
  /** Such as `Point(x=1, y=2)`. */
  toString(): string;
  /** Whether `other` is of the same class, with equal fields. */
  equals(other: unknown): boolean;
  /** Text that is the same exactly when instances are equal. It needs `frozen` or `unsafeHash`. */
  hashKey(): string;
  /** With `deep`, a nested object changes only the fields that it names. */
  replace(changes: DeepChanges<F> | ByName, options: { readonly deep?: boolean }): this;
  /** A new instance with `changes` cast into it. */
  replace(changes: Changes<F>): this;
  /** With `deep`, a nested object changes only the fields that it names. */
  merge(other: DeepChanges<F> | ByName, options: { readonly deep?: boolean }): this;
  /** Casts `other`'s values into this instance: all of them, or on an error none. */
  merge(other: Changes<F> | ByName): this;
  /** `[mine, theirs]` for each field that differs. */
  diff(other: object): { -readonly [K in keyof F]?: [ValueOf<F[K]>, ValueOf<F[K]>] };
  /** Each leaf that differs. */
  changes(other: object): Change[];
}

/** An instance of a dataclass with the fields `F`. */
export type Instance<F, Frozen = false> =
  & (Frozen extends true ? Readonly<Values<F>> : Values<F>)
  & Without<Methods<F>, keyof F>;

/**
 * The same type as `Instance`, spelt so that a hover shows each field's value.
 *
 * @internal
 */
export type ShownInstance<F, Frozen> = Frozen extends true
  ? { readonly [K in keyof F]: ValueOf<F[K]> } & Without<Methods<F>, keyof F>
  : { -readonly [K in keyof F]: ValueOf<F[K]> } & Without<Methods<F>, keyof F>;

/** What every dataclass has on the class itself, apart from what makes other classes. */
export interface Statics<F, Self, Init = true> {
  /** Builds an instance by name. */
  new (...input: ConstructorArguments<F, Init>): Self;
  /** What instances inherit. */
  readonly prototype: Self;
  /** Builds an instance by position. */
  readonly of: Builder<Self, unknown[]>;
  /** Casts an instance, an object, a `Map`, a list of positions or a single value. */
  readonly from: Builder<Self, [value: unknown, options?: CastOptions], [value: unknown]>;
  /** Casts JSON text, rounding no integer. */
  readonly fromJson: Builder<Self, [text: string, options?: CastOptions], [text: string]>;
  /** Like `from`, but returns the error. */
  tryFrom<Built>(this: Class<Built>, value: unknown, options?: CastOptions): CastResult<Built>;
  /** Like `from`, but returns the error. */
  tryFrom(value: unknown): CastResult<Self>;
  /** Like `fromJson`, but returns the error. */
  tryFromJson<Built>(this: Class<Built>, text: string, options?: CastOptions): CastResult<Built>;
  /** Like `fromJson`, but returns the error. */
  tryFromJson(text: string): CastResult<Self>;
  /** Each field's name, tag and options. */
  readonly fields: { readonly [K in keyof F]: FieldInfo };
  /** Its fields, to spread into another class or to pass to `field`. */
  readonly shape: F;
  /** The options of the class, with their defaults filled in. */
  readonly meta: ClassOptions;
  /** Orders two instances of a class that sets `order`. It can be passed to `sort`. */
  compare(a: Values<F>, b: Values<F>): number;
  /** A singleton's instance, or `null` before the first. */
  getInstance<Built = Self>(this: Class<Built> | void): Built | null;
  /** Forgets a singleton's instance. */
  resetInstance(): void;
  /** The JSON Schema of its JSON output. */
  jsonSchema(options?: JsonSchemaOptions): JsonSchema;
  /** Standard Schema and Standard JSON Schema, version 1. */
  readonly "~standard": StandardProps<NamedInput<F>, Self>;
}

/** A class made by `defineDataclass`. `F` is its fields, and `Self` its instance. */
export interface Dataclass<F, Self = Instance<F>, Frozen = false, Init = true, Style = unknown>
  extends Statics<F, Self, Init> {
  /** A subclass, which inherits fields, methods, handlers and options, and may override each. */
  extend<
    Parent,
    G extends Fields<keyof F | keyof G>,
    Tags extends readonly unknown[] = [],
    NowFrozen extends boolean = Frozen & boolean,
    NowInit extends boolean = Init & boolean,
    NowStyle = Style,
  >(
    this: Class<Parent>,
    name: string,
    fields: G,
    options?:
      & ClassOptions<Merged<F, G>, Extended<Parent, F, G, false>, Tags>
      & TypedOptions<NowFrozen, NowInit, NowStyle>,
  ): Dataclass<
    Aliased<Merged<F, G>, NowStyle>,
    Extended<Parent, Aliased<F, NowStyle>, Aliased<G, NowStyle>, NowFrozen>,
    NowFrozen,
    NowInit,
    NowStyle
  >;
  /** A new class for updates: each field is optional, and has no default. */
  partial(
    name: string,
    options?: { readonly deep?: false },
  ): DataclassOf<Flat<PartialFields<F>>, Frozen, Init, Style>;
  /** With `deep`, the classes nested in it are partial too. */
  partial(
    name: string,
    options: { readonly deep: boolean },
  ): DataclassOf<Flat<PartialFields<DeepFields<F>>>, Frozen, Init, Style>;
  /** A new class with only these fields. */
  pick<Key extends keyof F>(
    name: string,
    keys: readonly Key[],
  ): DataclassOf<Flat<Pick<F, Key>>, Frozen, Init, Style>;
  /** A new class without these fields. */
  omit<Key extends keyof F>(
    name: string,
    keys: readonly Key[],
  ): DataclassOf<Flat<Omit<F, Key>>, Frozen, Init, Style>;
}

/**
 * A `Dataclass` that names its fields only once, so that declarations grow in step with a model.
 */
export interface DataclassOf<F, Frozen = false, Init = true, Style = unknown>
  extends Dataclass<F, ShownInstance<F, Frozen>, Frozen, Init, Style> {}

/**
 * The options that change a class's type.
 *
 * @internal
 */
export interface TypedOptions<Frozen, Init, Style> {
  readonly frozen?: Frozen;
  readonly init?: Init;
  readonly aliases?: Style & Aliases;
}

/** @internal */
export type Class<Built> = abstract new (...input: never) => Built;

/**
 * Called on a subclass it builds that subclass. Passed on, as to `map`, it still does, but the
 * compiler can no longer tell.
 *
 * @internal
 */
export type Builder<Self, Given extends unknown[], Detached extends unknown[] = Given> = {
  <Built>(this: Class<Built>, ...given: Given): Built;
  (...given: Detached): Self;
};

/** @internal */
export type ConstructorArguments<F, Init> = Init extends false ? []
  : Record<never, never> extends NamedInput<F> ? [input?: NamedInput<F>]
  : [input: NamedInput<F>];

/** @internal */
export type Changes<F> =
  | { [K in keyof F]?: InputOf<F[K]> }
  | { [K in keyof F as JsonKey<F, K>]?: InputOf<F[K]> };

/** @internal */
export type DeepChanges<F> =
  | { [K in keyof F]?: Deep<InputOf<F[K]>> }
  | { [K in keyof F as JsonKey<F, K>]?: Deep<InputOf<F[K]>> };

/** @internal */
export type Deep<Given> = Given extends Iterable<unknown> | SingleValue | Pick<Methods, "asTuple">
  ? Given
  : Given extends object ? { [K in keyof Given]?: Deep<Given[K]> }
  : Given;

/**
 * An instance of any dataclass, a `Map` or a form.
 *
 * @internal
 */
export type ByName = Pick<Methods, "asTuple"> | {
  has(name: string): boolean;
  get(name: string): unknown;
};

/** @internal */
export type Merged<F, G> = Flat<Omit<F, keyof G> & G>;

/** An instance of a class made by `extend`: its `Parent`, with the fields `G` laid over `F`. */
export type Extended<Parent, F, G, Frozen> =
  & Instance<Merged<F, G>, Frozen>
  & Without<Parent, keyof G | (Frozen extends true ? keyof F : never)>
  & WritesJson<Merged<F, G>>;

/** tRPC and Hono read the last signature of `toJSON`, which would otherwise be the parent's. */
export interface WritesJson<F> {
  /**
   * The JSON form, for `JSON.stringify`. The second parameter keeps this from being a duplicate.
   */
  toJSON<Form extends JsonOf<F>, _Distinct>(): NoInfer<Form>;
}

/**
 * `Omit` loses `this` types and private members, so it is used only where there is a clash.
 *
 * @internal
 */
export type Without<T, Keys> = [keyof T & Keys] extends [never] ? T : Omit<T, keyof T & Keys>;

/** @internal */
export type DeepFields<F> = {
  [K in keyof F]: F[K] extends Field<infer T, infer Options> ? Field<DeepTag<T>, Options>
    : DeepTag<F[K]>;
};

/** @internal */
export type DeepTag<T> = TypeTag<DeepValue<Infer<T>>, Deep<Accepted<T>>>;

/** @internal */
export type DeepValue<Value> = Value extends Pick<Methods, "asTuple"> ?
    & {
      [K in keyof Value as Value[K] extends (...given: never) => unknown ? never : K]?: DeepValue<
        Value[K]
      >;
    }
    & Methods
  : Value extends Iterable<unknown> | SingleValue ? Value
  : Value extends object ? { [K in keyof Value]: DeepValue<Value[K]> }
  : Value;
