import { CastError } from "../errors.ts";
import { MAX_DEPTH, TOO_DEEP } from "../limits.ts";
import { naturalTag } from "./any.ts";
import { isObject } from "./objects.ts";
import type { Converter, TagBody } from "./tag.ts";

/** The tag that truly describes `value`, which was declared as `declared`. */
export function tagFor(declared: TagBody, value: unknown): TagBody {
  if (declared.narrow) return declared.narrow(value);
  return declared.holds(value) ? declared : naturalTag(value);
}

export function keyOf(declared: TagBody, value: unknown): string {
  const tag = tagFor(declared, value);
  return tag.shape ? descend("compare", () => tag.key(value)) : tag.key(value);
}

export function isEqual(declared: TagBody, a: unknown, b: unknown): boolean {
  return a === b || keyOf(declared, a) === keyOf(declared, b);
}

export function copyOf(declared: TagBody, value: unknown, convert: Converter): unknown {
  if (!isObject(value)) return value;
  const tag = tagFor(declared, value);
  return tag.shape ? descend("copy", () => tag.copy(value, convert)) : tag.copy(value, convert);
}

let depth = 0;

/** Guards a walk over finished values, which assignment and `t.any` can make cyclic. */
export function descend<Result>(action: string, step: () => Result): Result {
  if (depth >= MAX_DEPTH) {
    const message = `${TOO_DEEP}, or cyclic`;
    throw new CastError(`${action} a value`, [{ path: [], code: "limit", message }]);
  }
  depth++;
  try {
    return step();
  } finally {
    depth--;
  }
}

const beingShown: [TagBody, object][] = [];

/** Never throws for a cycle, as it is what people reach for to debug one. */
export function show(declared: TagBody, value: unknown): string {
  const tag = tagFor(declared, value);
  if (!isObject(value)) return tag.show(value);
  if (beingShown.some(([outerTag, outer]) => outer === value && outerTag === tag)) {
    return "[Circular]";
  }
  if (beingShown.length >= MAX_DEPTH) return "…";
  beingShown.push([tag, value]);
  try {
    return tag.show(value);
  } finally {
    beingShown.pop();
  }
}

const identities = new WeakMap<WeakKey, string>();
let identityCount = 0;

/** A key for what is equal to itself alone. */
export function identityOf(value: unknown): string {
  if (typeof value === "symbol" && Symbol.keyFor(value) !== undefined) {
    return `symbol(${JSON.stringify(Symbol.keyFor(value))})`;
  }
  if (Object(value) !== value && typeof value !== "symbol") return String(value);
  if (!identities.has(value as WeakKey)) identities.set(value as WeakKey, `#${++identityCount}`);
  return identities.get(value as WeakKey)!;
}
