import { count, describe, isIdentifier, printable, quote, shorten } from "./text/quote.ts";

const CAST_ERROR = Symbol.for("powerdataclass.CastError");

const DEFINITION_ERROR = Symbol.for("powerdataclass.DefinitionError");

/** Where a value lies: the keys and indexes that lead to it. */
export type Path = readonly (string | number)[];

/** The kind of an {@linkcode Issue}. Later releases may add more. */
export type IssueCode =
  | "missing"
  | "null"
  | "type"
  | "unknown_key"
  | "check"
  | "handler"
  | "loss"
  | "syntax"
  | "limit";

/** One thing that is wrong with the input. */
export interface Issue {
  /** Where it is. */
  readonly path: Path;
  /** Its kind, for programs. */
  readonly code: IssueCode;
  /** One line for people. The wording may change between releases. */
  readonly message: string;
  /** Advice for the programmer, such as an option to set. A `CastError`'s message shows it. */
  readonly hint?: string;
  /** The check that failed, such as `"minLength"`, to translate the message from. */
  readonly rule?: string;
  /** The bound or pattern of that check. */
  readonly limit?: unknown;
  /** What a handler or check threw, unless that could give a secret away. */
  readonly cause?: unknown;
  /**
   * The facts behind `message` and `hint`. It is not enumerable, so JSON and copies leave it out.
   */
  readonly details?: IssueDetails;
}

/** What an issue says, as data. */
export interface IssueDetails {
  /** The message without the value, such as `expected int`. Issues of one kind share it. */
  readonly problem: string;
  /** The value as the message shows it: quoted, shortened, and masked if it is secret. */
  readonly received?: string;
  /** The option that `hint` names, if it names one. */
  readonly suggestion?: Suggestion;
}

/** An option that would help. */
export interface Suggestion {
  /** When or why to set it, such as `to read its separators`. */
  readonly purpose: string;
  /** Its name, such as `locale`. */
  readonly option: string;
  /** The values to choose from, with the likeliest first. */
  readonly values: readonly unknown[];
}

/** Advice for the programmer. */
export type Hint = string | Suggestion;

export function suggest(purpose: string, option: string, ...values: unknown[]): Suggestion {
  return { purpose, option, values };
}

/** `to read its separators, set locale: "en-US" or "de-DE"` */
export function formatSuggestion({ purpose, option, values }: Suggestion): string {
  const choices = values.map((value) => JSON.stringify(value)).join(" or ");
  return printable(`${purpose}, set ${option}: ${choices}`);
}

/** Completes a new issue with its hint and its details. */
export function withDetails(
  issue: { -readonly [Key in keyof Issue]: Issue[Key] },
  hint?: Hint,
  problem = issue.message,
  received?: string,
): Issue {
  const suggestion = typeof hint === "object" ? hint : undefined;
  if (hint) issue.hint = suggestion ? formatSuggestion(suggestion) : hint as string;
  return Object.defineProperty(issue, "details", { value: { problem, received, suggestion } });
}

/**
 * The base of every error that the library throws.
 *
 * ```ts
 * import { CastError, PowerDataclassError } from "powerdataclass";
 *
 * CastError.prototype instanceof PowerDataclassError; // true
 * ```
 */
export class PowerDataclassError extends Error {
  /** The name of the error's class. */
  override name = "PowerDataclassError";
}

/**
 * Input that does not fit, with each of its errors up to 100.
 *
 * ```ts
 * import { powercast, t } from "powerdataclass";
 *
 * powercast(["1", "two"], t.list(t.int)); // throws [1]: expected int, got "two"
 * ```
 */
export class CastError extends PowerDataclassError {
  /** The name of the error's class. */
  override name = "CastError";
  /** The errors, in the order found. */
  readonly issues: readonly Issue[];
  /** From `readRecords`: the line on which the record starts. */
  declare readonly line?: number;

  /** `action` is what could not be done, such as `"cast Order"`. */
  constructor(action: string, issues: readonly Issue[]) {
    const lines = issues.map((issue) => `\n  ${formatIssue(issue)}`).join("");
    const thrown = issues.find((issue) => "cause" in issue);
    const heading = `Cannot ${action}: ${count(issues.length, "issue")}`;
    super(heading + lines, thrown && { cause: thrown.cause });
    this.issues = issues;
  }

