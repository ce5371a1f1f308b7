import { deno, formatCommand, isInstalled } from "../invocation.ts";
import { formatTable } from "../../text/columns.ts";
import { type CommandName, COMMANDS, type Usage } from "./commands.ts";
import {
  BAD_RECORDS,
  CASTING,
  type Flag,
  type FlagName,
  FLAGS,
  INPUT,
  SHORT_NAMES,
  TABLES,
  WRITING,
} from "./flags.ts";

const GROUPS: Record<string, readonly FlagName[]> = {
  "Output": WRITING,
  "Casting": CASTING,
  "Input": INPUT,
  "Tables": TABLES,
  "Bad records": BAD_RECORDS,
};
const EXITS = "Exit codes: 0 done, 1 bad records, 2 wrong usage, model or file.";
const WIDTH = 80;

export function generalHelp(): string {
  const usages = Object.entries(COMMANDS);
  const note = !deno
    ? "Where Node runs no TypeScript, write the model as models.mjs.\n"
    : isInstalled()
    ? ""
    : "A models.ts beside cli.ts needs no permission. Any other file needs -R.\n";
  return `Cast loose JSON, CSV or Excel data to typed records, and see what does not fit.
With no model file, one is inferred.

Usage: ${formatCommand([])} [command] [models.ts] [files…] [options]

Commands
${formatTable(usages.map(([name, { summary }]) => [`  ${name}`, summary]))}
Examples
${usages.slice(0, 7).map(([, { examples }]) => formatExample(examples[0])).join("")}
For a command's options: ${formatCommand(["cast", "--help"])}
${note}${EXITS}
`;
}

export function commandHelp(name: CommandName): string {
  const usage: Usage = COMMANDS[name];
  const grouped = Object.values(GROUPS).flat();
  const own = usage.flags.filter((flag) => !grouped.includes(flag));
  const sections = Object.entries({ Options: own, ...GROUPS }).flatMap(([title, group]) => {
    const rows = group.filter((flag) => usage.flags.includes(flag)).map((flag) =>
      rowOf(flag, usage)
    );
    return rows.length > 0 ? `${title}\n${formatTable(rows, WIDTH)}\n` : [];
  });
  return `${usage.summary}.

Usage: ${formatCommand([name])} ${usage.operands} [options]

Examples
${usage.examples.map(formatExample).join("")}
${sections.join("")}${usage.exits ?? EXITS}
`;
}

function rowOf(name: FlagName, { formats }: Usage): string[] {
  const { placeholder = "", help }: Flag = FLAGS[name];
  const short = SHORT_NAMES[name] ? `-${SHORT_NAMES[name]}, ` : "";
  return [
    `  ${short}--${name} ${placeholder}`.padEnd(22),
    name === "format" ? formats!.join(", ") : help,
  ];
}

function formatExample(example: string): string {
  const [, grant, words] = /^(?:(-\w+) )?(.*)/.exec(example)!;
  return `  ${formatCommand([], grant ? [grant] : [])} ${words}\n`;
}
