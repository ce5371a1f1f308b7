// Output that its model would not read back as it was meant.

import { type TagBody, tagsWithin } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import type { Definition } from "../../dataclass/define/definition.ts";
import { findModel } from "../../dataclass/model.ts";
import { numeralsOf } from "../../notation/locale.ts";
import { FORMATS } from "../../records/formats.ts";
import { printable } from "../../text/quote.ts";
import { formatWords } from "../invocation.ts";
import { isOtherVersion, type Target } from "../model_file.ts";
import { writeOptionsOf } from "../options.ts";
import type { Flags } from "../usage/flags.ts";

export function outputNotices({ tag, options }: Target, flags: Flags): string[] {
  if (isOtherVersion(tag) || flags.format === "repr") return [];
  const classes = [...tagsWithin(tag)].flatMap((inner) => findModel(inner)?.definition ?? []);
  const isText = FORMATS[writeOptionsOf(flags).format!].isTable;
  return isText
    ? overrideNotices(classes, flags)
    : decimalNotices(classes, options.locale && !flags.locale ? options : {});
}

/** `--locale` and `--null` are often meant for the output alone, but they change the input too. */
function overrideNotices(classes: readonly Definition[], flags: Flags): string[] {
  return ([["locale", "locale"], ["null", "nullWords"]] as const).flatMap(([flag, option]) => {
    const isOther = (own: unknown) => own !== undefined && `${own}` !== `${flags[flag]}`;
    const own = classes.map(({ options }) => options[option]).find(isOther);
    if (!(flag in flags) || `out-${flag}` in flags || !own) return [];
    const forOutput = formatWords([`--out-${flag}`, `${flags[flag]}`]);
    return `--${flag} overrides the model's ${option} ${
      JSON.stringify(own)
    } for the input too; to change only the output, use ${forOutput}`;
  });
}

/** JSON has a decimal as the string `"1.250"`, which a German model reads as 1250. */
function decimalNotices(classes: readonly Definition[], outer: CastOptions): string[] {
  const localeOf = new Map<Definition, string | undefined>();
  return classes.flatMap((definition) => {
    const locale = definition.options.locale ?? localeOf.get(definition) ?? outer.locale;
    const inside = definition.fields.map((field) => ({ field, tags: ownTagsOf(field.tag) }));
    for (const { tags } of inside) {
      for (const tag of tags) if (tag.fields) localeOf.set(findModel(tag)!.definition, locale);
    }
    if (!locale || locale === "none" || numeralsOf(locale).point === ".".charCodeAt(0)) return [];
    return inside.filter(({ tags }) =>
      tags.some(({ valueType, isBare }) => valueType === "decimal" && !isBare)
    )
      .map(({ field }) => `${definition.name}.${printable(field.name)}`);
  }).slice(0, 1).map((field) =>
    `${field} is written as a string such as "1.250", which the model's locale would misread; to read this JSON back, use t.bare(t.decimal), or --locale none`
  );
}

/** `tag` and those inside it, down to but not into a class or `t.bare`. */
function ownTagsOf(tag: TagBody): TagBody[] {
  const tags = new Set([tag]);
  for (const next of tags) {
    if (!next.fields && !next.isBare) next.children().forEach((child) => tags.add(child));
  }
  return [...tags];
}
