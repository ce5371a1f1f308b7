export type Dictionary = Record<string, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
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
  return isKeyed(value) || value instanceof Map;
}

/** Any iterable but text and bytes. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value &&
    !(value instanceof Uint8Array || value instanceof String);
}

/** Reads a key without ever reaching a prototype. */
export function getOwn(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Dictionary)[key] : undefined;
}

/** The entries that are not missing, which is what `undefined` means. */
export function definedEntries(source: object): [unknown, unknown][] {
  const entries = source instanceof Map ? [...source] : Object.entries(source);
  return entries.filter(([, value]) => value !== undefined);
}

export function withoutUndefined<Options extends object>(options: Options): Options {
  return Object.fromEntries(definedEntries(options) as [string, unknown][]) as Options;
}
