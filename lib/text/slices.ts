/** A slice of up to this length is a copy, where a longer one keeps the whole text alive. */
export const SHORT_SLICE = 12;

/** The same text, which no longer holds on to the one that it was sliced from. */
export function detach(slice: string): string {
  // To slice a joined string, the engine first copies its pieces into one.
  return slice.length <= SHORT_SLICE ? slice : (slice + " ").slice(0, -1);
}
