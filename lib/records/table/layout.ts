// The columns that a model's records are written to, in any format of table.

import { castOptionsIn } from "../../core/cast_options.ts";
import { type EncoderOptions, outputKeyOf } from "../../core/encoder.ts";
import { type Dictionary, getOwn, isMap, isPlainObject } from "../../core/objects.ts";
import { DEFAULT_SCOPE, nestScope, type Scope, scopeOfCall } from "../../core/scope.ts";
import { alternativesOf, someTag, type TagBody } from "../../core/tag.ts";
import { findModel } from "../../dataclass/model.ts";
import { DefinitionError } from "../../errors.ts";
import { any, untyped } from "../../tags/any.ts";
import { startEncoding, startWalk } from "../../tags/start.ts";
import { quote } from "../../text/quote.ts";
import type { WriterOptions } from "../writer.ts";
import { CellText, refuseCell } from "./cell_text.ts";

export interface OutputColumn {
  readonly index: number;
  /** The keys that lead to its value, joined by dots. */
  readonly name: string;
  readonly key: string;
  readonly path: readonly string[];
  /** Set for each record, since the classes of a union may differ in type and locale. */
  text: CellText;
}

/** A class whose fields have columns. In a union, one key may be a column and a section too. */
class Section {
  readonly columns = new Map<string, OutputColumn>();
  readonly sections = new Map<string, Section>();

  constructor(readonly path: readonly string[]) {}
}

/** How one of the classes that a record may be uses the columns. */
interface Variant {
  readonly texts: Map<OutputColumn, CellText>;
  /** The optional fields for which a blank cell is a value, so that they cannot be left out. */
  readonly keptEmpty: (readonly string[])[];
}

type Encoded = Dictionary | Map<string, unknown>;

export interface LayoutStyle {
  /** Set by a format that tells `null` from `""` whatever the null words are. */
  readonly hasNulls?: true;
  /** Whether a nested class is one cell of JSON, rather than a column for each of its fields. */
  readonly isFlat?: boolean;
}

export class TableLayout {
  readonly columns: OutputColumn[] = [];
  /** Whether a bare blank is `null`, so that an empty string needs its quotes. */
  readonly hasNulls: boolean;
  /**
   * Whether the header has been written. Until then, a key that no field has becomes a new column.
   */
  isFixed = false;
  readonly #names = new Set<string>();
  readonly #cells: unknown[] = [];
  readonly #variants = new Map<TagBody, Variant>();
  #variant: Variant | undefined;
  readonly #root = new Section([]);
  readonly #encoding: EncoderOptions;

  constructor(
    readonly tag: TagBody,
    readonly options: WriterOptions,
    readonly style: LayoutStyle = {},
  ) {
    const classes = tag === any ? [] : alternativesOf(tag);
    if (!classes.every(({ fields }) => fields?.length)) {
      throw new DefinitionError(
        `Cannot write a table: it needs a class, whose fields are its columns; ${tag.name} has none`,
      );
    }
    const own = findModel(tag)?.definition.options;
    this.#encoding = { forText: true, replacer: own?.jsonEncoder, names: options.names };
    this.hasNulls = style.hasNulls ?? !!(options.nullWords ?? own?.nullWords)?.includes("");
    for (const one of classes) {
      this.#variants.set(one, this.#variant = { texts: new Map(), keptEmpty: [] });
      this.#addFields(one, this.#root, scopeOfCall(castOptionsIn(options)), this.#variant);
    }
  }

