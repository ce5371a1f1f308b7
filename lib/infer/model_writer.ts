import { withoutLocale } from "../notation/numbers.ts";
import { isIdentifier, quote } from "../text/quote.ts";
import {
  commentOnChoices,
  commentOnLabel,
  commentOnNulls,
  commentOnText,
  type FormatOption,
} from "./comments.ts";
import { fieldNames, Names, pascalCase, singular } from "./names.ts";
import type { Notation } from "./notation.ts";
import { type Role, roleOf, scalarTagsOf, withBareDecimal } from "./scalar_tags.ts";
import { Members, type Objects, type Shape } from "./shape.ts";
import {
  areAlike,
  findVariants,
  type Survey,
  survey,
  type Variant,
  whyRecord,
} from "./structure.ts";

export interface ModelOptions {
  readonly name: string;
  readonly specifier: string;
  readonly notation: Notation;
  /** Whether the records are a table's rows, in which nothing is quoted. */
  readonly isCsv: boolean;
  readonly formatOption: FormatOption;
  /** Called for each place that looks like numbers or dates, but stays text. */
  onText?(shape: object): void;
  /** Whether a column stays text where it would need a date pattern. */
  readonly keepsText: boolean;
  /** Whether the null words were detected, not given. A column of text then keeps them as text. */
  readonly areNullWordsFound: boolean;
}

/** Source text that may name a class which has no name yet. */
type Source = () => string;

/** Where some values lie. */
interface Place {
  readonly key: string;
  readonly role: Role;
  /** The classes around it, nearest first. */
  readonly owners: readonly string[];
}

/** The objects of one or more places, which are to share a class or a union of classes. */
interface Pool {
  readonly objects: Objects;
  readonly keys: Survey;
  readonly places: Place[];
  tag?: string;
}

/** How many pools are searched for a similar one, which keeps the time linear. */
const MAX_COMPARED = 200;

/** The source of a model file that casts everything that `root` has seen. */
export function writeModel(root: Shape, options: ModelOptions): string {
  const { name, specifier, notation: { options: { locale, nullWords } }, isCsv } = options;
  const settings = [
    "exact: true",
    locale && `locale: ${quote(locale)}`,
    nullWords && `nullWords: [${nullWords.map(quote).join(", ")}]`,
  ].filter(Boolean).join(", ");
  const writer = new ModelWriter(options, `{ ${settings} }`);
  const place = { key: name, role: "other", owners: [] } as const;
  const isClass = isCsv || !whyRecord(root.objects!, "");
  const tag = isClass
    ? writer.classOf(root.objects!, place)
    : writer.tagOf(root, { ...place, key: "", owners: [name] });
  const statements = writer.finish(root.height);
  if (!isClass) statements.push(`export const options = { ${settings} };\n`);
  if (!isIdentifier(tag())) statements.push(`export default ${tag()};\n`);
  const body = statements.join("\n");
  const imports = [
    body.includes("= defineDataclass(") && "defineDataclass",
    writer.usesField && "field",
    "t",
  ];
  return `import { ${imports.filter(Boolean).join(", ")} } from ${quote(specifier)};\n\n${body}`;
}

class ModelWriter {
  usesField = false;
  readonly #names = new Names();
  /** By height. Only pools of one height are merged, so no class can come to contain itself. */
  readonly #pools: Pool[][] = [];
  readonly #classes: Source[][] = [];
  /** The plain names are saved for the classes of the root's own fields. */
  readonly #outerNames = new Set<string>();

  constructor(readonly options: ModelOptions, readonly rootSettings: string) {}

  /** Declares the classes from the outermost in, and gives them from the innermost out. */
  finish(height: number): string[] {
    for (; height > 0; height--) {
      this.#classes.unshift([]);
      for (const pool of this.#pools[height] ?? []) pool.tag = this.#declareAll(pool);
    }
    return this.#classes.flat().map((source) => source());
  }

  tagOf(shape: Shape, place: Place): Source {
    const { scalars, items, objects } = shape;
    const inner = { ...place, key: singular(place.key) };
    const list = items && this.tagOf(items, inner);
    const object = objects &&
      (this.#recordOf(objects, place.key, inner) ?? this.classOf(objects, place));
    const plain = this.#scalarTagsOf(shape, place.role);
    const isText = plain.includes("t.str");
    const needsNull = scalars.bare.has("null") || scalars.texts.has("blank") && !isText ||
      scalars.texts.has("null") && !(isText && this.options.areNullWordsFound);
    return () => {
      const tags = [...plain, ...list ? [`t.list(${list()})`] : [], ...object ? [object()] : []];
      if (tags.length === 0) return "t.any";
      return needsNull ? `t.nullable(${unionOf(tags)})` : unionOf(tags);
    };
  }

  #scalarTagsOf({ scalars, items, objects }: Shape, role: Role): string[] {
    const { notation, isCsv } = this.options;
    // In JSON, a string that lost its unit would be altered. A table has no other way to write one.
    const staysText = notation.isPointInDoubt(scalars) || !!scalars.unit && !isCsv;
    const tags = scalarTagsOf(scalars, role, staysText || !!(items ?? objects), isCsv);
    const hasOnlyText = tags.length === 1 && tags[0] === "t.str" && role !== "label";
    const hasStrays = [...scalars.markers].some((word) =>
      !notation.options.nullWords?.includes(word)
    );
    const dateFormat = isCsv && !this.options.keepsText && hasOnlyText && !hasStrays &&
      scalars.datePatterns.onlyTag;
    if (dateFormat) return [dateFormat];
    // A locale applies to strings. In quotes, the model's own "1.250" would be read back as 1250.
    const { locale } = notation.options;
    return locale && withoutLocale("1.250", locale) !== "1.250" ? tags.map(withBareDecimal) : tags;
  }

  #commentOn(shape: Shape, role: Role): string | undefined {
    const { notation, formatOption, isCsv, areNullWordsFound } = this.options;
    const { scalars } = shape;
    const tags = this.#scalarTagsOf(shape, role);
    if (tags[0]?.startsWith("t.dateFormat")) {
      return `the only pattern that fits${
        tags[0].includes("%y") ? "; 69 to 99 are taken for the 1900s" : ""
      }`;
    }
    if (!tags.includes("t.str")) return undefined;
    const why = role !== "label"
      ? commentOnText(scalars, notation, formatOption)
      : isCsv && commentOnLabel(scalars);
    if (why && role !== "label") this.options.onText?.(shape);
    return [
      why || isCsv && commentOnChoices(scalars),
      !areNullWordsFound && commentOnNulls(scalars),
    ].filter(Boolean).join("; ");
  }

