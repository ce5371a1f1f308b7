// The flags and positional arguments that a config's fields make.

import { alternativesOf } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { CASES } from "../../text/cases.ts";
import { allSettings, fixedSettings, isMasked, type Section, type Setting } from "../settings.ts";

export interface Flag {
  /** Such as `--db-host`, or `<input>` for a positional argument. */
  readonly label: string;
  readonly short: string | undefined;
  readonly isPositional: boolean;
  /** A secret's flag is known only so that it can be refused. */
  readonly isSecret: boolean;
  readonly isBoolean: boolean;
  readonly isList: boolean;
  /** The settings that the flag sets: several, if the classes of a union share a field name. */
  readonly settings: Setting[];
}

const tables = new WeakMap<Section, Flag[]>();

export function flagsOf(root: Section): Flag[] {
  if (!tables.has(root)) tables.set(root, createFlags(root));
  return tables.get(root)!;
}

/** The flag or positional argument of `setting`, if it has one. */
export function labelOf(root: Section, setting: Setting): string | undefined {
  return flagsOf(root).find(({ settings, isSecret }) => !isSecret && settings.includes(setting))
    ?.label;
}

/**
 * Refuses a mistake at once if the class is meant for a command line. Other configs need no flags.
 */
export function checkFlags(root: Section): void {
  if (allSettings(root).some(({ field: { info } }) => info.positional || info.short)) flagsOf(root);
}

function createFlags(root: Section): Flag[] {
  const flags = new Map<string, Flag>();
  const fixed = fixedSettings(root);
  for (const setting of inputsIn(root)) {
    const flag = flagOf(setting);
    const same = flags.get(flag.label);
    const rival = same?.settings.find((other) => other.path.join() !== setting.path.join()) ??
      [...flags.values()].find(({ label, short }) =>
        short && short === flag.short && label !== flag.label
      )?.settings[0];
    const place = setting.path.join(".");
    const mistake = rival
      ? `${rival.path.join(".")} and ${place} both have the flag ${same?.label ?? flag.short}`
      : flag.isSecret && (flag.isPositional || flag.short)
      ? `${place} is secret, and other users can see arguments; drop its positional or short`
      : flag.isPositional && (flag.short || !fixed.includes(setting)) &&
        `${place} is positional, so it can have no short, and cannot be in a union`;
    if (mistake) throw new DefinitionError(`Cannot define ${root.model.tag.name}: ${mistake}`);
    flags.set(
      flag.label,
      same
        ? {
          ...same,
          isSecret: same.isSecret || flag.isSecret,
          settings: [...same.settings, setting],
        }
        : flag,
    );
  }
  return [...flags.values()];
}

/** The settings that take one value. A union of nothing but classes is set by their fields. */
function inputsIn({ settings }: Section): Setting[] {
  return settings.flatMap((setting) => {
    const { section, variants, field: { info, tag } } = setting;
    if (!info.init || info.calculated) return [];
    const isWhole = !section &&
      (variants.length === 0 || alternativesOf(tag).some(({ fields }) => !fields));
    return [...isWhole ? [setting] : [], ...(section ? [section] : variants).flatMap(inputsIn)];
  });
}

function flagOf(setting: Setting): Flag {
  const { tag, info: { positional = false, short } } = setting.field;
  const name = setting.path.map(CASES["kebab-case"]).join("-");
  const tags = alternativesOf(tag);
  return {
    label: positional ? `<${name}>` : `--${name}`,
    short: short && `-${short}`,
    isPositional: positional,
    isSecret: isMasked(setting),
    isBoolean: !positional && tags.every(({ valueType }) => valueType === "boolean"),
    isList: tags.length === 1 && tags[0].shape === "sequence" && tags[0].family !== "tuple",
    settings: [setting],
  };
}
