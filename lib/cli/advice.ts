// The library suggests options. Here the user has flags.

import { quoteForShell } from "../config/quoting.ts";
import { type Issue, type Suggestion, withDetails } from "../errors.ts";
import { separateWords } from "../text/cases.ts";
import { printable } from "../text/quote.ts";

/** The flag that sets an option, as a user would type it: `--skip-rows 2`, `--no-header`. */
export function formatFlag(option: string, value: unknown): string {
  const name = option === "nullWords" ? "null" : separateWords(option, "-").toLowerCase();
  if (typeof value === "boolean") return value ? `--${name}` : `--no-${name}`;
  const word = value === "\t" ? "tab" : quoteForShell(`${value}`) || "''";
  return printable(`--${name}${`${value}`.startsWith("-") ? "=" : " "}${word}`);
}

/** `--locale en-US or de-DE` */
export function formatChoices({ option, values: [first, ...others] }: Suggestion): string {
  return [formatFlag(option, first), ...others.map((value) => printable(`${value}`))].join(" or ");
}

export function suggestFlag(suggestion: Suggestion): string {
  return `${suggestion.purpose}, use ${formatChoices(suggestion)}`;
}

export function withFlagHint(issue: Issue): Issue {
  const { suggestion, problem, received } = issue.details ?? {};
  return suggestion ? withDetails({ ...issue }, suggestFlag(suggestion), problem, received) : issue;
}
