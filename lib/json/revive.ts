import { type Dictionary, isObject } from "../core/objects.ts";

type Reviver = (this: unknown, key: string, value: unknown) => unknown;

/** Applies a reviver as `JSON.parse` does, from the leaves up. It changes `value` in place. */
export function revive(value: unknown, reviver: Reviver): unknown {
  const visit = (holder: Dictionary, key: string): unknown => {
    const inner = holder[key] as Dictionary;
    for (const innerKey of isObject(inner) ? Object.keys(inner) : []) {
      const revived = visit(inner, innerKey);
      if (revived === undefined) delete inner[innerKey];
      else inner[innerKey] = revived;
    }
    return reviver.call(holder, key, inner);
  };
  return visit({ "": value }, "");
}
