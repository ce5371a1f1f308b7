/** The release. Copies of the library share their insides only within one. */
export const VERSION = "0.4.0";

/** The first release did not mark its tags. */
export function versionOf(tag: { readonly version?: string }): string {
  return tag.version ?? "0.1.0";
}
