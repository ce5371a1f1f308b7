import type { TextKind } from "./text_kinds.ts";

/** A nested object with more keys than this is taken for a table whose keys are data. */
const MAX_FIELDS = 256;

export type BareKind = "null" | "int" | "bigint" | "float" | "bool";

/** Everything that has been seen at one place in the records. */
export class Shape {
  /** How many values have stood here. */
  count = 0;
  readonly bare = new Set<BareKind>();
  readonly texts = new Set<TextKind>();
  /** The items of the lists seen here. */
  items: Shape | undefined;
  /** How many objects have stood here. */
  objects = 0;
  /** Their members, with `keys` in the order that the objects have them. */
  readonly members = new Map<string, Shape>();
  readonly keys: string[] = [];
  /** Their values, once there are too many keys to tell apart. */
  values: Shape | undefined;

  constructor(readonly classify: (text: string) => TextKind, readonly isRoot = false) {}

  /** Objects must come as maps, which keep keys such as `"1990"` in their place. */
  add(value: unknown): void {
    this.count++;
    if (typeof value === "string") {
      this.texts.add(this.texts.has("str") ? "str" : this.classify(value));
    } else if (value instanceof Map) this.#addObject(value);
    else if (Array.isArray(value)) {
      this.items ??= new Shape(this.classify);
      for (const item of value) this.items.add(item);
    } else this.bare.add(bareKindOf(value));
  }

  #addObject(object: Map<string, unknown>): void {
    this.objects++;
    let previous: string | undefined;
    for (const [key, value] of object) {
      this.#member(key, previous).add(value);
      previous = key;
    }
  }

  /** The shape for a key. A new key takes its place after `previous`. */
  #member(key: string, previous: string | undefined): Shape {
    if (!this.values && !this.members.has(key)) {
      if (this.members.size >= MAX_FIELDS && !this.isRoot) return this.#collapse();
      this.members.set(key, new Shape(this.classify));
      this.keys.splice(previous === undefined ? 0 : this.keys.lastIndexOf(previous) + 1, 0, key);
    }
    return this.values ?? this.members.get(key)!;
  }

  #collapse(): Shape {
    this.values ??= new Shape(this.classify);
    for (const member of this.members.values()) this.values.#absorb(member);
    this.members.clear();
    this.keys.length = 0;
    return this.values;
  }

  #absorb(other: Shape): void {
    this.count += other.count;
    this.objects += other.objects;
    other.bare.forEach((kind) => this.bare.add(kind));
    other.texts.forEach((kind) => this.texts.add(kind));
    if (other.items) (this.items ??= new Shape(this.classify)).#absorb(other.items);
    if (other.values) this.#collapse().#absorb(other.values);
    other.keys.forEach((key, index) =>
      this.#member(key, other.keys[index - 1]).#absorb(other.members.get(key)!)
    );
  }
}

function bareKindOf(value: unknown): BareKind {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "int" : "float";
  return value === null ? "null" : typeof value === "bigint" ? "bigint" : "bool";
}
