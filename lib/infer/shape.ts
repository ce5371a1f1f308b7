// What `infer` remembers of the records. It grows with their variety, and not with their number.

import type { CastOptions } from "../core/types.ts";
import { notesOf } from "../notation/json_notes.ts";
import { mayBeDiscriminator } from "./key_words.ts";
import { Scalars } from "./scalars/scalars.ts";

/** Past this many keys, and twice as many as any one object has, the keys are data. */
export const MAX_FIELDS = 2000;

/** Past this many groups, the key with the most values is no longer taken to tell objects apart. */
const MAX_GROUPS = 200;

/** Everything that has been seen at one place in the records. */
export class Shape {
  count = 0;
  readonly scalars = new Scalars();
  /** The items of the lists seen here. */
  items: Shape | undefined;
  objects: Objects | undefined;

  /** Objects must come as maps, which keep keys such as `"1990"` in their place. */
  add(value: unknown, spelling: string | undefined, options: CastOptions): void {
    this.count++;
    if (value instanceof Map) (this.objects ??= new Objects()).add(value, options);
    else if (Array.isArray(value)) {
      const items = this.items ??= new Shape();
      const spellings = notesOf(value)?.spellings;
      value.forEach((item, index) => items.add(item, spellings?.get(index), options));
    } else this.scalars.add(value, spelling, options);
  }

  /** Takes over what `other` has seen. It must not be used again. */
  absorb(other: Shape): this {
    this.count += other.count;
    this.scalars.absorb(other.scalars);
    if (other.items) this.items = this.items?.absorb(other.items) ?? other.items;
    if (other.objects) this.objects = this.objects?.absorb(other.objects) ?? other.objects;
    return this;
  }

  /** The shape of `count` objects, given what each of their keys held. */
  static ofObjects(count: number, members: ReadonlyMap<string, Shape>): Shape {
    const shape = Object.assign(new Shape(), { count, objects: new Objects() });
    shape.objects.addGroup(Members.of(count, members));
    return shape;
  }

  /** Each shape at or below this one, with the key that it lies under. */
  *places(key = ""): Generator<[key: string, shape: Shape]> {
    yield [key, this];
    if (this.items) yield* this.items.places(key);
    for (const { shapes, values } of this.objects?.groups ?? []) {
      if (values) yield* values.places(key);
      for (const [inner, shape] of shapes) yield* shape.places(inner);
    }
  }

  /** How many levels of objects lie here and below. */
  get height(): number {
    return Math.max(this.objects?.height ?? 0, this.items?.height ?? 0);
  }
}

/** The objects seen at one place, grouped by the values of keys such as `type`. */
export class Objects {
  /** How many had any key. */
  count = 0;
  height = 1;
  #groups = new Map<string, Members>();
  /** For each key seen, whether objects are grouped by it. */
  readonly #isGroupedBy = new Map<string, boolean>();

  get groups(): Members[] {
    return [...this.#groups.values()];
  }

  add(object: Map<string, unknown>, options: CastOptions): void {
    const kinds = [...object].filter(([key, value]) => this.#isDiscriminator(key, value));
    const members = this.#groupOf(kinds as [string, string][]);
    if (object.size > 0) this.count++;
    this.height = Math.max(this.height, 1 + members.add(object, options));
    this.#limitGroups();
  }

  addGroup(group: Members): void {
    this.count += group.count;
    for (const { height } of group.shapes.values()) this.height = Math.max(this.height, height + 1);
    this.#regroup([group]);
  }

  absorb(other: Objects): this {
    this.count += other.count;
    this.height = Math.max(this.height, other.height);
    this.#regroup(other.groups);
    this.#limitGroups();
    return this;
  }

  #isDiscriminator(key: string, value: unknown): boolean {
    if (typeof value !== "string" || !/^[A-Za-z][\w .:/-]{0,80}(?<! )$/.test(value)) return false;
    if (!this.#isGroupedBy.has(key) && this.#isGroupedBy.size < MAX_FIELDS) {
      this.#isGroupedBy.set(key, mayBeDiscriminator(key));
    }
    return this.#isGroupedBy.get(key) === true;
  }

  #groupOf(kinds: [string, string][]): Members {
    const signature = kinds.length > 0 ? JSON.stringify(kinds) : "";
    if (!this.#groups.has(signature)) this.#groups.set(signature, new Members(new Map(kinds)));
    return this.#groups.get(signature)!;
  }

  #regroup(groups: Members[]): void {
    for (const group of groups) {
      this.#groupOf([...group.kinds].filter(([key]) => this.#isGroupedBy.get(key) !== false))
        .absorb(group);
    }
  }

