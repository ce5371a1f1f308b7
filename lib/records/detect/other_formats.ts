// Formats that are neither JSON nor a table. Read as a table, they would give nonsense.

import { extensionOf } from "../formats.ts";
import { DELIMITERS } from "../table/cell_types.ts";

interface OtherFormat {
  readonly extensions: RegExp;
  /** Tests the first few lines. */
  readonly look: RegExp;
  readonly problem: string;
  /** Whether the pattern can never match a table. */
  readonly isCertain?: boolean;
}

const OTHER_FORMATS: readonly OtherFormat[] = [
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
    isCertain: true,
    look: /^(?:#.*\n)*(?:export )?[A-Z_][A-Z\d_]*=/,
    problem:
      "this is a .env file, not records; load it as a config, or diff it with the input set to env",
  },
];

/** The format that the `name` of an input, or else its first `lines`, show it to be in. */
export function findOtherFormat(
  name: string | undefined,
  lines: readonly string[],
): OtherFormat | undefined {
  // A header such as `import date,qty` looks like source code, but is not.
  return OTHER_FORMATS.find(({ extensions, look }) =>
    extensions.test(extensionOf(name)) ||
    look.test(textOf(lines)) && (!hasEvenRows(lines) || look.test(textOf(lines.slice(1))))
  );
}

function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line.slice(0, 500).trimEnd()}\n`).join("");
}

/**
 * Whether one delimiter splits several lines into the same number of cells. Code has a space after
 * a comma.
 */
function hasEvenRows(lines: readonly string[]): boolean {
  return lines.length > 1 && DELIMITERS.some((delimiter) => {
    const [width, ...others] = lines.map((line) =>
      line.replace(/"[^"]*"|, /g, "").split(delimiter).length
    );
    return width > 1 && others.every((other) => other === width);
  });
}
