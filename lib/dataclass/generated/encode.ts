import { evaluate, forEach } from "../../core/codegen.ts";
import { isIndexLike, writesPrimitivesAsTheyAre } from "../../core/encoder.ts";
import { quote } from "../../text/quote.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { EXTRAS } from "../extras.ts";

/** Encodes an instance as one object literal, and leaves what needs more to `general`. */
export function generateEncode<General>(
  definition: Definition,
  general: General,
): General | undefined {
  const fields = definition.fields.filter(({ writeOnly }) => !writeOnly);
  if (fields.some(({ jsonKey }) => isIndexLike(jsonKey) || jsonKey === "__proto__")) {
    return undefined;
  }
  const dropAbsent = ({ jsonKey, isOptional }: ResolvedField) =>
    isOptional ? `if (json[${quote(jsonKey)}] === undefined) delete json[${quote(jsonKey)}];` : "";
  return evaluate<General>(
    `return function (self, encoder) {
      const { replacer, maskSecrets, forText, names } = encoder.options;
      if (replacer || maskSecrets || names === "fields" || self[EXTRAS]) return general(self, encoder);
      let value;
      const json = { ${forEach(fields, member)} };
      if (!forText) { ${forEach(fields, dropAbsent)} }
      return json;
    };`,
    { fields, general, EXTRAS },
  );
}

function member({ name, jsonKey, tag, isOptional }: ResolvedField, n: number): string {
  const isItsOwnForm = `value === null || ${isOptional} && value === undefined ||
    ${writesPrimitivesAsTheyAre(tag)} &&
    (typeof value === "string" || Number.isFinite(value) || typeof value === "boolean")`;
  return `${quote(jsonKey)}: (value = self[${quote(name)}], ${isItsOwnForm}) ? value
    : encoder.part(self, ${quote(jsonKey)}, fields[${n}].tag, value, fields[${n}]),`;
}
