export { setOwn } from "../text/keys.ts";

export type Dictionary = Record<string, unknown>;

/** The method that `console.log` asks for on Deno, Bun and Node. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Such as `"Date"`. Unlike `instanceof`, it knows an object from another realm, as under Jest. */
export function brandOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A valid `Date`. */
export function isDate(value: unknown): value is Date {
  return (value instanceof Date || brandOf(value) === "Date") &&
    !Number.isNaN((value as Date).getTime());
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || brandOf(value) === "Map";
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || brandOf(value) === "Set";
}

export function isBytes(value: unknown): value is Uint8Array {
  return brandOf(value) === "Uint8Array";
}

/** An object literal, parsed JSON or `Object.create(null)`, from any realm. */
export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null ||
    Object.getPrototypeOf(prototype) === null && isKeyed(value);
}

/** An object whose content is its own keys: not a `Date`, a `URL`, a promise or an iterable. */
export function isKeyed(value: unknown): value is Dictionary {
  return Object.prototype.toString.call(value) === "[object Object]" &&
    !(Symbol.iterator in (value as object));
}

/** What holds values by name: a keyed object or a `Map`. */
export function isByName(value: unknown): value is object {
  return isKeyed(value) || isMap(value);
}

/** Any iterable but text and bytes. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value &&
    !(isBytes(value) || value instanceof String);
}

/** Whether reading all of `root` runs no code: it has no getter, iterator or class of a user's. */
export function isPlainData(root: unknown): boolean {
  const values = new Set([root]);
  try {
    for (const value of values) {
      if (Object(value) !== value) continue;
      if (!Array.isArray(value) && !(isKeyed(value) && isPlainObject(value))) return false;
      for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
        if (get) return false;
        values.add((value as Dictionary)[key]);
      }
    }
    return true;
  } catch {
    return false; // A proxy
  }
}

/** Reads a key without ever reaching a prototype. */
export function getOwn(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Dictionary)[key] : undefined;
}

/** The entries that are not missing, which is what `undefined` means. */
export function definedEntries(source: object): [unknown, unknown][] {
  const entries = isMap(source) ? [...source] : Object.entries(source);
  return entries.filter(([, value]) => value !== undefined);
}

export function withoutUndefined<Options extends object>(options: Options): Options {
  return Object.fromEntries(definedEntries(options) as [string, unknown][]) as Options;
}

const identities = new WeakMap<WeakKey, string>();
let identityCount = 0;

/** An equality key for a value that is compared by identity. */
export function identityOf(value: unknown): string {
  if (typeof value === "symbol" && Symbol.keyFor(value) !== undefined) {
    return `symbol(${JSON.stringify(Symbol.keyFor(value))})`;
  }
  if (Object(value) !== value && typeof value !== "symbol") return String(value);
  if (!identities.has(value as WeakKey)) identities.set(value as WeakKey, `#${++identityCount}`);
  return identities.get(value as WeakKey)!;
}

/** The descriptor of a property, whether own or inherited. */
export function findDescriptor(holder: object | null, key: string): PropertyDescriptor | null {
  return holder &&
    (Object.getOwnPropertyDescriptor(holder, key) ??
      findDescriptor(Object.getPrototypeOf(holder), key));
}
