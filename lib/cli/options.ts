// The library's options, as the flags set them.

import { withoutUndefined } from "../core/objects.ts";
import { fieldsOf, readsKey, type TagBody, tagsWithin } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import { findModel } from "../dataclass/model.ts";
import type { DiffOptions } from "../records/diff/mod.ts";
import { FORMATS, type OutputFormat } from "../records/formats.ts";
import type { InputOptions, WriteOptions } from "../records/types.ts";
import type { Flags } from "./arguments.ts";
import { formatWords } from "./invocation.ts";

export function castOptionsOf(flags: Flags): CastOptions {
  const { lossless, exact, strict, locale } = flags;
  return withoutUndefined({
    unknownKeys: flags["unknown-keys"],
    lossless,
    exact,
    strict,
    locale,
    nullWords: flags.null,
  });
}

export function inputOptionsOf(flags: Flags): InputOptions {
  const { input, sheet, at, encoding, delimiter, comment, quoting, ragged } = flags;
  return withoutUndefined({
    input: input === "env" ? undefined : input,
    sheet,
    at,
    encoding,
    maxRecordBytes: flags["max-record-bytes"],
    delimiter,
    header: flags["no-header"] ? false : flags.header,
    skipRows: flags["skip-rows"],
    skipFooter: flags["skip-footer"],
    comment,
    quoting,
    ragged,
  });
}

/** A flag for the input sets the output too, unless its `--out-` twin is given. */
export function writeOptionsOf(flags: Flags): WriteOptions {
  const { names, table, bom } = flags;
  const format = (flags.format === "json" ? "jsonl" : flags.format ?? "jsonl") as OutputFormat;
  return withoutUndefined({
    format,
    names,
    table,
    locale: flags["out-locale"],
    nullWords: flags["out-null"],
    delimiter: flags["out-delimiter"] ?? FORMATS[format].delimiter ?? flags.delimiter,
    quoting: flags["out-quoting"] ?? flags.quoting,
    bom,
    formulaGuard: !flags["no-formula-guard"],
  });
}

const PATHS = /(?:\["(?:[^"\\]|\\.)*"\]|\['[^']*'\]|[^,])+/g;

/** The paths in a flag such as `--key id,items.sku`. */
export function pathsIn(text: string, tag?: TagBody): string[] {
  // A comma may be inside brackets, or in the name of the one field that is meant.
  if (tag && fieldsOf(tag).some((field) => readsKey(field, text))) return [text];
  return text.match(PATHS)?.map((path) => path.trim()) ?? [text];
}

export function diffOptionsOf({ key, ignore, tolerance }: Flags, tag?: TagBody): DiffOptions {
  return {
    key: key ? pathsIn(key, tag) : undefined,
    ignore: ignore ? pathsIn(ignore, tag) : undefined,
    tolerance,
  };
}

/** `--locale` and `--null` are often meant for the output alone, but they change the input too. */
export function overrideNotices(tag: TagBody, flags: Flags): string[] {
  const classes = [...tagsWithin(tag)].flatMap((inner) => findModel(inner)?.definition ?? []);
  return ([["locale", "locale"], ["null", "nullWords"]] as const).flatMap(([flag, option]) => {
    if (!(flag in flags) || `out-${flag}` in flags) return [];
    const own = classes.map(({ options }) => options[option]).find((own) =>
      own && `${own}` !== `${flags[flag]}`
    );
    if (!own) return [];
    const twin = formatWords([`--out-${flag}`, `${flags[flag]}`]);
    return `--${flag} overrides the model's ${option} ${
      JSON.stringify(own)
    } for the input too; to change only the output, use ${twin}`;
  });
}
