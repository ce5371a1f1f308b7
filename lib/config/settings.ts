import { containsSecret, type TagBody } from "../core/tag.ts";
import type { Definition } from "../dataclass/define/definition.ts";
import { type ResolvedField, withoutOptional } from "../dataclass/define/resolved_field.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import { DefinitionError } from "../errors.ts";
import { separateWords } from "../text/cases.ts";
import { quote } from "../text/quote.ts";
import { fromText } from "./variable_text.ts";

/** A field of a config, or of a section inside it. */
export interface Setting {
  readonly field: ResolvedField;
  /** The field names that lead to it. */
  readonly path: readonly string[];
  /** Its variable, if it reads one. */
  readonly variable: string | undefined;
  /** The variable that may name a file to read it from, if it is secret. */
  readonly fileVariable: string | undefined;
  /** Whether it, or a section around it, is secret. */
  readonly isSecret: boolean;
  /** Its tag, for a value that comes from a variable. */
  readonly textTag: TagBody;
  readonly section: Section | undefined;
}

/** A config, or a dataclass nested in one, whose fields have variables of their own. */
export interface Section {
  readonly model: Model;
  readonly settings: readonly Setting[];
}

const sections = new WeakMap<Model, Section>();

export function sectionOf(model: Model): Section {
  if (!sections.has(model)) {
    const root = createSection(model, stemOf(model), [], false);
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
  stem: string | undefined,
  outerPath: readonly string[],
  isInSecret: boolean,
): Section {
  const settings = model.definition.fields.map((field): Setting => {
    const { env, init, calculated } = field.info;
    const readsNone = stem === undefined || env === false || !init || calculated;
    const variable = readsNone ? undefined : env ?? stem + upperSnakeCase(field.name);
    const path = [...outerPath, field.name];
    const isSecret = isInSecret || field.secret;
    const nested = nestedModel(field);
    return {
      field,
      path,
      variable,
      fileVariable: variable && isSecret ? `${variable}_FILE` : undefined,
      isSecret,
      textTag: fromText(field.tag),
      section: nested && createSection(nested, variable && `${variable}__`, path, isSecret),
    };
  });
  return { model, settings };
}

function nestedModel({ tag, info }: ResolvedField): Model | undefined {
  const present = withoutOptional(tag);
  const model = findModel(present.kind === "nullable" ? present.children()[0] : present);
  return info.skipTypecasting || model?.definition.options.singleton ? undefined : model;
}

function upperSnakeCase(name: string): string {
  return separateWords(name, "_").replace(/[-. ]/g, "_").toUpperCase();
}

function checkVariables(root: Section, { name }: Definition): void {
  const readers = new Map<string, string>();
  for (const setting of allSettings(root)) {
    const path = setting.path.join(".");
    for (const variable of variablesOf(setting)) {
      const mistake = readers.has(variable)
        ? `${readers.get(variable)} and ${path} both read ${variable}`
        : !/^[A-Za-z_]\w*$/.test(variable) && `${quote(variable)} is no name for a variable`;
      if (mistake) throw new DefinitionError(`Cannot define ${name}: ${mistake}; set env on it`);
      readers.set(variable, path);
    }
  }
}

/** Each section comes before the settings inside it. */
export function allSettings({ settings }: Section): Setting[] {
  return settings.flatMap((
    setting,
  ) => [setting, ...setting.section ? allSettings(setting.section) : []]);
}

export function variablesOf({ variable, fileVariable }: Setting): string[] {
  return [variable, fileVariable].filter((name) => name !== undefined);
}

/** The setting that a key of the input names, by name or by alias. */
export function findSetting({ settings }: Section, key: unknown): Setting | undefined {
  return settings.find(({ field }) => field.name === key || field.jsonKey === key);
}

/** Whether its value must not be shown, as it is secret or holds one. */
export function isMasked(setting: Setting): boolean {
  return setting.isSecret || containsSecret(setting.field.tag);
}
