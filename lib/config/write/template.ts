import { previewDefault } from "../../dataclass/define/defaults.ts";
import { Draft } from "../draft.ts";
import type { Entry } from "../entry.ts";
import {
  fileVariableOf,
  fixedSettings,
  isMasked,
  type Section,
  type Setting,
} from "../settings.ts";
import { toText } from "../variable_text.ts";
import type { Line } from "./lines.ts";

/** The lines of a blank template: what is required stands ready to fill in. */
export function templateLines(root: Section): Line[] {
  const fixed = fixedSettings(root);
  return defaultLines(root).filter(({ setting }) => setting.variable && fixed.includes(setting));
}

/** A line for every setting, also for those with no variable and those inside a union. */
export function defaultLines(root: Section): Line[] {
  return linesOf(new Draft(root), false);
}

function linesOf(draft: Draft, isOptional: boolean): Line[] {
  return draft.section.settings.flatMap((setting) => {
    // The default of a section around it wins over a field's own.
    const inherited = draft.entries.get(setting);
    const { field } = setting;
    if (!setting.section) {
      const own = previewDefault(field, draft.section.model.definition) ?? field.info.default;
      return [
        lineOf(setting, inherited ? (inherited as Entry).value : own, isOptional),
        ...setting.variants.flatMap((variant) => linesOf(new Draft(variant), true)),
      ];
    }
    const start = inherited ? (inherited as Entry).value : field.freshDefault?.();
    return linesOf(draft.open(setting), isOptional || start === null || field.isOptional && !start);
  });
}

function lineOf(setting: Setting, value: unknown, isOptional: boolean): Line {
  const { field, names: [name, ...others], isSecret, path } = setting;
  const isRequired = field.isRequired && value === undefined;
  const isBlank = isMasked(setting) || value === undefined || value === null;
  const text = isBlank ? "" : toText(field.tag, value) ?? "";
  const need = isOptional ? `required with the rest of ${path.slice(0, -1).join(".")}` : "required";
  const notes = [
    isRequired ? need : text === "" ? "optional" : "",
    isSecret
      ? `secret (or set ${fileVariableOf(name)} to a path)`
      : isMasked(setting)
      ? "secret"
      : "",
    setting.variants.length > 0 ? `or set its fields as ${name}__NAME` : "",
    others.length > 0 ? `also read from ${others.join(" or ")}` : "",
  ];
  return {
    setting,
    text,
    isSecret: isMasked(setting),
    isInactive: isOptional || !isRequired,
    notes: notes.filter(Boolean),
  };
}
