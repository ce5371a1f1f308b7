import { quote } from "../../text/quote.ts";
import { className, fieldNames, singular } from "./names.ts";
import type { Shape } from "./shape.ts";

export interface ModelOptions {
  readonly name: string;
  readonly specifier: string;
  readonly locale: string | undefined;
}

/** The source of a model file that casts everything that `root` has seen. */
export function writeModel(root: Shape, { name, specifier, locale }: ModelOptions): string {
  const writer = new ModelWriter(name);
  const options = locale ? `, { locale: ${quote(locale)} }` : "";
  const outermost = declare(name, writer.fieldsOf(root, name) + options);
  const classes = [...writer.classes].map(([fields, nested]) => declare(nested, fields));
  const imports = ["defineDataclass", writer.usesField && "field", root.keys.length > 0 && "t"];
  const header = `import { ${imports.filter(Boolean).join(", ")} } from ${quote(specifier)};\n`;
  return [header, ...classes, outermost].join("\n");
}

function declare(name: string, fields: string): string {
  return `export const ${name} = defineDataclass("${name}", ${fields});\n`;
}

class ModelWriter {
  /** The name of each nested class, by the source of its fields, so that twins share one. */
  readonly classes = new Map<string, string>();
  usesField = false;
  readonly #taken: Set<string>;

  constructor(rootName: string) {
    this.#taken = new Set([rootName]);
  }

  fieldsOf({ keys, members, objects }: Shape, owner: string): string {
    const lines = fieldNames(keys).map((name, index) => {
      const key = keys[index];
      const member = members.get(key)!;
      const isOptional = member.count < objects;
      const tag = this.#tagOf(member, key, owner, isOptional);
      const options = [isOptional && "default: null", name !== key && `alias: ${quote(key)}`]
        .filter(Boolean).join(", ");
      this.usesField ||= options !== "";
      return `  ${name}: ${options ? `field(${tag}, { ${options} })` : tag},\n`;
    });
    return lines.length > 0 ? `{\n${lines.join("")}}` : "{}";
  }

  #tagOf(shape: Shape, key: string, owner: string, isNullableAlready = false): string {
    const { items, objects, bare, texts } = shape;
    // A list comes before a class, which would take it too, by position.
    const containers = [
      items && `t.list(${this.#tagOf(items, singular(key), owner)})`,
      objects > 0 && this.#objectTagOf(shape, key, owner),
    ].filter((tag) => typeof tag === "string");
    const tags = [...scalarTagsOf(shape, containers.length > 0), ...containers];
    if (tags.length === 0) return "t.any";
    const tag = tags.length === 1 ? tags[0] : `t.union(${tags.join(", ")})`;
    const needsNull = bare.has("null") || texts.has("blank") && !tags.includes("t.str");
    return needsNull && !isNullableAlready ? `t.nullable(${tag})` : tag;
  }

  #objectTagOf(shape: Shape, key: string, owner: string): string {
    if (shape.values) return `t.record(${this.#tagOf(shape.values, singular(key), owner)})`;
    if (shape.keys.length === 0) return "t.record(t.any)";
    const name = className(key, owner, this.#taken);
    const fields = this.fieldsOf(shape, name);
    if (this.classes.has(fields)) this.#taken.delete(name);
    else this.classes.set(fields, name);
    return this.classes.get(fields)!;
  }
}

/** Text is cast only where every value has one type. Otherwise each keeps the type that it has. */
function scalarTagsOf({ bare, texts }: Shape, hasContainers: boolean): string[] {
  const bareKinds = [...bare].filter((kind) => kind !== "null");
  const textKinds = [...texts].filter((kind) => kind !== "blank");
  const kinds = [...bareKinds, ...textKinds];
  const unified = widen(
    kinds.map((kind) => kind === "no" && kinds.includes("bool") ? "bool" : kind),
  );
  const isUniform = unified.length === 1 && unified[0] !== "no" && !hasContainers;
  const chosen = isUniform ? unified : [...widen(bareKinds), ...texts.size > 0 ? ["str"] : []];
  return chosen.map((kind) => `t.${kind}`);
}

/** In the order of a union's members. Before `bigint`, `bool` would take the number 1. */
const KINDS = ["int", "float", "bigint", "bool", "no", "date", "str"];

/** An int fits in a float or a bigint, but neither of those fits in the other. */
function widen(kinds: readonly string[]): string[] {
  const hasWider = kinds.includes("float") || kinds.includes("bigint");
  return KINDS.filter((kind) => kinds.includes(kind) && (kind !== "int" || !hasWider));
}
