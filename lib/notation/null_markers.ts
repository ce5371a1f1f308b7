/** Whether this is how exports mark a missing value. */
export function isNullMarker(word: string): boolean {
  return /^(?:#?n\.?\/?[ad]\.?|nan|null|\(null\)|none|nil|unknown|undefined|missing|\\N|:|[-–—?*.]{1,4})$/i
    .test(word);
}
