import { someTag } from "../../core/tag.ts";
import { DefinitionError, formatIssue } from "../../errors.ts";
import { startCast } from "../../tags/start.ts";
import { castField } from "../cast/cast_field.ts";
import type { Definition } from "./definition.ts";
import type { ResolvedField } from "./resolved_field.ts";

/**
 * A field's default as an instance would hold it, where that is known without running users' code.
 */
export function previewDefault(
  field: ResolvedField,
  definition: Definition,
  context = startCast(),
): unknown {
  const runsCode = field.handler || definition.typeHandlers || field.info.validate ||
    someTag(field.tag, (tag) => tag.isOpaque);
  if (runsCode || !("default" in field.info)) return undefined;
  return castField(field, "default", undefined, {}, context);
}

export function checkDefault(field: ResolvedField, definition: Definition, action: string): void {
  const context = startCast();
  previewDefault(field, definition, context);
  const [issue] = context.finish() ?? [];
  if (issue) throw new DefinitionError(`Cannot ${action}: ${formatIssue(issue)}`);
}
