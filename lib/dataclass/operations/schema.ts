import { withoutUndefined } from "../../core/objects.ts";
import type { SchemaBuilder } from "../../core/schema.ts";
import type { TagBody } from "../../core/tag.ts";
import type { JsonSchema } from "../../core/types.ts";
import { withChecks } from "../../tags/check_schemas.ts";
import { startEncoding } from "../../tags/start.ts";
import { previewDefault } from "../define/defaults.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { findModel, type Model } from "../model.ts";

const secretFields = (tag: TagBody) =>
  tag.fields?.filter((field) => field.secret).map((field) => field.tag) ?? [];
const unknownKeysOf = (tag: TagBody) => findModel(tag)?.definition.options.unknownKeys;
const keepers = (tag: TagBody) => unknownKeysOf(tag) === "keep" ? [tag] : [];
const ignorers = (tag: TagBody) => unknownKeysOf(tag) === "ignore" ? [tag] : [];

export function objectSchema(model: Model, builder: SchemaBuilder): JsonSchema {
  const { name, fields, options, support } = model.definition;
  const isOutput = builder.side === "output";
  // The option reaches a nested class that does not set its own.
  const isOpen = options.unknownKeys !== "reject" &&
    (builder.liesUnder(keepers, model.tag) || !isOutput && builder.liesUnder(ignorers, model.tag));
  return {
    title: name,
    type: "object",
    properties: Object.fromEntries(
      fields.map((
        field,
      ) => [field.jsonKey, support?.schema(field, model, builder) ?? field.tag.schema(builder)]),
    ),
    required: fields.filter((field) => isOutput ? !field.isOptional : field.isRequired).map((
      field,
    ) => field.jsonKey),
    additionalProperties: isOpen,
  };
}

/** With the field's checks, description and default. */
export function fieldSchema(
  field: ResolvedField,
  model: Model,
  builder: SchemaBuilder,
): JsonSchema {
  const { info, tag } = field;
  const typed = info.skipTypecasting ? {} : withChecks(tag.schema(builder), info);
  const isSecret = field.secret || builder.liesUnder(secretFields, model.tag);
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
