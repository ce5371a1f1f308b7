// The `aliases` option for the compiler, so that input and JSON have the keys that they really
// have.

import type { Field, Flat } from "./field_types.ts";

/** How a class spells its fields' keys in JSON, where a field has no `alias` of its own. */
export type Aliases = "snake_case" | "kebab-case" | "PascalCase" | ((name: string) => string);

/**
 * The fields `F`, each marked with the `Style` of their class.
 *
 * @internal
 */
export type Aliased<F, Style> = [Style] extends [Aliases] ? {
    [K in keyof F]: F[K] extends Field<infer T, infer Options>
      ? Field<T, Flat<Omit<Options, "aliases"> & { aliases: Style }>>
      : Field<F[K], { aliases: Style }>;
  }
  : F;

/**
 * The key of the field `K` in JSON.
 *
 * @internal
 */
export type JsonKey<F, K extends keyof F> = F[K] extends
  Field<unknown, { alias: infer Alias extends string }> ? Alias
  : F[K] extends Field<unknown, { aliases: infer Style }> ? StyledName<K & string, Style>
  : K;

/** @internal */
export type StyledName<Name extends string, Style> = Style extends "snake_case"
  ? Lowercase<Separated<Name, "_">>
  : Style extends "kebab-case" ? Lowercase<Separated<Name, "-">>
  : Style extends "PascalCase" ? Capitalised<Name>
  : string;

/** @internal */
export type Separated<Rest, Separator extends string, Last = "_", Done extends string = ""> =
  Rest extends `${infer Char}${infer After}` ? Separated<
      After,
      Separator,
      Char,
      `${Done}${Last extends "_" | "-" ? Char
        : Char extends "_" | "-" ? Separator
        : StartsWord<Last, Char, After> extends true ? `${Separator}${Char}`
        : Char}`
    >
    : Done;

/** @internal */
export type StartsWord<Last, Char extends string, After extends string> = Char extends
  Lowercase<Char> ? false
  : Last extends Lowercase<Last & string> ? true
  : After extends Capitalize<After> ? false
  : true;

/** @internal */
export type Capitalised<Name extends string> = Name extends `${"_" | "-"}${string}` ? Name
  : Name extends `${infer Word}_${infer Rest}` ? `${Capitalised<Word>}${Capitalised<Rest>}`
  : Name extends `${infer Word}-${infer Rest}` ? `${Capitalize<Word>}${Capitalised<Rest>}`
  : Capitalize<Name>;