  /** A record's value for each column, in its JSON form. The next call overwrites them. */
  cellsOf(record: unknown): readonly unknown[] {
    if (this.#variants.size > 1) this.#useVariantOf(record);
    const cells = this.#cells;
    for (let index = 0; index < cells.length; index++) cells[index] = undefined;
    const encoded = startEncoding(this.#encoding).root(this.tag, record);
    if (this.#variant) this.#variant.keptEmpty.forEach((path) => checkPresent(encoded, path));
    else if (!isEncodedObject(encoded)) {
      refuseCell([], "expected an object, whose keys name the columns");
    }
    this.#fill(this.#root, encoded as Encoded);
    return cells;
  }

  /**
   * The tag of a column in each class that a record may be, or `undefined` where a class lacks it.
   */
  tagsOf(column: OutputColumn): (TagBody | undefined)[] {
    return [...this.#variants.values()].map(({ texts }) => texts.get(column)?.tag);
  }

  #useVariantOf(record: unknown): void {
    this.#variant = this.#variants.get(startWalk().tagFor(this.tag, record)) ??
      [...this.#variants].find(([one]) => one.holds(record))?.[1];
    this.#variant?.texts.forEach((text, column) => column.text = text);
  }

  #addFields(tag: TagBody, section: Section, outer: Scope, variant: Variant): void {
    const { fields, castOptions } = findModel(tag)!.definition;
    const scope = nestScope(outer, castOptions);
    for (const field of fields.filter(({ writeOnly }) => !writeOnly)) {
      const key = outputKeyOf(field, this.options.names);
      const [inner, other] = alternativesOf(field.tag);
      if (field.isOptional && (field.info.keepEmpty || scope.keepEmpty) && !this.hasNulls) {
        variant.keptEmpty.push([...section.path, key]);
      }
      // A recursive class would have endless columns, so it is one cell of JSON.
      if (
        this.style.isFlat || other || !inner.fields?.length ||
        someTag(field.tag, ({ family }) => family === "lazy")
      ) {
        const text = new CellText(field.tag, scope, this.hasNulls, this.options.names);
        variant.texts.set(section.columns.get(key) ?? this.#addColumn(section, key, text), text);
        continue;
      }
      const nested = section.sections.get(key) ?? new Section([...section.path, key]);
      section.sections.set(key, nested);
      this.#addFields(inner, nested, scope, variant);
    }
  }

  #addColumn(section: Section, key: string, text: CellText): OutputColumn {
    const path = [...section.path, key];
    const column = { index: this.columns.length, name: path.join("."), key, path, text };
    if (this.#names.has(column.name)) {
      throw new DefinitionError(
        `Cannot write a table: two fields are called ${quote(column.name)}; give one an alias`,
      );
    }
    this.#names.add(column.name);
    section.columns.set(key, column);
    this.columns.push(column);
    this.#cells.push(undefined);
    return column;
  }

  #fill(section: Section, encoded: Encoded): void {
    if (encoded instanceof Map) {
      return encoded.forEach((value, key) => this.#fillKey(section, key, value));
    }
    const { columns } = this;
    const isFlat = this.#root.sections.size === 0;
    let index = 0;
    for (const key in encoded) {
      // Most often the keys are just the columns, in order, and need not be looked up.
      if (isFlat && columns[index]?.key === key) this.#cells[index++] = encoded[key];
      else this.#fillKey(section, key, encoded[key]);
    }
  }

  #fillKey(section: Section, key: string, value: unknown): void {
    if (value === undefined) return;
    const nested = section.sections.get(key);
    if (nested && isEncodedObject(value)) this.#fill(nested, value);
    else if (!nested || value !== null) {
      this.#cells[(section.columns.get(key) ?? this.#addUndeclared(section, key)).index] = value;
    }
  }

  #addUndeclared(section: Section, key: string): OutputColumn {
    const path = [...section.path, key];
    if (this.isFixed || this.#names.has(path.join("."))) {
      refuseCell(path, "the header has no column for it");
    }
    // A class reads the keys that it keeps as they are, whatever its locale.
    const scope = this.tag === any ? scopeOfCall(castOptionsIn(this.options)) : DEFAULT_SCOPE;
    return this.#addColumn(
      section,
      key,
      new CellText(this.tag === any ? any : untyped, scope, this.hasNulls),
    );
  }
}

function isEncodedObject(value: unknown): value is Encoded {
  return isPlainObject(value) || isMap(value);
}

function checkPresent(encoded: unknown, path: readonly string[]): void {
  let value = encoded;
  for (const key of path) {
    if (!isEncodedObject(value)) return;
    value = value instanceof Map ? value.get(key) : getOwn(value, key);
  }
  if (value === undefined) {
    refuseCell(
      path,
      "it is missing, but under keepEmpty a blank cell would be read back as a value",
    );
  }
}
