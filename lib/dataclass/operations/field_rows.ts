import { alternativesOf, containsSecret, type TagBody } from "../../core/tag.ts";
import { describeLimits } from "../../tags/checks.ts";
import { show } from "../../tags/start.ts";
import { MASK, printable, shorten } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";

const MAX_TYPE_LENGTH = 28;

/** A row for each field. Below a field stand those of the classes in it, each class once. */
export function fieldRows(root: TagBody): string[][] {
  const listed = new Set<TagBody>();
  function rowsOf(declared: TagBody, indent: string): string[][] {
    const tags = alternativesOf(declared).filter((tag) => !listed.has(tag));
    return tags.flatMap((tag) => {
      if (tag.shape) listed.add(tag);
      if (!tag.fields) return tag.children().flatMap((child) => rowsOf(child, indent));
      const isOneOfMany = tags.filter(({ fields }) => fields).length > 1;
      const inner = isOneOfMany ? `${indent}  ` : indent;
      const rows = (tag.fields as ResolvedField[]).flatMap((
        field,
      ) => [rowOf(field, inner), ...rowsOf(field.tag, `${inner}  `)]);
      return isOneOfMany ? [[indent + tag.name, "", ""], ...rows] : rows;
    });
  }
  return rowsOf(root, "");
}

function rowOf(
  { jsonKey, tag, info, isRequired, secret }: ResolvedField,
  indent: string,
): string[] {
  const shown = secret || containsSecret(tag) ? MASK : show(tag, info.default);
  const fallback = "default" in info ? `= ${shown}` : "optional";
  const notes = [
    tag.name.length > MAX_TYPE_LENGTH && tag.name,
    isRequired ? "required" : info.calculated ? "calculated" : fallback,
    ...describeLimits(info),
    info.validate && "validated",
    secret && "secret",
  ].filter(Boolean).join(", ");
  const type = tag.name.length > MAX_TYPE_LENGTH
    ? shorten(tag.name, tag.name.includes("(") ? tag.name.indexOf("(") : MAX_TYPE_LENGTH)
    : tag.name;
  return [
    indent + printable(jsonKey),
    type,
    printable(info.description ? `${notes}. ${info.description}` : notes),
  ];
}
