import { withoutUndefined } from "../../core/objects.ts";
import type { SchemaBuilder } from "../../core/schema.ts";
import { someTag, type TagBody } from "../../core/tag.ts";
import type { JsonSchema } from "../../core/types.ts";
import { toJsonText } from "../../json/write.ts";
import { withChecks } from "../../tags/check_schemas.ts";
import { isEqual, startCast } from "../../tags/start.ts";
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
  const { name, options } = model.definition;
  const { requiresAll } = builder;
  const isOutput = builder.side === "output";
  const fields = model.definition.fields.filter(({ info }) =>
    isOutput ? !info.writeOnly : !requiresAll || info.init && !info.calculated
  );
  // The option reaches a nested class that does not set its own.
  const isOpen = !requiresAll && options.unknownKeys !== "reject" &&
    (builder.liesUnder(keepers, model.tag) || !isOutput && builder.liesUnder(ignorers, model.tag));
  const required = fields.filter((field) =>
    isOutput ? !field.isOptional : field.isRequired || requiresAll
  );
  return {
    ...!model.isPlain && { title: name },
    type: "object",
    properties: Object.fromEntries(
      fields.map((field) => [field.jsonKey, fieldSchema(field, model, builder)]),
    ),
    // OpenAPI 3.0 refuses an empty list.
    ...(required.length > 0 || !builder.isOpenApi) &&
      { required: required.map(({ jsonKey }) => jsonKey) },
    additionalProperties: isOpen,
  };
}

/**
 * In OpenAPI a class's name refers to its output schema, which would refuse input that differs from
 * it.
 */
export function recurringSchema(tag: TagBody, builder: SchemaBuilder): JsonSchema | undefined {
  const differs = (inner: TagBody) =>
    unknownKeysOf(inner) === "ignore" ||
    findModel(inner)?.definition.fields.some((field) =>
      field.writeOnly || field.isRequired === field.isOptional
    );
  return builder.side === "input" && someTag(builder.root, differs)
    ? { title: tag.name, type: "object" }
    : undefined;
}

/** With the field's checks, description and default. */
function fieldSchema(
  field: ResolvedField,
  model: Model,
  builder: SchemaBuilder,
): JsonSchema {
  const { info, tag } = field;
  const own = info.skipTypecasting ? {} : withChecks(tag.schema(builder), info);
  const needsNull = builder.requiresAll && !field.isRequired && !tag.holds(null);
  const typed = needsNull ? { anyOf: [own, { type: "null" }] } : own;
  const isInput = builder.side === "input";
  const isSecret = field.secret || builder.liesUnder(secretFields, model.tag);
  const notes = withoutUndefined({
    description: info.description,
    readOnly: (isInput || builder.isOpenApi) && (info.calculated || !info.init) || undefined,
    writeOnly: info.writeOnly || undefined,
    default: isSecret || builder.requiresAll ? undefined : encodeDefault(field, model.definition),
    ...info.jsonSchema,
  });
  // Draft 7 ignores whatever stands beside a reference, and OpenAI refuses `allOf`.
  const isWrapped = "$ref" in typed && Object.keys(notes).length > 0;
  return { ...isWrapped ? { [isInput ? "anyOf" : "allOf"]: [typed] } : typed, ...notes };
}

function encodeDefault(field: ResolvedField, definition: Definition): unknown {
  const value = previewDefault(field, definition);
  if (value === undefined) return undefined;
  try {
    const json = JSON.parse(toJsonText(field.tag, value, { maskSecrets: true }));
    // A bare number with more digits than a float has would come out as another default.
    const isRounded = someTag(field.tag, ({ isBare }) => isBare) &&
      !isEqual(field.tag, value, startCast().attempt(field.tag, json).value);
    return isRounded ? undefined : json;
  } catch {
    return undefined; // A default is only a note, and JSON cannot hold this one.
  }
}
