const identities = new WeakMap<WeakKey, string>();
let identityCount = 0;

/** An equality key for what is equal to itself alone. */
export function identityOf(value: unknown): string {
  if (typeof value === "symbol" && Symbol.keyFor(value) !== undefined) {
    return `symbol(${JSON.stringify(Symbol.keyFor(value))})`;
  }
  if (Object(value) !== value && typeof value !== "symbol") return String(value);
  if (!identities.has(value as WeakKey)) identities.set(value as WeakKey, `#${++identityCount}`);
  return identities.get(value as WeakKey)!;
}