  #limitGroups(): void {
    while (this.#groups.size > MAX_GROUPS) {
      const { groups } = this;
      const variety = (key: string) => new Set(groups.map(({ kinds }) => kinds.get(key))).size;
      const keys = [...new Set(groups.flatMap(({ kinds }) => [...kinds.keys()]))];
      const varieties = keys.map(variety);
      const most = varieties.reduce((a, b) => Math.max(a, b));
      keys.forEach((key, index) => varieties[index] === most && this.#isGroupedBy.set(key, false));
      this.#groups = new Map();
      this.#regroup(groups);
    }
  }
}

/** The keys of some objects, with what has been seen at each. */
export class Members {
  count = 0;
  readonly shapes = new Map<string, Shape>();
  /** All of their values, once there are too many keys to tell apart. */
  values: Shape | undefined;
  /** The key after each, as a linked list, so that a new one can be put where its object had it. */
  readonly #next = new Map<string | undefined, string | undefined>();
  #widest = 0;

  /** `kinds` holds the value that all of these objects have at each key such as `type`. */
  constructor(readonly kinds = new Map<string, string>()) {}

  static of(count: number, shapes: ReadonlyMap<string, Shape>): Members {
    const members = Object.assign(new Members(), { count });
    members.#widest = shapes.size;
    [...shapes].forEach(([key, shape], index, all) =>
      members.#shapeAt(key, all[index - 1]?.[0]).absorb(shape)
    );
    return members;
  }

  static merge(groups: readonly Members[]): Members {
    return groups.length === 1
      ? groups[0]
      : groups.reduce((all, group) => all.absorb(group), new Members());
  }

  get keys(): string[] {
    const keys: string[] = [];
    for (let key = this.#next.get(undefined); key !== undefined; key = this.#next.get(key)) {
      keys.push(key);
    }
    return keys;
  }

  /** Gives the greatest height among the values. */
  add(object: Map<string, unknown>, options: CastOptions): number {
    const spellings = notesOf(object)?.spellings;
    let previous: string | undefined;
    let height = 0;
    this.count++;
    this.#widest = Math.max(this.#widest, object.size);
    for (const [key, value] of object) {
      const shape = this.#shapeAt(key, previous);
      shape.add(value, spellings?.get(key), options);
      height = Math.max(height, shape.height);
      previous = key;
    }
    return height;
  }

  absorb(other: Members): this {
    this.count += other.count;
    this.#widest = Math.max(this.#widest, other.#widest);
    if (other.values) this.collapse().absorb(other.values);
    other.keys.forEach((key, index, keys) =>
      this.#shapeAt(key, keys[index - 1]).absorb(other.shapes.get(key)!)
    );
    return this;
  }

  /** Forgets the keys, and gives the shape of all their values. */
  collapse(): Shape {
    this.values ??= new Shape();
    for (const shape of this.shapes.values()) this.values.absorb(shape);
    this.shapes.clear();
    this.#next.clear();
    return this.values;
  }

  #shapeAt(key: string, previous: string | undefined): Shape {
    const known = this.values ?? this.shapes.get(key);
    if (known) return known;
    if (this.shapes.size >= Math.max(MAX_FIELDS, 2 * this.#widest)) return this.collapse();
    this.#next.set(key, this.#next.get(previous)).set(previous, key);
    return this.shapes.set(key, new Shape()).get(key)!;
  }
}
