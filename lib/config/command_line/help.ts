// What `--help` prints.

import { alternativesOf, type TagBody } from "../../core/tag.ts";
import { describeLimits } from "../../tags/checks.ts";
import { CASES } from "../../text/cases.ts";
import { formatTable, wrap } from "../../text/columns.ts";
import { printable } from "../../text/quote.ts";
import type { Section } from "../settings.ts";
import type { Line } from "../write/lines.ts";
import { defaultLines } from "../write/template.ts";
import { type Flag, flagsOf } from "./flags.ts";

const WIDTH = 80;

/** A flag that is wider than this, with its type, would squeeze every description. */
const WIDEST_USAGE = 34;

export function programOf({ model }: Section): string {
  return CASES["kebab-case"](model.tag.name);
}

export function helpOf(root: Section): string {
  const lines = new Map(defaultLines(root).map((line) => [line.setting, line]));
  const lineOf = ({ settings }: Flag) => lines.get(settings[0])!;
  const flags = flagsOf(root);
  const positionals = flags.filter(({ isPositional }) => isPositional);
  const options = flags.filter(({ isPositional, isSecret }) => !isPositional && !isSecret);
  const secrets = flags.filter((flag) => flag.isSecret && lineOf(flag).setting.variable);

  const operandOf = (flag: Flag) => {
    const name = flag.label.slice(1, -1) +
      (flag.isList && flag === positionals.at(-1) ? "..." : "");
    return lineOf(flag).isInactive ? `[${name}]` : `<${name}>`;
  };
  const row = (
    usage: string,
    flag: Flag,
    ...facts: string[]
  ) => [`  ${usage}`, describe(flag, lineOf(flag), facts)];
  const isFree = (name: string) =>
    !flags.some(({ label, short }) => label === name || short === name);
  const sections = {
    "Arguments": positionals.map((flag) => row(operandOf(flag), flag, typeOf(flag))),
    "Options": [
      ...options.map((flag) => {
        const usage = usageOf(flag, lineOf(flag));
        return usage.length > WIDEST_USAGE && !flag.isBoolean
          ? row(usage.replace(/<.*/, "<value>"), flag, typeOf(flag))
          : row(usage, flag);
      }),
      ...isFree("--help") ? [[`  ${isFree("-h") ? "-h," : "   "} --help`, "Show this help"]] : [],
    ],
    "Secrets, which have no flag": secrets.map((flag) =>
      row(lineOf(flag).setting.variable!, flag, typeOf(flag))
    ),
  };
  const usage = ["Usage:", programOf(root), "[options]", ...positionals.map(operandOf)].join(" ");
  return [
    wrap(usage, WIDTH, "", "  "),
    ...Object.entries(sections).filter(([, rows]) => rows.length > 0)
      .map(([title, rows]) => `${title}:\n${formatTable(rows, WIDTH)}`),
  ].join("\n");
}

function usageOf(flag: Flag, { text }: Line): string {
  const { short, label, isBoolean } = flag;
  // The opposite of a boolean that is off by default is seldom wanted.
  const long = !isBoolean
    ? `${label} <${typeOf(flag)}>`
    : text === "false"
    ? label
    : label.replace("--", "--[no-]");
  return printable(`${short ? `${short},` : "   "} ${long}`);
}

/** Such as `int` or `json|csv`. For a list, the type of one item. */
function typeOf({ isList, settings }: Flag): string {
  const nameOf = (tag: TagBody) =>
    tag.members?.map(String) ?? (tag.shape ? "json" : tag.name.replace(/\(.*/s, ""));
  const tags = settings.flatMap(({ field }) => alternativesOf(field.tag))
    .flatMap((tag) => isList ? alternativesOf(tag.children()[0]) : tag);
  return printable([...new Set(tags.flatMap(nameOf))].join("|"));
}

function describe(flag: Flag, { setting, text, isInactive }: Line, first: string[]): string {
  const { field: { info }, variable } = setting;
  const isEmpty = text === "" || text === "[]" || flag.isBoolean && text === "false";
  const facts = [
    ...first,
    ...describeLimits(info),
    !isInactive && !flag.isPositional && "required",
    !isEmpty && `default: ${text}`,
    flag.isList && !flag.isPositional && !flag.isSecret && "can repeat",
    variable && !flag.isSecret && `env: ${variable}`,
  ].filter(Boolean);
  const description = info.description?.replace(/\s+/g, " ") ?? "";
  return printable(`${description} ${facts.length > 0 ? `(${facts.join(", ")})` : ""}`.trim());
}
