import { DefinitionError } from "../errors.ts";
import { describe, quote, shorten } from "../text/quote.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Dictionary, isObject } from "./objects.ts";

/** What one option must be: in words, and as a test. */
export type OptionRule = readonly [expected: string, test: (value: unknown) => boolean];
export type OptionRules = Readonly<Record<string, OptionRule>>;

export const FLAG: OptionRule = ["true or false", (value) => typeof value === "boolean"];
export const TEXT: OptionRule = ["text", (value) => typeof value === "string"];
export const FUNCTION: OptionRule = ["a function", (value) => typeof value === "function"];
export const OBJECT: OptionRule = ["an object", isObject];
export const ANYTHING: OptionRule = ["anything", () => true];

export function oneOf(...choices: string[]): OptionRule {
  return [choices.map(quote).join(" or "), (value) => choices.includes(value as string)];
}

export function listOf([expected, test]: OptionRule): OptionRule {
  return [`a list of ${expected}`, (value) => Array.isArray(value) && value.every(test)];
}

/** Refuses a misspelt or mistyped option, which would otherwise be ignored in silence. */
export function checkOptions(
  options: unknown,
  rules: OptionRules,
  action: string,
  noun = "option",
): void {
  if (!isObject(options)) {
    throw new DefinitionError(`Cannot ${action}: expected options, got ${describe(options)}`);
  }
  for (const name in options) {
    const value = (options as Dictionary)[name];
    if (!Object.hasOwn(rules, name)) {
      const suggestion = didYouMean(name, Object.keys(rules));
      throw new DefinitionError(
        `Cannot ${action}: unknown ${noun} ${quote(shorten(name))}${suggestion}`,
      );
    }
    const [expected, test] = rules[name];
    if (value !== undefined && !test(value)) {
      throw new DefinitionError(
        `Cannot ${action}: ${name} must be ${expected}, got ${describe(value)}`,
      );
    }
  }
}
