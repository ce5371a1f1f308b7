// Formats that are neither JSON nor a table. Read as a table, they would give nonsense.

import { ReadError } from "../events.ts";

interface Format {
  readonly extensions: RegExp;
  /** Tests the first few lines. */
  readonly look: RegExp;
  readonly problem: string;
}

const FORMATS: readonly Format[] = [
  {
    extensions: /^ya?ml$/,
    look:
      /^(?:---|%YAML.*)\n[\w"-][^,;\t\n]*:|^(?:(?:#.*|(?:- )?[\w.-]+: .*)\n)*(?:[\w.-]+:\n(?: +\S|- )|- [\w.-]+: .*\n +\w)|^(?:[a-z_][\w.-]*: [^;\t\n]*\n){2,}$/,
    problem: "this is YAML; convert it to JSON, as with yq",
  },
  {
    extensions: /^(?:xml|x?html?|svg)$/,
    look: /^\s*<(?:\?xml|!doctype|html|[a-z][\w:.-]*(?: [^<>]*)?>\s*<)/i,
    problem: "this is XML or HTML; convert it to JSON, as with xq",
  },
  {
    extensions: /^(?:py|[cm]?[jt]sx?|rb|go|rs|java|cpp|php|sh|sql)$/,
    look:
      /^(?:#!\/|(?:(?:#|\/\/).*\n)*(?:"""\w|import [\w.{*"']|from [\w.]+ import |def \w+\(|(?:export )?(?:const \w+ =|function \w+\()))/,
    problem: "this is source code; have it print its data as JSON",
  },
  {
    extensions: /^env$/,
    look: /^(?:#.*\n)*(?:export )?[A-Z_][A-Z\d_]*=/,
    problem:
      "this is a .env file, not records; load it as a config, or diff it with the input set to env",
  },
];

/** Throws if the name of an input, or else its first `lines`, shows it to be in such a format. */
export function refuseOtherFormat(extension: string, lines: readonly string[]): void {
  const start = lines.map((line) => `${line.slice(0, 500).trimEnd()}\n`).join("");
  const format = FORMATS.find(({ extensions, look }) =>
    extensions.test(extension) || look.test(start)
  );
  if (!format) return;
  throw new ReadError({ problem: format.problem });
}
