import { withoutUndefined } from "../../core/objects.ts";
import { SchemaBuilder } from "../../core/schema.ts";
import type { JsonSchema } from "../../core/types.ts";
import { startEncoding } from "../../tags/start.ts";
import { toRegExp } from "../define/checks.ts";
import { previewDefault } from "../define/defaults.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { FieldInfo } from "../field_types.ts";
import type { Model } from "../model.ts";

export function schemaDocument(
  model: Model,
  side: SchemaBuilder["side"],
  target = "draft-2020-12",
): JsonSchema {
  const builder = new SchemaBuilder(target, side);
  return builder.document(model.tag, () => objectSchema(model, builder));
}

export function objectSchema(model: Model, builder: SchemaBuilder): JsonSchema {
  const { name, fields, options } = model.definition;
  const isOutput = builder.side === "output";
  return {
    title: name,
    type: "object",
    properties: Object.fromEntries(
      fields.map((field) => [field.jsonKey, fieldSchema(field, model, builder)]),
    ),
    required: fields.filter((field) => isOutput || field.isRequired).map((field) => field.jsonKey),
    additionalProperties: !isOutput && options.unknownKeys === "ignore",
  };
}

function fieldSchema(
  field: ResolvedField,
  model: Model,
  builder: SchemaBuilder,
): JsonSchema {
  const { info, tag } = field;
  const typed = info.skipTypecasting ? {} : withChecks(tag.schema(builder), info);
  const isSecret = field.secret || builder.isUnderSecret(model.tag);
  const notes = withoutUndefined({
    description: info.description,
    default: isSecret ? undefined : encodeDefault(field, model.definition),
  });
  // Draft 7 ignores whatever stands beside a reference.
  const isWrapped = "$ref" in typed && Object.keys(notes).length > 0;
  return { ...isWrapped ? { allOf: [typed] } : typed, ...notes };
}

function encodeDefault(field: ResolvedField, definition: Definition): unknown {
  const value = previewDefault(field, definition);
  try {
    return value === undefined
      ? undefined
      : startEncoding({ maskSecrets: true }).root(field.tag, value);
  } catch {
    return undefined; // A default is only a note, and JSON cannot hold this one.
  }
}

/** Adds the checks that mean the same of the JSON form as of the value. */
function withChecks(schema: JsonSchema, info: FieldInfo): JsonSchema {
  if (Array.isArray(schema.anyOf)) {
    return { anyOf: schema.anyOf.map((member) => withChecks(member, info)) };
  }
  const { min, max, minLength, maxLength } = info;
  const bound = (limit: unknown) => Number.isFinite(limit) ? limit : undefined;
  const range = { minimum: bound(min), maximum: bound(max) };
  // Dates, bytes and bigints are written as text, but their checks are not about that text.
  const isText = Object.keys(schema).length === 1;
  const keywords: Record<string, object> = {
    integer: range,
    number: range,
    string: isText ? { minLength, maxLength, pattern: portablePattern(info.pattern) } : {},
    array: { minItems: minLength, maxItems: maxLength },
    object: { minProperties: minLength, maxProperties: maxLength },
  };
  return { ...schema, ...withoutUndefined(keywords[schema.type as string] ?? {}) };
}

/** A schema's pattern has no flags, and is read in Unicode mode. */
function portablePattern(pattern: FieldInfo["pattern"]): string | undefined {
  const { source, flags = "" } = toRegExp(pattern) ?? {};
  return /^[dgu]*$/.test(flags) && toRegExp(source) ? source : undefined;
}