  #recordOf(objects: Objects, key: string, inner: Place): Source | undefined {
    const reason = !this.options.isCsv && whyRecord(objects, key);
    if (!reason) return undefined;
    const values = Members.merge(objects.groups).collapse();
    const role = reason === "table" && values.scalars.texts.size > 0 && inner.role !== "money"
      ? "label"
      : inner.role;
    const tag = this.tagOf(values, {
      ...inner,
      key: key === inner.key ? `${key} entry` : inner.key,
      role,
    });
    return () => `t.record(${tag()})`;
  }

  classOf(objects: Objects, given: Place): Source {
    const keys = survey(objects.groups);
    // Extended JSON wraps a value in an object whose one key names its type.
    const [first] = keys.keys();
    const place = keys.size === 1 && first.startsWith("$") && given.owners.length > 0
      ? { ...given, key: first }
      : given;
    const pools = this.#pools[objects.height] ??= [];
    const similar = pools.slice(0, MAX_COMPARED).find((pool) =>
      (keys.size > 2 || pool.places[0].key === place.key) && areAlike(pool.keys, keys)
    );
    const pool = similar ?? { objects, keys, places: [] };
    if (similar) similar.objects.absorb(objects);
    else pools.push(pool);
    pool.places.push(place);
    if (place.owners.length === 1) this.#outerNames.add(pascalCase(place.key));
    return () => pool.tag!;
  }

  #declareAll({ objects: { groups }, places }: Pool): string {
    const { key, owners } = commonest(places);
    const isRoot = owners.length === 0;
    const variants = this.options.isCsv ? undefined : findVariants(groups);
    if (!variants) {
      const isSaved = this.#outerNames.has(pascalCase(key)) &&
        places.every(({ owners }) => owners.length > 1);
      const name = isRoot
        ? this.#names.claimExactly(key)
        : this.#names.claimClass(key, owners, isSaved);
      return this.#declare(name, groups, owners);
    }
    return unionOf(variants.map((variant) => {
      const [value] = variant.values;
      const name = this.#names.claimClass(value, [
        pascalCase(key).replace(/^\d/, "Part$&") || "Part",
        ...owners,
      ], !isRoot && this.#outerNames.has(pascalCase(value)));
      return this.#declare(name, variant.groups, owners, variant);
    }));
  }

  #declare(name: string, groups: Members[], owners: readonly string[], variant?: Variant): string {
    const members = Members.merge(groups);
    const { keys } = members;
    const lines = fieldNames(keys).map((field, index) => {
      const key = keys[index];
      const kinds = key === variant?.key ? variant.values : undefined;
      const role = roleOf(key, this.options.isCsv, members.shapes.get(key)!.scalars);
      const place = { key, role, owners: [name, ...owners.slice(0, 2)] };
      return this.#fieldOf(field, members, place, kinds);
    });
    const settings = owners.length === 0 ? `, ${this.rootSettings}` : "";
    this.#classes[0].push(() =>
      `export const ${name} = defineDataclass("${name}", {\n${
        lines.map((line) => line()).join("")
      }}${settings});\n`
    );
    return name;
  }

  #fieldOf(name: string, members: Members, place: Place, kinds: string[] | undefined): Source {
    const { key, role } = place;
    const shape = members.shapes.get(key)!;
    const isOptional = shape.count < members.count;
    const comment = this.#commentOn(shape.items ?? shape, role);
    const tag = kinds ? () => `t.enum([${kinds.map(quote).join(", ")}])` : this.tagOf(shape, place);
    this.usesField ||= name !== key;
    return () => {
      const outermost = isOptional ? `t.optional(${tag()})` : tag();
      const declared = name === key ? outermost : `field(${outermost}, { alias: ${quote(key)} })`;
      return `  ${isIdentifier(name) ? name : quote(name)}: ${declared},${
        comment ? ` // ${comment}` : ""
      }\n`;
    };
  }
}

function unionOf(tags: string[]): string {
  return tags.length === 1 ? tags[0] : `t.union(${tags.join(", ")})`;
}

/** The first place that has the key which most of them have. */
function commonest(places: Place[]): Place {
  const counts = new Map<string, number>();
  for (const { key } of places) counts.set(key, (counts.get(key) ?? 0) + 1);
  return places.reduce((best, place) =>
    counts.get(place.key)! > counts.get(best.key)! ? place : best
  );
}
