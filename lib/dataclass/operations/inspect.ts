import { secretGuard } from "../../core/secret_guard.ts";
import { show } from "../../tags/start.ts";
import { MASK } from "../../text/quote.ts";
import type { Model, Self } from "../model.ts";

/** The method that `console.log` asks for on Deno, Bun and Node. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Makes `console.log` show `standIn` for `value`, which is otherwise unchanged. */
export function printAs<Value extends object>(value: Value, standIn: Value): Value {
  return Object.defineProperty(value, INSPECT, { value: () => standIn });
}

export function inspect({ tag, Class, definition }: Model, self: Self): unknown {
  if (definition.options.repr) return show(tag, self);
  const secrets = secretGuard()?.secretsAmong(Object.keys(self), self) ?? [];
  if (secrets.length === 0) return self;
  const plain = Object.assign(Object.create(Class.prototype, { [INSPECT]: {} }), self);
  for (const name of secrets) plain[name] = MASK;
  return plain;
}
