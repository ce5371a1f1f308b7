// A value that a source gives, with where it came from.

import type { Issue } from "../errors.ts";

/** Where a value came from. */
export interface Origin {
  /** The name of the source, as `explain` reports it. */
  readonly source: string;
  /** The variable or flag that held the value, or held JSON text that contains it. */
  readonly variable?: string;
  /** How many keys of an issue's path `variable` stands for. */
  readonly depth?: number;
  /** Where the parts of a list or a record came from, if several sources made it. */
  readonly parts?: ReadonlyMap<string, Origin>;
  /**
   * Which earlier values are merged with this one, not replaced: unions, or unions and plain
   * objects.
   */
  readonly merges?: "unions" | "objects";
  /** Whether `variable` is a flag or a positional argument. */
  readonly isArgument?: boolean;
  /** The value's file and line, for an error. */
  readonly place?: string;
  /** Whether the value is the unparsed text of a variable. */
  readonly isText?: boolean;
  /** Whether the value comes from an instance, and so has been through its handlers. */
  readonly isHandled?: boolean;
  /** Whether the value must be masked, even though its field is not secret. */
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
