import { CastError, type IssueCode, messageOf } from "../errors.ts";
import { MAX_DEPTH, TOO_DEEP } from "../limits.ts";
import { MASK } from "../text/quote.ts";
import { isObject } from "./objects.ts";
import type { FieldTraits, TagBody } from "./tag.ts";
import { type NaturalTag, Walk } from "./walk.ts";

/** Whether an instance is written with its aliases or with its field names. */
export type KeyNames = "aliases" | "fields";

export function outputKeyOf(field: FieldTraits, names: KeyNames | undefined): string {
  return names === "fields" ? field.name : field.jsonKey;
}

export interface EncoderOptions {
  /** Whether the result will be written as text, which can hold more than plain JSON values can. */
  readonly forText?: boolean;
  readonly maskSecrets?: boolean;
  readonly names?: KeyNames;
  readonly replacer?: (this: unknown, key: string, value: unknown) => unknown;
}

/** Thrown on the way out of a value that cannot be written, gathering its path. */
class EncodeError {
  path: (string | number)[] = [];
  constructor(readonly code: IssueCode, public message: string, public cause?: unknown) {}
}

/** A number to be written with exactly these digits, and no quotes. */
export class BareNumber {
  constructor(readonly digits: string) {}
}

/** Turns finished values into their JSON form. */
export class Encoder extends Walk {
  /** Whether the result holds a `BareNumber` or a `Map`, which `JSON.stringify` cannot write. */
  needsExactWriter = false;
  #depth = 0;

  constructor(naturalTag: NaturalTag, readonly options: EncoderOptions) {
    super(naturalTag);
  }

  /** Encodes a whole value, or throws a `CastError` that says where it cannot. */
  root(tag: TagBody, value: unknown, key = ""): unknown {
    try {
      return this.part(this.options.replacer ? { [key]: value } : this, key, tag, value);
    } catch (failure) {
      const { path, code, message, cause } = failure as EncodeError;
      const issue = { path: path.slice(1), code, message, ...(cause !== undefined && { cause }) };
      throw new CastError(`write ${tag.name} as JSON`, [issue]);
    }
  }

  /** Encodes what lies at `key` of `holder`. It gives `undefined` if the replacer drops it. */
  part(
    holder: object,
    key: string | number,
    tag: TagBody,
    value: unknown,
    field?: FieldTraits,
  ): unknown {
    const { replacer, maskSecrets } = this.options;
    if (maskSecrets && field?.secret) return MASK;
    try {
      if (replacer === undefined) return this.value(tag, value);
      const replaced = replacer.call(holder, String(key), value);
      return replaced === undefined ? undefined : this.value(tag, replaced);
    } catch (error) {
      const failure = error instanceof EncodeError
        ? error
        : new EncodeError("handler", messageOf(error), error);
      const isHidden = field?.secret && failure.code !== "limit";
      const outward = isHidden
        ? new EncodeError(failure.code, "JSON cannot hold this secret")
        : failure;
      outward.path.unshift(key);
      throw outward;
    }
  }

  value(declared: TagBody, value: unknown): unknown {
    const tag = this.tagFor(declared, value);
    if (tag.encode === undefined) return value;
    if (tag.shape === undefined) return tag.encode(value, this);
    if (++this.#depth > MAX_DEPTH) throw new EncodeError("limit", `${TOO_DEEP}, or cyclic`);
    const encoded = tag.encode(value, this);
    this.#depth--;
    return encoded;
  }

  keyText(tag: TagBody, key: unknown): string {
    const encoded = this.value(tag, key);
    if (encoded instanceof BareNumber) return encoded.digits;
    if (encoded !== null && !isObject(encoded)) return String(encoded);
    return this.refuse(`JSON cannot hold a key of type ${tag.name}`);
  }

  object(entries: [string, unknown][]): unknown {
    const present = entries.filter(([, value]) => value !== undefined);
    const ordered = new Map(present);
    if (ordered.size < present.length) this.refuse("two of its keys are written alike");
    if (!this.options.forText || !present.some(([key]) => isIndexLike(key))) {
      return Object.fromEntries(present);
    }
    this.needsExactWriter = true;
    return ordered;
  }

  /** A number with no quotes in JSON text. As a plain JSON value it is `otherwise`. */
  bareNumber(digits: string, otherwise: unknown = digits): unknown {
    if (!this.options.forText) return otherwise;
    if (digits === String(Number(digits))) return Number(digits);
    this.needsExactWriter = true;
    return new BareNumber(digits);
  }

  refuse(message: string): never {
    throw new EncodeError("type", message);
  }
}

/** Whether an object would move this key to its front. */
export function isIndexLike(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key);
}

/** Whether a string, a number or a boolean that is declared as `tag` is its own JSON form. */
export function writesPrimitivesAsTheyAre(tag: TagBody): boolean {
  if (!tag.isWrapper) return !tag.encode || tag.shape !== undefined;
  // A lazy tag's target may not exist yet.
  return tag.family !== "lazy" && !tag.encode && tag.children().every(writesPrimitivesAsTheyAre);
}
