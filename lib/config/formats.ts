import { withoutOptional } from "../dataclass/define/resolved_field.ts";
import { limitsOf, showLimit } from "../tags/checks.ts";
import { printable } from "../text/quote.ts";
import { isPlain, quoteForDotenv, SHELL_QUOTE } from "./dotenv.ts";
import type { Setting } from "./settings.ts";
import type { EnvFormat } from "./types.ts";

/** One variable, as it is to be written. */
export interface Line {
  readonly setting: Setting;
  readonly text: string;
  /** Whether it is commented out. */
  readonly isInactive: boolean;
  /** Such as `required`, to follow its type and limits. */
  readonly notes: readonly string[];
}

/** Writes a whole listing. In a table, `column` heads the values. */
type Format = (lines: readonly Line[], column: string) => string;

export const FORMATS: Record<EnvFormat, Format> = {
  dotenv: (lines) => writeAssignments(lines, (name, text) => `${name}=${quoteForDotenv(text)}`),
  shell: (lines) =>
    writeAssignments(lines, (name, text) => `export ${name}=${quoteForShell(text)}`),
  markdown: writeTable,
};

/** No variable of a process can hold these. */
export function fitsShell(text: string): boolean {
  return !/[\0\p{Cs}]/u.test(text);
}

export function quoteForShell(text: string): string {
  return isPlain(text) ? text : `'${text.replaceAll("'", SHELL_QUOTE)}'`;
}

function writeAssignments(
  lines: readonly Line[],
  assign: (name: string, text: string) => string,
): string {
  return lines.map((line) => {
    const { variable, field: { info: { description } } } = line.setting;
    const assignment = assign(variable!, line.text);
    return (description ? comment(description) : "") + comment(factsOf(line)) +
      (line.isInactive ? comment(assignment) : `${assignment}\n`);
  }).join("\n");
}

function comment(text: string): string {
  return text.split(/\r?\n/).map((line) => `# ${printable(line)}\n`).join("");
}

function writeTable(lines: readonly Line[], column: string): string {
  const rows = lines.map((line) => [
    `\`${line.setting.variable}\``,
    ...[factsOf(line), line.text, line.setting.field.info.description ?? ""].map(escapeMarkdown),
  ]);
  return [["Variable", "Type", column, "Description"], Array(4).fill("---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function escapeMarkdown(text: string): string {
  return text.split(/\r?\n/)
    .map((line) => printable(line).replace(/[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&"))
    .join("<br>");
}

/** Such as `int, min 1, max 65535, required`. */
function factsOf({ setting: { field }, notes }: Line): string {
  const limits = limitsOf(field.info).map(([rule, limit]) =>
    `${rule} ${rule === "pattern" ? field.info.pattern : showLimit(limit)}`
  );
  return [withoutOptional(field.tag).name, ...limits, ...notes].join(", ");
}
