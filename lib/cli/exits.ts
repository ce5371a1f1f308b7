export const Exit = { done: 0, badRecords: 1, different: 1, trouble: 2 } as const;

/** Wrong usage, model or file. The message is all that the user sees. */
export class Trouble extends Error {}

/** Ends a run early, and quietly: the reader has gone, or `--fail-fast` has met a bad record. */
export class Stop extends Error {}
