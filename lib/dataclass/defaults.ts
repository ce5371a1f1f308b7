import { DefinitionError, formatIssue } from "../errors.ts";
import { any } from "../tags/any.ts";
import { Context } from "../tags/context.ts";
import { isObject } from "../tags/objects.ts";
import { someTag } from "../tags/tag.ts";
import { copyOf } from "../tags/values.ts";
import { castField } from "./cast_field.ts";
import { rebuild } from "./construct.ts";
import type { Definition } from "./definition.ts";
import { modelOfInstance, type Self } from "./model.ts";
import type { ResolvedField } from "./resolved_field.ts";

/** A field's default, not yet cast, and shared with no other instance. */
export function freshDefault({ info }: ResolvedField): unknown {
  if (info.defaultFactory) return info.defaultFactory();
  return isObject(info.default) ? copyOf(any, info.default, clone) : info.default;
}

function clone(instance: object): object {
  const model = modelOfInstance(instance);
  const { fields, options } = model.definition;
  if (options.singleton) return instance;
  const copy = new model.Blank();
  for (const { name, tag } of fields) copy[name] = copyOf(tag, (instance as Self)[name], clone);
  return rebuild(model, options.frozen ? Object.freeze(copy) : copy);
}

/** A field's default as an instance would hold it, where that is known without running users' code. */
export function previewDefault(
  field: ResolvedField,
  definition: Definition,
  context = new Context(),
): unknown {
  const runsCode = field.handler || definition.typeHandlers || field.info.validate ||
    someTag(field.tag, (tag) => tag.isOpaque);
  if (runsCode || !("default" in field.info)) return undefined;
  return castField(field, "default", undefined, {}, context);
}

export function checkDefault(field: ResolvedField, definition: Definition, action: string): void {
  const context = new Context();
  previewDefault(field, definition, context);
  const [issue] = context.finish() ?? [];
  if (issue) throw new DefinitionError(`Cannot ${action}: ${formatIssue(issue)}`);
}
