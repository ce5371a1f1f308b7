import { isWebForm } from "./forms.ts";
import { isKeyed } from "./objects.ts";
import type { TagBody } from "./tag.ts";

/**
 * Whether `value` has the type `tag` already, or is that type's JSON form. It does not look inside
 * containers.
 */
export function fitsStrictly(tag: TagBody, value: unknown): boolean {
  // The tag's own cast has a better message for a null or missing value.
  if (value === null || value === undefined) return true;
  if (tag.converts === "before" || tag.converts === "instead" || tag.holds(value)) return true;
  if (tag.isWrapper) return tag.children().some((child) => fitsStrictly(child, value));
  if (tag.shape) {
    return tag.shape === "sequence" ? Array.isArray(value) : isKeyed(value) || isWebForm(value);
  }
  if (typeof value === "string") return !!tag.isJsonString?.(value);
  // JSON text gives a long integer as a bigint.
  return (typeof value === "number" || typeof value === "bigint") &&
    (tag.valueType === "integer" || tag.valueType === "float" ? !tag.members : !!tag.isBare);
}
