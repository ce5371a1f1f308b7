/** Levels of nesting in one value. It is also what stops cyclic input. */
export const MAX_DEPTH = 256;
export const TOO_DEEP = `nested more than ${MAX_DEPTH} levels deep`;

/** Digits in one integer: converting between text and bigint is slower than linear. */
export const MAX_DIGITS = 10_000;
export const TOO_MANY_DIGITS = `an integer of more than ${MAX_DIGITS} digits`;

/** Issues in one error. A cast stops looking once it has this many. */
export const MAX_ISSUES = 100;

/**
 * Bytes of a workbook that are held in memory: its shared strings, or a file that came by a pipe.
 */
export const MAX_HELD_BYTES = 268_435_456;
