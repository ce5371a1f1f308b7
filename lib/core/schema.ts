import { DefinitionError } from "../errors.ts";
import { describe } from "../text/quote.ts";
import { type TagBody, tagsWithin } from "./tag.ts";
import type { JsonSchema } from "./types.ts";

const DIALECTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
  ["openapi-3.0", ""],
  ["openapi-3.1", ""],
]);

/** Builds one JSON Schema document, keeping the definitions that its references point to. */
export class SchemaBuilder {
  readonly #under = new Map<unknown, Set<TagBody>>();
  readonly #references = new Map<TagBody, string>();
  readonly #definitions = new Map<string, JsonSchema>();

  /** `side` says whether fields that have defaults may be left out. */
  constructor(
    readonly root: TagBody,
    readonly side: "input" | "output",
    readonly target = "draft-2020-12",
    /** Whether every key is required, and `null` stands for one that is left out. */
    readonly requiresAll = false,
  ) {
    if (!DIALECTS.has(target)) {
      const known = [...DIALECTS.keys()].join(" or ");
      throw new DefinitionError(`Cannot write a schema for ${describe(target)}: use ${known}`);
    }
  }

  get isOpenApi(): boolean {
    return !DIALECTS.get(this.target);
  }

  get #section(): string {
    return this.target === "draft-07" ? "definitions" : "$defs";
  }

  document(): JsonSchema {
    if (this.isOpenApi) return this.root.schema(this);
    const schema: JsonSchema = { $schema: DIALECTS.get(this.target), ...this.root.schema(this) };
    if (this.#definitions.size > 0) schema[this.#section] = Object.fromEntries(this.#definitions);
    return schema;
  }

  /** Whether `tag` lies inside one of the tags that `select` picks from any in the document. */
  liesUnder(select: (tag: TagBody) => TagBody[], tag: TagBody): boolean {
    if (!this.#under.has(select)) {
      this.#under.set(select, new Set(tagsWithin(...[...tagsWithin(this.root)].flatMap(select))));
    }
    return this.#under.get(select)!.has(tag);
  }

  /**
   * Defines `tag` once, under a name of its own, and refers to it. `build` gets that reference.
   * @param recurring For OpenAPI, what stands for `tag` inside itself, if a reference would be
   * wrong.
   */
  reference(
    tag: TagBody,
    build: ($ref: string) => JsonSchema,
    recurring?: () => JsonSchema | undefined,
  ): JsonSchema {
    if (this.isOpenApi) return this.#inline(tag, build, recurring);
    if (!this.#references.has(tag)) {
      if (tag === this.root) {
        this.#references.set(tag, "#");
        return build("#");
      }
      const stem = /^\w+/.exec(tag.name)?.[0] ?? "Model";
      let name = stem;
      for (let suffix = 2; this.#definitions.has(name); suffix++) name = stem + suffix;
      this.#references.set(tag, `#/${this.#section}/${name}`);
      this.#definitions.set(name, {}).set(name, build(this.#references.get(tag)!));
    }
    return { $ref: this.#references.get(tag) };
  }

  /** A component has no definitions of its own. Only a class inside itself is a reference. */
  #inline(
    tag: TagBody,
    build: ($ref: string) => JsonSchema,
    recurring?: () => JsonSchema | undefined,
  ): JsonSchema {
    const $ref = this.#references.get(tag);
    if ($ref) return recurring?.() ?? (tag.fields ? { $ref } : {});
    this.#references.set(tag, `#/components/schemas/${tag.name}`);
    const schema = build("");
    this.#references.delete(tag);
    return schema;
  }
}
