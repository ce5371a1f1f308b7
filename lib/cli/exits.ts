export const Exit = { done: 0, badRecords: 1, different: 1, error: 2 } as const;

/** Wrong usage, model or file. The message is all that the user sees. */
export class CliError extends Error {}

/** Ends a run early: `--fail-fast` has met a bad record, or a reader such as `head` has gone. */
export class Stop extends Error {}
