import type { Accepted, CheckOptions, Infer, JsonSchema, Tag } from "../core/types.ts";
import type { OptionalTag } from "../tags/types.ts";
import type { JsonKey } from "./alias_types.ts";

/** What a field may say about itself, besides its tag. */
export interface FieldOptions<T = Tag> extends CheckOptions<NonNullable<Infer<T>>> {
  /** Stands in for a missing value: copied, then cast like any input. `null` makes it nullable. */
  readonly default?: Accepted<T> | null;
  /** Makes a default for each instance. */
  readonly defaultFactory?: () => Accepted<T> | null;
  /** Takes `null`. The field is still required unless it has a default. */
  readonly nullable?: boolean;
  /** Stores the value as given: no cast, null check or handler. */
  readonly skipTypecasting?: boolean;
  /** The fields to finish before this one, so that its handler can read them. */
  readonly dependsOn?: readonly string[];
  /** `false` ignores any input, so the field takes its default or its handler's result. */
  readonly init?: boolean;
  /** `false` leaves it out of `toString`. */
  readonly repr?: boolean;
  /** `false` leaves it out of equality, order, hash and diff. */
  readonly compare?: boolean;
  /** Its key in JSON. Input may use the alias or the name. */
  readonly alias?: string;
  /** More keys or column names to read it from. They are never written. */
  readonly from?: string | readonly string[];
  /** Masks the value in `toString`, `console.log`, errors, templates and printed diffs. */
  readonly secret?: boolean;
  /** Read as usual, but left out of JSON, tables, `asDict` and the output schema. */
  readonly writeOnly?: boolean;
  /** Keywords to add to its JSON Schema, such as `examples` and `deprecated`. */
  readonly jsonSchema?: JsonSchema;
  /** Shown in templates and schemas. */
  readonly description?: string;
  /** Anything of your own, read back through `Model.fields`. */
  readonly metadata?: unknown;
  /**
   * In a PowerConfig: the exact name of its variable, several to try in turn, or `false` for none.
   */
  readonly env?: string | readonly string[] | false;
  /** In a PowerConfig: it is given at the command line by position, and has no flag. */
  readonly positional?: boolean;
  /** In a PowerConfig: the letter of its short flag, such as `"n"` for `-n`. */
  readonly short?: string;
  /** A blank in a form or a variable is a value, rather than missing. */
  readonly keepEmpty?: boolean;
}

/** A tag with options, as `field` returns it. */
export interface Field<T = unknown, Options = unknown> {
  /** The tag, as given. */
  readonly tag: T;
  /** The options, as given. */
  readonly options: Options;
}

/** The fields of a dataclass, by name. `Name` is what `dependsOn` may hold. */
export type Fields<Name = string> = {
  readonly [name: string]:
    | Tag
    | Field<Tag, { readonly dependsOn?: readonly Name[]; readonly [option: string]: unknown }>;
};

/** One entry of `Model.fields`: a field's options with their defaults filled in. */
export interface FieldInfo extends Omit<FieldOptions, "default" | "defaultFactory" | "validate"> {
  /** The property that holds the field. */
  readonly name: string;
  /** The tag, as declared. */
  readonly tag: Tag;
  /** Whether `calculatedField` made it. */
  readonly calculated: boolean;
  /** The default, as declared. */
  readonly default?: unknown;
  /** What makes its default. */
  readonly defaultFactory?: () => unknown;
  /** Its own check. */
  readonly validate?: (value: never) => unknown;
}

/** The field values of an instance. */
export type Values<F> = { -readonly [K in keyof F]: ValueOf<F[K]> };

/** The object that a constructor takes: keyed by name, or else by alias. */
export type NamedInput<F> = InputBy<F, "name"> | InputBy<F, "alias">;

/** @internal */
export type ValueOf<Declared> = Declared extends Field<infer T, infer Options>
  ? Infer<T> | NullIf<Options>
  : Infer<Declared>;

/** @internal */
export type NullIf<Options> = Options extends { nullable: true } | { default: null } ? null : never;

/** @internal */
export type InputOf<Declared> = Declared extends Field<infer T, infer Options>
  ? Options extends { skipTypecasting: true } ? unknown
  : Accepted<T> | ([NullIf<Options>] extends [never] ? never : null | "")
  : Accepted<Declared>;

/** @internal */
export type AbsentField = { readonly "~optional": true } | Field<{ readonly "~optional": true }>;

/** @internal */
export type OptionalField =
  | AbsentField
  | { readonly "~fallback": true }
  | Field<{ readonly "~fallback": true }>
  | Field<
    unknown,
    { default: unknown } | { defaultFactory: unknown } | { calculated: true } | { init: false }
  >;

/** @internal */
export type UnwrittenField = Field<unknown, { writeOnly: true }>;

/** The value of a `t.object`. An optional field may be absent. */
export type ObjectOf<F> = Flat<
  & { -readonly [K in keyof F as F[K] extends AbsentField ? never : K]: ValueOf<F[K]> }
  & { -readonly [K in keyof F as F[K] extends AbsentField ? K : never]?: ValueOf<F[K]> }
>;

/** @internal */
export type KeyOf<F, K extends keyof F, By> = By extends "alias" ? JsonKey<F, K> : K;

/** @internal */
export type InputBy<F, By> = Flat<
  & { [K in keyof F as F[K] extends OptionalField ? never : KeyOf<F, K, By>]: InputOf<F[K]> }
  & { [K in keyof F as F[K] extends OptionalField ? KeyOf<F, K, By> : never]?: InputOf<F[K]> }
>;

/** @internal */
export type Flat<T> = { [K in keyof T]: T[K] } & unknown;

/** @internal */
export type NoUnknownOptions<Given> = {
  readonly [K in Exclude<keyof Given, keyof FieldOptions>]: never;
};

/** @internal */
export type PartialFields<F> = {
  [K in keyof F as F[K] extends Field<unknown, { calculated: true } | { init: false }> ? never : K]:
    F[K] extends Field<infer T, infer Options> ? Field<OptionalTag<T>, Options> : OptionalTag<F[K]>;
};
