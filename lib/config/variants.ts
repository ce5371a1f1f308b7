// Which class of a union a config's variables mean, such as `APP_STORE__KIND=s3`.

import { isByName } from "../core/objects.ts";
import { findModel } from "../dataclass/model.ts";
import { findDiscriminator, pickMember } from "../tags/discriminator.ts";
import { startCast } from "../tags/start.ts";
import type { Entry } from "./draft.ts";
import { allSettings, findSetting, type Section, type Setting } from "./settings.ts";

export interface Choice {
  readonly section: Section;
  /** Whether the value so far, such as the default, is of no other class, and so fills the other fields. */
  readonly keepsStart: boolean;
  /** Set if the variables fit no class. */
  readonly failure?: Entry;
}

/** `find` gives the winning variable of a setting. At least one is set. */
export function chooseVariant(
  { variants, field }: Setting,
  start: unknown,
  find: (setting: Setting) => Entry | undefined,
): Choice {
  const found = variants.map((variant) =>
    allSettings(variant).flatMap((setting) => find(setting) ?? [])
  );
  const given = found.flat();
  const by = findDiscriminator(variants.map(({ model }) => model.tag));
  const sectionOf = (holder: unknown) => variants.find(({ model }) => model === findModel(holder));
  const current = sectionOf(start) ??
    sectionOf(by && isByName(start) && pickMember(by, start, startCast())) ??
    sectionOf(startCast().attempt(field.tag, start).value);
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
    const section = sectionOf(pickMember(by, { [selector.field.name]: named.value }, startCast()));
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
