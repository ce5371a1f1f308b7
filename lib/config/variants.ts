// Which class of a union a config's variables mean, such as `APP_STORE__KIND=s3`.

import { isByName } from "../core/objects.ts";
import { findModel } from "../dataclass/model.ts";
import { findDiscriminator, pickMember } from "../tags/discriminator.ts";
import { startCast } from "../tags/start.ts";
import type { Entry } from "./entry.ts";
import { allSettings, findSetting, type Section, type Setting } from "./settings.ts";

export interface Choice {
  readonly section: Section;
  /**
   * Whether the value so far, such as the default, is of no other class, and so fills the other
   * fields.
   */
  readonly keepsStart: boolean;
  /** Set if the variables fit no class. */
  readonly failure?: Entry;
}

function sectionIn(variants: readonly Section[], holder: unknown): Section | undefined {
  return variants.find(({ model }) => model === findModel(holder));
}

/** The class of a union that `value` belongs to, if that can be told. */
export function variantOf({ variants, field }: Setting, value: unknown): Section | undefined {
  if (variants.length === 0) return undefined;
  const by = findDiscriminator(variants.map(({ model }) => model.tag));
  return sectionIn(variants, value) ??
    sectionIn(variants, by && isByName(value) && pickMember(by, value, startCast())) ??
    sectionIn(variants, startCast().attempt(field.tag, value).value);
}

/** `find` gives the winning variable or flag of a setting. At least one is set. */
export function chooseVariant(
  { variants, field }: Setting,
  current: Section | undefined,
  find: (setting: Setting) => Entry | undefined,
): Choice {
  const found = variants.map((variant) =>
    allSettings(variant).flatMap((setting) => find(setting) ?? [])
  );
  const given = found.flat();
  const by = findDiscriminator(variants.map(({ model }) => model.tag));
  const choice = (section: Section, failure?: Entry) => ({
    section,
    keepsStart: !current || section === current,
    failure,
  });
  const fail = (entry: Entry, message: string) =>
    choice(variants[0], { ...entry, error: { code: "type", message } });

  const selector = by && findSetting(variants[0], by.fields[0].name)!;
  const named = selector && find(selector);
  if (named) {
    const section = sectionIn(
      variants,
      pickMember(by, { [selector.field.name]: named.value }, startCast()),
    );
    return section ? choice(section) : fail(named, `expected ${by.choices.name}`);
  }
  const strayIn = (section: Section) =>
    given.find(({ variable }) =>
      !found[variants.indexOf(section)].some((own) => own.variable === variable)
    );
  if (current && !strayIn(current)) return choice(current);
  const fitting = variants.filter((section) => !strayIn(section));
  // Only the field that tells the classes apart may change the class.
  if (fitting.length === 1 && !selector) return choice(fitting[0]);
  if (!current && selector) {
    return fail(given[0], `set ${selector.variable} too, as ${by.choices.name}`);
  }
  const stray = strayIn(current ?? variants[0]) ?? given[0];
  return fail(
    stray,
    selector
      ? `${current!.model.tag.name} has no such field; set ${selector.variable} too`
      : `it does not tell which class of ${field.tag.name} is meant; give the whole as JSON`,
  );
}
