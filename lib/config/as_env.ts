import { secretsIn } from "../core/secrets.ts";
import { someTag } from "../core/tag.ts";
import { findModel, type Self } from "../dataclass/model.ts";
import { CastError, type Issue } from "../errors.ts";
import { isEqual, startWalk } from "../tags/start.ts";
import type { Draft } from "./draft.ts";
import { fitsShell, type Line } from "./formats.ts";
import { Layers } from "./layers.ts";
import { resolve } from "./resolve.ts";
import { isMasked, type Section, type Setting } from "./settings.ts";
import type { EnvFormat } from "./types.ts";
import { toText } from "./variable_text.ts";

interface Variable {
  readonly setting: Setting;
  readonly value: unknown;
  /** Absent when no text can stand for the value. */
  readonly text: string | undefined;
}

/** The lines that hold an instance's values. */
export function valueLines(
  root: Section,
  self: Self,
  format: EnvFormat,
  showSecrets: boolean,
): Line[] {
  const layers = new Layers(root);
  const variables = variablesOf(layers.draft, self);
  const withheld = new Set(showSecrets ? [] : variables.filter(holdsSecret));
  // A table is for people, and is never read back.
  if (format !== "markdown") proveByLoading(layers, variables, withheld, format);

  return variables.map((variable) => {
    const { setting, text = "" } = variable;
    return withheld.has(variable)
      ? { setting, text: "", isInactive: true, notes: ["secret withheld"] }
      : { setting, text, isInactive: variable.value === undefined, notes: [] };
  });
}

/** Throws unless each variable that is to be written loads back as the value that it stands for. */
function proveByLoading(
  layers: Layers,
  variables: readonly Variable[],
  withheld: ReadonlySet<Variable>,
  format: EnvFormat,
): void {
  const texts = new Map(variables.map(({ setting, text }) => [setting.variable, text]));
  layers.addVariables((variable) => ({ source: "env", variable, value: texts.get(variable) }));
  const { results } = resolve(layers);
  const issues = variables.flatMap((variable): Issue[] => {
    const { setting } = variable;
    const reason = !withheld.has(variable) && whyUnfit(variable, results.get(setting), format);
    const message = `${setting.variable} cannot hold this value: ${reason}`;
    return reason ? [{ path: setting.path, code: "loss", message }] : [];
  });
  if (issues.length === 0) return;
  throw new CastError(`write ${layers.root.model.tag.name} as variables`, issues);
}

/** The value is searched too, since a subclass or `t.any` may hold secrets that no tag declares. */
function holdsSecret({ setting, value }: Variable): boolean {
  const isAbsentSection = value === undefined || setting.section && value === null;
  return !isAbsentSection && (isMasked(setting) || secretsIn(startWalk(), value).length > 0);
}

/** Lists what has a variable, and hands the rest to `draft`, since loading back needs it too. */
function variablesOf(draft: Draft, self: Self): Variable[] {
  return draft.section.settings.flatMap((setting) => {
    const { field, section, variable } = setting;
    const value = self[field.name];
    if (!variable) {
      draft.entries.set(setting, { source: "default", value, isHandled: true });
      return [];
    }
    const isOpen = section && findModel(value) === section.model;
    if (isOpen) return variablesOf(draft.open(setting), value as Self);
    return { setting, value, text: textOf(setting, value) };
  });
}

function textOf({ field }: Setting, value: unknown): string | undefined {
  if (value === null && field.info.default === null && !field.info.keepEmpty) return "";
  return toText(field.tag, value);
}

function whyUnfit(
  { setting, value, text }: Variable,
  readBack: unknown,
  format: EnvFormat,
): string | undefined {
  const { tag } = setting.field;
  if (text === undefined) return "it has no form as text";
  if (format === "shell" && !fitsShell(text)) return "a shell takes no NUL or lone surrogate";
  const isSame = isEqual(tag, value, readBack) ||
    someTag(tag, (inner) => inner.hasIdentity) && readBack !== undefined &&
      textOf(setting, readBack) === text;
  if (isSame) return undefined;
  const isUnset = text.trim() === "" && value !== null && !setting.field.info.keepEmpty;
  return isUnset ? "a blank variable is unset; set keepEmpty" : "it would be read back as another";
}
