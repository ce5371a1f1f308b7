import { bodyOf, type Comparison, defineTag, type TagBody } from "../core/tag.ts";
import { DefinitionError } from "../errors.ts";

export function nullable(inner: TagBody): TagBody {
  return defineTag({
    name: `nullable(${inner.name})`,
    kind: "nullable",
    checks: inner.checks,
    children: () => [inner],
    cast(value, context) {
      if (value === null) return null;
      if (typeof value !== "string" || value.trim() !== "") return context.cast(inner, value);
      const outcome = context.attempt(inner, value);
      return outcome.faults === 0 ? context.adopt(outcome) : null;
    },
    holds: (value) => value === null || inner.holds(value),
    narrow: (value, walk) => value === null ? undefined : walk.tagFor(inner, value),
    order() {
      const compare = inner.order();
      return compare &&
        ((a, b) => a === null || b === null ? +(a !== null) - +(b !== null) : compare(a, b));
    },
    schema: (builder) => ({ anyOf: [inner.schema(builder), { type: "null" }] }),
  });
}

export function lazy(getTag: unknown): TagBody {
  if (typeof getTag !== "function") {
    throw new DefinitionError("Cannot define t.lazy: expected a function that returns a tag");
  }
  let resolved: TagBody | undefined;
  let compare: Comparison<unknown> | undefined;
  const target = () => resolved ??= bodyOf(getTag(), "resolve t.lazy");
  return defineTag({
    name: "lazy",
    isOpaque: true,
    children: () => [target()],
    // Recursion always passes through here, so this is where a union's trial saves its work.
    cast: (value, context) =>
      context.trial
        ? context.trial.castOnce(target(), value, context)
        : context.cast(target(), value),
    holds: (value) => target().holds(value),
    narrow: (value, walk) => walk.tagFor(target(), value),
    // The target may not exist yet, so whether it has an order is found out on first use.
    order: () => (a, b) => {
      compare ??= target().order();
      if (compare) return compare(a, b);
      throw new DefinitionError(`Cannot compare values of ${target().name}: it has no order`);
    },
    schema: (builder) => builder.recursive(target()),
  });
}