  static {
    Object.defineProperty(this.prototype, CAST_ERROR, { value: true });
  }
}

/**
 * A mistake in a model, a tag or the options of a call, rather than in the data.
 *
 * ```ts
 * import { defineDataclass, field, t } from "powerdataclass";
 *
 * defineDataclass("Bad", { age: field(t.int, { pattern: /\d/ }) }); // throws DefinitionError
 * ```
 */
export class DefinitionError extends PowerDataclassError {
  /** The name of the error's class. */
  override name = "DefinitionError";

  static {
    Object.defineProperty(this.prototype, DEFINITION_ERROR, { value: true });
  }
}

/** An option that is well-formed, but does not fit the model or the data. */
export class OptionError extends DefinitionError {
  constructor(readonly option: string, readonly problem: string) {
    super(`Cannot use the option ${option}: ${problem}`);
  }
}

/**
 * A calculated field has no field handler to calculate it.
 *
 * ```ts
 * import { calculatedField, defineDataclass, t } from "powerdataclass";
 *
 * defineDataclass("Bad", { total: calculatedField(t.int) }); // throws MissingFieldHandler
 * ```
 */
export class MissingFieldHandler extends DefinitionError {
  /** The name of the error's class. */
  override name = "MissingFieldHandler";
}

/**
 * `diff` or `changes` was given an instance of another class.
 *
 * ```ts
 * import { defineDataclass, t } from "powerdataclass";
 *
 * const Cat = defineDataclass("Cat", { name: t.str });
 * const Dog = defineDataclass("Dog", { name: t.str });
 * Cat.of("Rex").diff(Dog.of("Rex")); // throws DiffImpossible
 * ```
 */
export class DiffImpossible extends PowerDataclassError {
  /** The name of the error's class. */
  override name = "DiffImpossible";
}

/**
 * `merge` or `reload` was called on a frozen instance.
 *
 * ```ts
 * import { defineDataclass, t } from "powerdataclass";
 *
 * const Point = defineDataclass("Point", { x: t.int }, { frozen: true });
 * Point.of(1).merge({ x: 2 }); // throws FrozenInstanceError
 * ```
 */
export class FrozenInstanceError extends PowerDataclassError {
  /** The name of the error's class. */
  override name = "FrozenInstanceError";
}

/** Unlike `instanceof`, this also knows the errors of another copy of the library. */
export function isCastError(error: unknown): error is CastError {
  return error instanceof Error && CAST_ERROR in error;
}

export function isDefinitionError(error: unknown): boolean {
  return error instanceof Error && DEFINITION_ERROR in error;
}

/** `items[2].qty: expected int, got "two"` */
export function formatIssue(issue: Issue): string {
  const place = issue.path.length === 0 ? "" : `${shorten(formatPath(issue.path), 200)}: `;
  return place + withHint(issue);
}

function withHint({ message, hint }: Issue): string {
  return hint ? `${message} (${hint})` : message;
}

/** An issue as the JSON reports give it: without its input, and with the hint in the message. */
export function issueAsJson(issue: Issue): Pick<Issue, "path" | "code" | "message"> {
  return { path: issue.path, code: issue.code, message: withHint(issue) };
}

export function formatPath(path: Path): string {
  return path.reduce<string>((text, key) => {
    if (typeof key === "number") return `${text}[${key}]`;
    // A config names a value by its flag or its positional argument.
    if (text === "" && /^(?:--[\w-]+|<[\w-]+>)$/.test(key)) return shorten(key);
    if (!isIdentifier(key)) return `${text}[${quote(shorten(key))}]`;
    return text === "" ? shorten(key) : `${text}.${shorten(key)}`;
  }, "");
}

/** One safe line about something that a user's code threw. */
export function messageOf(thrown: unknown): string {
  if (isCastError(thrown)) return shorten(thrown.issues.map(formatIssue).join("; "), 300);
  const message = thrown instanceof Error ? thrown.message : thrown;
  return typeof message === "string" ? printable(shorten(message, 300)) : describe(message);
}
