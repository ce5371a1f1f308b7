import { withoutOptional } from "../dataclass/define/resolved_field.ts";
import { CastError, type Issue } from "../errors.ts";
import { describeLimits } from "../tags/checks.ts";
import { escapeMarkdown, markdownTable } from "../text/markdown.ts";
import { printable } from "../text/quote.ts";
import {
  isPlain,
  isShellName,
  misreadersOf,
  quoteForDotenv,
  quoteForShell,
  quoteForSystemd,
} from "./quoting.ts";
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

interface Format {
  /** Writes a whole listing. In a table, `column` heads the values. */
  write(lines: readonly Line[], column: string): string;
  /** Why its reader could not get this variable, if it could not. */
  whyUnwritable?(name: string, text: string): string | undefined;
}

export const FORMATS: Record<EnvFormat, Format> = {
  dotenv: { write: (lines) => writeAssignments(lines, assignInDotenv) },
  shell: {
    write: (lines) =>
      writeAssignments(lines, (name, text) => [`export ${name}=${quoteForShell(text)}`]),
    whyUnwritable: (name, text) => whyNoShellName(name) ?? whyNoVariable(text),
  },
  docker: {
    write: (lines) =>
      (lines.every(({ text }) => isPlain(text)) ? "" : SOURCING_GUARD) +
      writeAssignments(lines, (name, text) => [`${name}=${text}`]),
    whyUnwritable(name, text) {
      if (/[\r\n]/.test(text)) return "docker --env-file takes no line break";
      const isLong = new TextEncoder().encode(`${name}=${text}\n`).length > DOCKER_LINE_BYTES;
      return isLong ? "docker --env-file takes no line of over 64 KiB" : whyNoVariable(text);
    },
  },
  systemd: {
    write: (lines) => writeAssignments(lines, (name, text) => [`${name}=${quoteForSystemd(text)}`]),
    whyUnwritable(name, text) {
      if (/\p{Noncharacter_Code_Point}/u.test(text)) return "systemd takes no Unicode noncharacter";
      return whyNoShellName(name) ?? whyNoVariable(text);
    },
  },
  markdown: {
    write: (lines, column) =>
      markdownTable(
        ["Variable", "Type", column, "Description"],
        lines.map((line) => [
          `\`${line.setting.variable}\``,
          ...[factsOf(line), line.text, line.setting.field.info.description ?? ""]
            .map(escapeMarkdown),
        ]),
      ),
  },
};

const DOCKER_LINE_BYTES = 65_536;

/** To Docker, a bare name passes on the variable of that name, and there is none. */
const SOURCING_GUARD =
  `# Docker takes no quotes, so a shell could run these values. The next line stops one.
return

`;

/** The text of a listing, or an error that names each field which the format cannot hold. */
export function writeLines(
  lines: readonly Line[],
  format: EnvFormat,
  column: string,
  action: string,
): string {
  const { write, whyUnwritable } = FORMATS[format];
  refuseUnwritable(lines, ({ setting, text }) => whyUnwritable?.(setting.variable!, text), action);
  return write(lines, column);
}

export function refuseUnwritable<Item extends { readonly setting: Setting }>(
  items: readonly Item[],
  whyUnwritable: (item: Item) => string | undefined,
  action: string,
): void {
  const issues = items.flatMap((item): Issue[] => {
    const { path, variable } = item.setting;
    const reason = whyUnwritable(item);
    return reason
      ? [{ path, code: "loss", message: `${variable} cannot hold this value: ${reason}` }]
      : [];
  });
  if (issues.length > 0) throw new CastError(action, issues);
}

function whyNoShellName(name: string): string | undefined {
  if (!isShellName(name)) return "this format takes no name with a dot, a dash or a leading digit";
}

function whyNoVariable(text: string): string | undefined {
  if (/[\0\p{Cs}]/u.test(text)) return "no variable of a process takes a NUL or a lone surrogate";
}

/** An assignment, and the comments that go above and below it. */
type Assigned = [assignment: string, above?: string, below?: string];

function assignInDotenv(name: string, text: string): Assigned {
  const quoted = quoteForDotenv(text);
  const misreaders = misreadersOf(name, quoted);
  return [
    `${name}=${quoted}`,
    misreaders.length > 0 ? `Misread by ${misreaders.join(", ")}` : undefined,
    // The dotenv package would read on to the next such mark that ends a line. This one does not.
    quoted.endsWith("\\'") ? "That last ' is not escaped" : undefined,
  ];
}

function writeAssignments(
  lines: readonly Line[],
  assign: (name: string, text: string) => Assigned,
): string {
  return lines.map((line) => {
    const { variable, field: { info: { description } } } = line.setting;
    const [assignment, above, below] = assign(variable!, line.text);
    return comment(description) + comment(factsOf(line)) + comment(above) +
      (line.isInactive ? comment(assignment) : `${assignment}\n`) + comment(below);
  }).join("\n");
}

function comment(text: string | undefined): string {
  return text ? text.split(/\r?\n/).map((line) => `# ${printable(line)}\n`).join("") : "";
}

/** Such as `int, min 1, max 65535, required`. */
function factsOf({ setting: { field }, notes }: Line): string {
  return [withoutOptional(field.tag).name, ...describeLimits(field.info), ...notes].join(", ");
}
