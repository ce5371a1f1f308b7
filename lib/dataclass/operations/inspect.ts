import { INSPECT } from "../../core/objects.ts";
import { maskedCopy } from "../../core/secrets.ts";
import { show } from "../../tags/start.ts";
import type { Model, Self } from "../model.ts";

/** Makes `console.log` show `standIn` for `value`, which is otherwise unchanged. */
export function printAs<Value extends object>(value: Value, standIn: Value): Value {
  return Object.defineProperty(value, INSPECT, { value: () => standIn });
}

export function inspect({ tag, definition }: Model, self: Self): unknown {
  return definition.options.repr ? show(tag, self) : maskedCopy(self) ?? self;
}
