// A model as the strict modes of language models' APIs need it.

import { SchemaBuilder } from "../../core/schema.ts";
import { defineTag, someTag, type TagBody } from "../../core/tag.ts";
import type { JsonSchema } from "../../core/types.ts";
import { DefinitionError } from "../../errors.ts";
import { wrapping } from "../../tags/wrappers.ts";
import { printable } from "../../text/quote.ts";

/** The formats that both OpenAI and Anthropic take. */
const FORMATS = [
  "date-time",
  "time",
  "date",
  "duration",
  "email",
  "hostname",
  "ipv4",
  "ipv6",
  "uuid",
];

export function structuredOutput(model: TagBody): TagBody {
  if (!model.fields) throw refusal(`expected a dataclass or a t.object, got ${model.name}`);
  const schemaOf = ({ target }: Pick<SchemaBuilder, "target">) => {
    const { $schema: _, ...schema } = new SchemaBuilder(model, "input", target, true).document();
    return tighten(schema, model.name);
  };
  // A lazy class may not exist yet, and is then checked when the schema is asked for.
  if (!someTag(model, ({ family }) => family === "lazy")) schemaOf({ target: "draft-2020-12" });
  return defineTag({
    ...wrapping(model, "structuredOutput"),
    name: model.name,
    isOpaque: true,
    cast: (value, context) => context.under({ omitsNulls: true }, () => context.cast(model, value)),
    schema: (builder) => builder.side === "input" ? schemaOf(builder) : model.schema(builder),
  });
}

function refusal(reason: string): DefinitionError {
  return new DefinitionError(`Cannot define t.structuredOutput: ${reason}`);
}

/** Drops the keywords that an API would refuse, and throws for a schema that needs them. */
function tighten(given: JsonSchema, place: string): JsonSchema {
  const { format, contentEncoding, default: _default, writeOnly: _writeOnly, ...schema } = given;
  const { type, properties, items, anyOf, additionalProperties } = schema;
  const problem = type === "object" && (!properties || additionalProperties)
    ? "has keys that are not fixed; use a list of objects"
    : type === "array" && (!items || Array.isArray(items))
    ? "is a tuple; use an object"
    : !type && !anyOf && !schema.$ref && !schema.enum &&
      "takes any value; give it a type, or a t.custom its input";
  if (problem) throw refusal(`${printable(place)} ${problem}`);
  if (FORMATS.includes(format as string)) schema.format = format;
  if (contentEncoding) schema.description ??= contentEncoding;
  if (items) schema.items = tighten(items as JsonSchema, `${place}[]`);
  if (anyOf) schema.anyOf = (anyOf as JsonSchema[]).map((member) => tighten(member, place));
  for (
    const keyword of ["properties", "$defs", "definitions"].filter((keyword) => schema[keyword])
  ) {
    schema[keyword] = Object.fromEntries(
      Object.entries(schema[keyword] as Record<string, JsonSchema>).map((
        [key, inner],
      ) => [key, tighten(inner, keyword === "properties" ? `${place}.${key}` : key)]),
    );
  }
  return schema;
}
