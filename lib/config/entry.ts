// A value that a source gives, with where it came from.

import type { Issue } from "../errors.ts";

/** Where a value came from. */
export interface Origin {
  /** As `explain` gives it. */
  readonly source: string;
  /** The variable or flag that held it, or held a JSON text around it. */
  readonly variable?: string;
  /** How many keys of an issue's path `variable` stands for. */
  readonly depth?: number;
  /** Where the parts of a list or a record came from, if several sources made it. */
  readonly parts?: ReadonlyMap<string, Origin>;
  /** What it is merged into, besides a section. Otherwise it replaces the value before it. */
  readonly merges?: "unions" | "objects";
  /** Whether `variable` is a flag or a positional argument. */
  readonly isArgument?: boolean;
  /** Its file and line, for an error. */
  readonly place?: string;
  /** Whether it is the bare text of a variable. */
  readonly isText?: boolean;
  /** Whether it comes from an instance, and so has been through its handlers. */
  readonly isHandled?: boolean;
  /** Whether it must not be shown, even though its field is no secret. */
  readonly isMasked?: boolean;
}

export interface Entry extends Origin {
  readonly value: unknown;
  /** How JSON text spelt it, if it is a number. */
  readonly spelling?: string;
  /** Whether JSON text gave its key more than once. */
  readonly isRepeated?: boolean;
  /** Why there is no value. */
  readonly error?: Pick<Issue, "code" | "message">;
}

/** Where one part of a value came from. */
export function originAt(origin: Origin, key: unknown): Origin {
  return origin.parts?.get(String(key)) ?? { ...origin, parts: undefined };
}
