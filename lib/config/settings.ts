import { containsSecret, readsKey, type TagBody } from "../core/tag.ts";
import type { Definition } from "../dataclass/define/definition.ts";
import type { ResolvedField } from "../dataclass/define/resolved_field.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import { DefinitionError } from "../errors.ts";
import { withoutOptional } from "../tags/wrappers.ts";
import { separateWords } from "../text/cases.ts";
import { quote } from "../text/quote.ts";
import { fromText } from "./variable_text.ts";

/** A field of a config, or of a section inside it. */
export interface Setting {
  readonly field: ResolvedField;
  /** The field names that lead to it. */
  readonly path: readonly string[];
  /** The variables that it reads, of which the first that is set wins. */
  readonly names: readonly string[];
  /** The first of them, which is the one that is written and asked for. */
  readonly variable: string | undefined;
  /** Whether it, or a section around it, is secret. */
  readonly isSecret: boolean;
  /** Its tag, for a value that comes from a variable. */
  readonly textTag: TagBody;
  /** Whether a blank variable is a value. */
  readonly keepsEmpty: boolean;
  readonly section: Section | undefined;
  /**
   * For a union, or a class inside a wrapper, a section for each class. Their variables may have
   * the same names.
   */
  readonly variants: readonly Section[];
}

/** A config, or a dataclass nested in one, whose fields have variables of their own. */
export interface Section {
  readonly model: Model;
  readonly settings: readonly Setting[];
}

const sections = new WeakMap<Model, Section>();

export function sectionOf(model: Model): Section {
  if (!sections.has(model)) {
    const root = createSection(model, [stemOf(model)], {
      path: [],
      isSecret: false,
      keepsEmpty: false,
    });
    checkVariables(root, model.definition);
    sections.set(model, root);
  }
  return sections.get(model)!;
}

/** What the names of a config's variables start with, such as `APP_`. */
export function stemOf({ definition }: Model): string {
  const { envvarPrefix } = definition.options as { envvarPrefix: string };
  return envvarPrefix && `${envvarPrefix}_`;
}

function createSection(
  model: Model,
  stems: readonly string[],
  outer: Pick<Setting, "path" | "isSecret" | "keepsEmpty">,
): Section {
  const allKeepEmpty = model.definition.options.keepEmpty ?? outer.keepsEmpty;
  const settings = model.definition.fields.map((field): Setting => {
    const { env, init, calculated, keepEmpty, skipTypecasting } = field.info;
    const readsNone = stems.length === 0 || env === false || !init || calculated;
    const derived = stems.map((stem) => stem + upperSnakeCase(field.name));
    const names = readsNone ? [] : [env ?? derived].flat();
    const path = [...outer.path, field.name];
    const isSecret = outer.isSecret || field.secret;
    const present = withoutOptional(field.tag);
    const tag = present.family === "nullable" ? present.children()[0] : present;
    const sectionsOf = (tags: readonly TagBody[]) =>
      tags.flatMap((tag) => findModel(tag) ?? [])
        .filter(({ isSingleton }) => !isSingleton && !skipTypecasting)
        .map((nested) =>
          createSection(nested, names.map((name) => `${name}__`), {
            path,
            isSecret,
            keepsEmpty: allKeepEmpty,
          })
        );
    const [section] = sectionsOf([tag]);
    return {
      field,
      path,
      names,
      variable: names[0],
      isSecret,
      keepsEmpty: keepEmpty || allKeepEmpty && !section,
      textTag: fromText(field.tag),
      section,
      variants: section ? [] : sectionsOf(membersOf(tag)),
    };
  });
  return { model, settings };
}

/** A lazy tag is left alone, as its class may not exist yet. */
function membersOf(tag: TagBody): TagBody[] {
  return tag.isWrapper && tag.family !== "lazy" ? tag.children().flatMap(membersOf) : [tag];
}

export function upperSnakeCase(name: string): string {
  return separateWords(name, "_").replace(/[-. ]/g, "_").toUpperCase();
}

function checkVariables(root: Section, { name }: Definition): void {
  const readers = new Map<string, string>();
  for (const setting of fixedSettings(root)) {
    const path = setting.path.join(".");
    for (const variable of variablesOf(setting)) {
      const mistake = readers.has(variable)
        ? `${readers.get(variable)} and ${path} both read ${variable}; give one another env`
        : !/^\w[\w.-]*$/.test(variable) &&
          `${
            quote(variable)
          } is no name for a variable; use letters, digits, "_", "." and "-" in envvarPrefix and in the env of ${path}`;
      if (mistake) throw new DefinitionError(`Cannot define ${name}: ${mistake}`);
      readers.set(variable, path);
    }
  }
}

/** Those that do not depend on which class a union is. Each section comes before its settings. */
export function fixedSettings({ settings }: Section): Setting[] {
  return settings.flatMap((
    setting,
  ) => [setting, ...setting.section ? fixedSettings(setting.section) : []]);
}

/** Those, and the settings of each class of a union. */
export function allSettings(section: Section): Setting[] {
  return fixedSettings(section).flatMap((
    setting,
  ) => [setting, ...setting.variants.flatMap(allSettings)]);
}

/** Every name that is read, in each spelling. */
export function declaredNames(root: Section): string[] {
  return [
    ...new Set([...allSettings(root).flatMap(variablesOf), ...upperCaseNames(root).values()]),
  ];
}

/** The variable that may name a file to read a secret from. */
export function fileVariableOf(name: string): string {
  return `${name}_FILE`;
}

export function variablesOf({ names, isSecret }: Setting): readonly string[] {
  return isSecret ? [...names, ...names.map(fileVariableOf)] : names;
}

/** Where the prefix has lower case, the other spelling of each name, unless a field claims that. */
export function upperCaseNames(root: Section): Map<string, string> {
  const stem = stemOf(root.model);
  const declared = new Set(allSettings(root).flatMap(variablesOf));
  const upperCase = [...declared].filter((name) => name.startsWith(stem))
    .map((name) => [name, stem.toUpperCase() + name.slice(stem.length)] as const);
  return new Map(upperCase.filter(([, upper]) => !declared.has(upper)));
}

/** The setting that a key of the input names. */
export function findSetting({ settings }: Section, key: unknown): Setting | undefined {
  return settings.find(({ field }) => readsKey(field, key));
}

/** Whether its value must not be shown, as it is secret or holds one. */
export function isMasked(setting: Setting): boolean {
  return setting.isSecret || containsSecret(setting.field.tag);
}
