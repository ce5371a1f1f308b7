import { isKnownLocale } from "../notation/locale.ts";
import { FLAG, FUNCTION, listOf, oneOf, type OptionRule, TEXT } from "./options.ts";
import type { CastOptions } from "./types.ts";

/**
 * Which fast paths may run under an option.
 * - `all`: the option has no bearing on the usual input, which is all that a fast path takes.
 * - `givenScope`: only those that pass the scope to the tags' shortcuts, which read the option.
 */
export type FastPaths = "all" | "givenScope" | "none";

interface CastOption {
  readonly rule: OptionRule;
  /** Defaults to `none`, which is slow and right. */
  readonly fastPaths?: FastPaths;
}

const LOCALE: OptionRule = [
  'a known locale such as "de-DE", or "none"',
  (locale) => locale === "none" || isKnownLocale(locale),
];

const CAST_OPTIONS: Record<keyof CastOptions, CastOption> = {
  unknownKeys: { rule: /* @__PURE__ */ oneOf("reject", "ignore", "keep"), fastPaths: "all" },
  exact: { rule: FLAG, fastPaths: "all" },
  nullWords: { rule: /* @__PURE__ */ listOf(TEXT), fastPaths: "givenScope" },
  strict: { rule: FLAG },
  form: { rule: FLAG },
  keepEmpty: { rule: FLAG, fastPaths: "all" },
  lossless: { rule: FLAG, fastPaths: "all" },
  onLoss: { rule: FUNCTION, fastPaths: "all" },
  locale: { rule: LOCALE, fastPaths: "givenScope" },
};

export const CAST_OPTION_NAMES = Object.keys(CAST_OPTIONS) as (keyof CastOptions)[];

export const CAST_RULES = Object.fromEntries(
  CAST_OPTION_NAMES.map((name) => [name, CAST_OPTIONS[name].rule]),
) as Record<keyof CastOptions, OptionRule>;

const SLOWING_NAMES = CAST_OPTION_NAMES.filter((name) => CAST_OPTIONS[name].fastPaths !== "all");

export function fastPathsUnder(options: CastOptions): FastPaths {
  let allowed: FastPaths = "all";
  for (const name of SLOWING_NAMES) {
    const value = options[name];
    if (!value || Array.isArray(value) && value.length === 0) continue;
    allowed = CAST_OPTIONS[name].fastPaths ?? "none";
    if (allowed === "none") break;
  }
  return allowed;
}

/** The cast options that are set in an object of any options. */
export function castOptionsIn(options: object): CastOptions {
  return Object.fromEntries(
    CAST_OPTION_NAMES.map((name) => [name, (options as CastOptions)[name]])
      .filter(([, value]) => value !== undefined),
  );
}
