// The library suggests options. Here the user has flags.

import { type Issue, type Suggestion, withDetails } from "../errors.ts";
import { separateWords } from "../text/cases.ts";
import { printable } from "../text/quote.ts";
import { formatWords } from "./invocation.ts";

/** The words that set an option: `--skip-rows 2`, `--no-header`. */
function wordsOf(option: string, value: unknown): string[] {
  const name = option === "nullWords" ? "null" : separateWords(option, "-").toLowerCase();
  if (typeof value === "boolean") return [value ? `--${name}` : `--no-${name}`];
  const text = value === "\t" ? "tab" : `${value}`;
  return text.startsWith("-") ? [`--${name}=${text}`] : [`--${name}`, text];
}

export function flagsFor(options: object): string[] {
  return Object.entries(options).flatMap(([option, value]) =>
    value === undefined ? [] : wordsOf(option, value)
  );
}

/** `--locale en-US or de-DE` */
export function formatChoices({ option, values: [first, ...others] }: Suggestion): string {
  return [formatWords(wordsOf(option, first)), ...others.map((value) => printable(`${value}`))]
    .join(" or ");
}

export function suggestFlag(suggestion: Suggestion): string {
  return `${suggestion.purpose}, use ${formatChoices(suggestion)}`;
}

export function withFlagHint(issue: Issue): Issue {
  const { suggestion, problem, received } = issue.details ?? {};
  return suggestion ? withDetails({ ...issue }, suggestFlag(suggestion), problem, received) : issue;
}
