/** Where one word of a name ends: `parse|XML|Feed`, `k8s|Host`. */
const CAMEL_HUMP = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;
/** A leading underscore, as in `_id`, parts no words. */
const SEPARATOR = /(?<=[^-_])[-_]/g;

export function separateWords(name: string, separator: string): string {
  return name.replace(CAMEL_HUMP, separator);
}

/**
 * The styles of the `aliases` option. `StyledName`, in alias_types.ts, does the same for the
 * compiler.
 */
export const CASES = {
  "snake_case": (name: string): string =>
    separateWords(name.replace(SEPARATOR, "_"), "_").toLowerCase(),
  "kebab-case": (name: string): string =>
    separateWords(name.replace(SEPARATOR, "-"), "-").toLowerCase(),
  "PascalCase": (name: string): string =>
    name.split(SEPARATOR).map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(""),
};
