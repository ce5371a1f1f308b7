// The library's options, as the flags set them.

import { withoutUndefined } from "../core/objects.ts";
import { fieldsOf, type TagBody } from "../core/tag.ts";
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

export function writeOptionsOf(flags: Flags): WriteOptions {
  const { quoting, bom } = flags;
  const format = (flags.format === "json" ? "jsonl" : flags.format ?? "jsonl") as OutputFormat;
  return {
    format,
    delimiter: flags["out-delimiter"] ?? FORMATS[format].delimiter ?? flags.delimiter,
    quoting,
    bom,
    formulaGuard: !flags["no-formula-guard"],
  };
}

const PATHS = /(?:\["(?:[^"\\]|\\.)*"\]|\['[^']*'\]|[^,])+/g;

export function diffOptionsOf({ key, ignore, tolerance }: Flags, tag?: TagBody): DiffOptions {
  const fields = tag ? fieldsOf(tag) : [];
  const pathsIn = (text: string) =>
    // A comma may be inside brackets, or in the name of the one field that is meant.
    fields.some(({ name, jsonKey }) => text === name || text === jsonKey)
      ? [text]
      : text.match(PATHS)?.map((path) => path.trim()) ?? [text];
  return {
    key: key ? pathsIn(key) : undefined,
    ignore: ignore ? pathsIn(ignore) : undefined,
    tolerance,
  };
}
