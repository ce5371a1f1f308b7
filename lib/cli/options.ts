// The library's options, as the flags set them.

import { withoutUndefined } from "../core/objects.ts";
import { fieldsOf, readsKey, type TagBody } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import type { DiffOptions } from "../records/diff/mod.ts";
import { FORMATS, type OutputFormat } from "../records/formats.ts";
import type { InputOptions, WriteOptions } from "../records/types.ts";
import type { Flags } from "./arguments.ts";

export function castOptionsOf(flags: Flags): CastOptions {
  const { lossless, exact, locale } = flags;
  return withoutUndefined({
    unknownKeys: flags["unknown-keys"],
    lossless,
    exact,
    locale,
    nullWords: flags.null,
  });
}

export function inputOptionsOf(flags: Flags): InputOptions {
  const { input, at, encoding, delimiter, comment, quoting, ragged } = flags;
  return withoutUndefined({
    input: input === "env" ? undefined : input,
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
  const { names, bom } = flags;
  const format = (flags.format === "json" ? "jsonl" : flags.format ?? "jsonl") as OutputFormat;
  return withoutUndefined({
    format,
    names,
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
