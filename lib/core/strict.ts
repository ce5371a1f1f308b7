import { isWebForm } from "./forms.ts";
import { isKeyed } from "./objects.ts";
import type { TagBody } from "./tag.ts";

const INSTANT = /^[-+]?\d{4,6}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)$/;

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
  if (tag.members) {
    return tag.members.some((member) => typeof member === "bigint" && `${member}` === value);
  }
  // JSON text gives a long integer as a bigint.
  const isNumber = typeof value === "number" || typeof value === "bigint";
  switch (tag.valueType) {
    case "integer":
    case "float":
      return isNumber;
    case "decimal":
      return !!tag.isBare && isNumber;
    case "bigint":
      return typeof value === "string" ? /^-?\d+$/.test(value) : !!tag.isBare && isNumber;
    case "instant":
      return typeof value === "string" && INSTANT.test(value);
    case "bytes":
      return typeof value === "string";
    default:
      return false;
  }
}
