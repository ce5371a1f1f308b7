import { CastError } from "../errors.ts";
import { MAX_DEPTH, TOO_DEEP } from "../limits.ts";
import { isObject } from "./objects.ts";
import type { Converter, TagBody } from "./tag.ts";

/** Finds the tag of a value from the value alone. */
export type NaturalTag = (value: unknown) => TagBody;

/**
 * One pass over a finished value, to compare, copy or show it. Assignment and `t.any` can put
 * anything in a field, so it checks each value against its tag, and guards against cycles.
 */
export class Walk {
  #depth = 0;
  #beingShown: [TagBody, object][] | undefined;

  constructor(readonly naturalTag: NaturalTag) {}

  /** The tag that truly describes `value`, which was declared as `declared`. */
  tagFor(declared: TagBody, value: unknown): TagBody {
    if (declared.narrow) return declared.narrow(value, this) ?? this.naturalTag(value);
    return declared.holds(value) ? declared : this.naturalTag(value);
  }

  /** A string that is the same exactly when two values are equal. */
  key(declared: TagBody, value: unknown): string {
    const tag = this.tagFor(declared, value);
    this.enter("compare", tag);
    return this.leave(tag, tag.key(value, this));
  }

  isEqual(declared: TagBody, a: unknown, b: unknown): boolean {
    if (a === b) return true;
    const tag = this.tagFor(declared, a);
    if (!tag.equal || tag !== this.tagFor(declared, b)) {
      return this.key(declared, a) === this.key(declared, b);
    }
    this.enter("compare", tag);
    return this.leave(tag, tag.equal(a, b, this));
  }

  copy(declared: TagBody, value: unknown, convert: Converter): unknown {
    if (!isObject(value)) return value;
    const tag = this.tagFor(declared, value);
    this.enter("copy", tag);
    return this.leave(tag, tag.copy(value, this, convert));
  }

  /** Never throws for a cycle, as it is what people reach for to debug one. */
  show(declared: TagBody, value: unknown): string {
    const tag = this.tagFor(declared, value);
    if (!isObject(value)) return tag.show(value, this);
    const outer = this.#beingShown ??= [];
    if (outer.some(([outerTag, holder]) => holder === value && outerTag === tag)) {
      return "[Circular]";
    }
    if (outer.length >= MAX_DEPTH) return "…";
    outer.push([tag, value]);
    const shown = tag.show(value, this);
    outer.pop();
    return shown;
  }

  /** Steps inside a value of `tag`. It throws a `CastError` if that is too deep. */
  enter(action: string, tag: TagBody): void {
    if (tag.shape === undefined || ++this.#depth <= MAX_DEPTH) return;
    const message = `${TOO_DEEP}, or cyclic`;
    throw new CastError(`${action} a value`, [{ path: [], code: "limit", message }]);
  }

  leave<Result>(tag: TagBody, result: Result): Result {
    if (tag.shape !== undefined) this.#depth--;
    return result;
  }
}
