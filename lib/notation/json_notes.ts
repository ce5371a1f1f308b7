export const NOTES: unique symbol = Symbol.for("powerdataclass.notes");

/**
 * What JSON text said that the parsed object or array cannot hold. It is kept beside the values, so
 * that users' code sees ordinary numbers. Whatever contains a value with notes has notes too.
 */
export interface JsonNotes {
  /** By key, each bare number that JavaScript would write another way, such as `4.50`. */
  readonly spellings: Map<unknown, string | undefined>;
  /** The keys that were given more than once. */
  readonly repeated: string[];
}

export function notesOf(holder: object): JsonNotes | undefined {
  return (holder as { [NOTES]?: JsonNotes })[NOTES];
}

/** The notes of `holder`, which it is given if it has none. */
export function ensureNotes(holder: object): JsonNotes {
  if (!(NOTES in holder)) {
    Object.defineProperty(holder, NOTES, { value: { spellings: new Map(), repeated: [] } });
  }
  return notesOf(holder)!;
}

/** A parsed value, with its own spelling if it is a number that needs one. */
export interface Parsed {
  readonly value: unknown;
  readonly spelling?: string;
  /** Set where a tag's own reader has left nothing to cast. */
  readonly isCast?: boolean;
}
