import { DefinitionError } from "../errors.ts";
import { describe } from "../text/quote.ts";
import { type TagBody, tagsWithin } from "./tag.ts";
import type { JsonSchema } from "./types.ts";

const DIALECTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);

/** Builds one JSON Schema document, keeping the definitions that its references point to. */
export class SchemaBuilder {
  readonly #isDraft7: boolean;
  #underSecrets = new Set<TagBody>();
  readonly #references = new Map<TagBody, string>();
  readonly #definitions = new Map<string, JsonSchema>();

  /** `side` says whether fields that have defaults may be left out. */
  constructor(readonly target: string, readonly side: "input" | "output") {
    if (!DIALECTS.has(target)) {
      const known = [...DIALECTS.keys()].join(" or ");
      throw new DefinitionError(`Cannot write a schema for ${describe(target)}: use ${known}`);
    }
    this.#isDraft7 = target === "draft-07";
  }

  get #section(): string {
    return this.#isDraft7 ? "definitions" : "$defs";
  }

  document(root: TagBody, build: () => JsonSchema): JsonSchema {
    const fields = [...tagsWithin(root)].flatMap((tag) => tag.fields ?? []);
    const secrets = fields.filter((field) => field.secret).map((field) => field.tag);
    this.#underSecrets = new Set(tagsWithin(...secrets));
    this.#references.set(root, "#");
    const schema: JsonSchema = { $schema: DIALECTS.get(this.target), ...build() };
    if (this.#definitions.size > 0) schema[this.#section] = Object.fromEntries(this.#definitions);
    return schema;
  }

  /** Whether some secret field of the document holds values of `tag`. */
  isUnderSecret(tag: TagBody): boolean {
    return this.#underSecrets.has(tag);
  }

  /** Defines `tag` once, under a name of its own, and refers to it. */
  reference(tag: TagBody, build: () => JsonSchema): JsonSchema {
    if (!this.#references.has(tag)) {
      const stem = /^\w+/.exec(tag.name)?.[0] ?? "Model";
      let name = stem;
      for (let suffix = 2; this.#definitions.has(name); suffix++) name = stem + suffix;
      this.#references.set(tag, `#/${this.#section}/${name}`);
      this.#definitions.set(name, {}).set(name, build());
    }
    return { $ref: this.#references.get(tag) };
  }

  /** The schema of a tag that may contain itself. A dataclass makes its own reference. */
  recursive(tag: TagBody): JsonSchema {
    const build = () => tag.schema(this);
    return typeof tag.kind === "string" ? this.reference(tag, build) : build();
  }

  tuple(tags: readonly TagBody[]): JsonSchema {
    const items = tags.map((tag) => tag.schema(this));
    const listed = items.length > 0 && { [this.#isDraft7 ? "items" : "prefixItems"]: items };
    return { type: "array", ...listed, minItems: items.length, maxItems: items.length };
  }
}
