import { fieldAsMarked } from "../../core/marked_secrets.ts";
import { isPlainObject } from "../../core/objects.ts";
import { secretsIn } from "../../core/secrets.ts";
import { someTag } from "../../core/tag.ts";
import { findModel, type Self } from "../../dataclass/model.ts";
import { isEqual, startWalk } from "../../tags/start.ts";
import type { Draft } from "../draft.ts";
import { Layers } from "../layers.ts";
import { resolve } from "../resolve.ts";
import { isMasked, type Section, type Setting } from "../settings.ts";
import type { EnvFormat } from "../types.ts";
import { toText } from "../variable_text.ts";
import { refuseUnwritable, writeLines } from "./formats.ts";
import type { Line } from "./lines.ts";

interface Variable {
  readonly setting: Setting;
  readonly value: unknown;
  /** Absent when no text can stand for the value. */
  readonly text: string | undefined;
  /** Whether its instance marks it as made from a secret. */
  readonly isMarked: boolean;
}

/** Writes an instance's values as variables. */
export function writeValues(
  root: Section,
  self: Self,
  format: EnvFormat,
  showSecrets: boolean,
): string {
  const action = `write ${root.model.tag.name} as variables`;
  const layers = new Layers(root);
  const variables = listVariables(layers.draft, self);
  const withheld = new Set(showSecrets ? [] : variables.filter(holdsSecret));
  // A table is for people, and is never read back.
  if (format !== "markdown") proveByLoading(layers, variables, withheld, action);
  const lines = variables.map((variable): Line => {
    const { setting, text = "" } = variable;
    const isSecret = holdsSecret(variable) || isMasked(setting);
    return withheld.has(variable)
      ? { setting, text: "", isSecret, isInactive: true, notes: ["secret withheld"] }
      : { setting, text, isSecret, isInactive: variable.value === undefined, notes: [] };
  });
  return writeLines(lines, format, { name: root.model.tag.name, column: "Value" }, action);
}

/** Throws unless each variable that is to be written loads back as the value that it stands for. */
function proveByLoading(
  layers: Layers,
  variables: readonly Variable[],
  withheld: ReadonlySet<Variable>,
  action: string,
): void {
  const texts = new Map(variables.map(({ setting, text }) => [setting.variable, text]));
  layers.addVariables((variable) => ({ source: "env", variable, value: texts.get(variable) }));
  const { results } = resolve(layers);
  const written = variables.filter((variable) => !withheld.has(variable));
  refuseUnwritable(
    written,
    (variable) => whyChanged(variable, results.get(variable.setting)),
    action,
  );
}

/** The value is searched too, since a subclass or `t.any` may hold secrets that no tag declares. */
function holdsSecret({ setting, value, isMarked }: Variable): boolean {
  const isAbsentSection = value === undefined || setting.section && value === null;
  return !isAbsentSection &&
    (isMarked || isMasked(setting) || secretsIn(startWalk(), value).length > 0);
}

/** Lists what has a variable, and hands the rest to `draft`, since loading back needs it too. */
function listVariables(draft: Draft, self: Self): Variable[] {
  return draft.section.settings.flatMap((setting) => {
    const { field, section, variable } = setting;
    const value = self[field.name];
    if (!variable) {
      draft.entries.set(setting, { source: "default", value, isHandled: true });
      return [];
    }
    const isOpen = section &&
      (findModel(value) === section.model || section.model.isPlain && isPlainObject(value));
    if (isOpen) return listVariables(draft.open(setting), value as Self);
    return {
      setting,
      value,
      text: textOf(setting, value),
      isMarked: fieldAsMarked(field, self).secret,
    };
  });
}

function textOf({ field, keepsEmpty }: Setting, value: unknown): string | undefined {
  if (value === null && field.info.default === null && !keepsEmpty) return "";
  return toText(field.tag, value);
}

function whyChanged(
  { setting, value, text }: Variable,
  readBack: unknown,
): string | undefined {
  const { tag } = setting.field;
  if (text === undefined) return "it has no form as text";
  const isSame = isEqual(tag, value, readBack) ||
    someTag(tag, (inner) => inner.hasIdentity) && readBack !== undefined &&
      textOf(setting, readBack) === text;
  if (isSame) return undefined;
  const isUnset = text.trim() === "" && value !== null && !setting.keepsEmpty;
  return isUnset ? "a blank variable is unset; set keepEmpty" : "it would be read back as another";
}
