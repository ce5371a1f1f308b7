import { parseArgs } from "node:util";
import { oneOf, type OptionRule, TEXT } from "../core/options.ts";
import { isKnownLocale } from "../notation/locale.ts";
import { quote } from "../text/quote.ts";
import { didYouMean, nearest } from "../text/suggest.ts";
import { CliError } from "./exits.ts";
import { plainPath } from "./system.ts";

/** A flag that takes no value. */
const SWITCH = undefined;

const FLAGS = {
  "model": TEXT,
  "format": TEXT,
  "key": TEXT,
  "unknown-keys": oneOf("reject", "ignore", "keep"),
  "lossless": SWITCH,
  "exact": SWITCH,
  "null": TEXT,
  "locale": ["a known locale such as de-DE", isKnownLocale],
  "fail-fast": SWITCH,
  "rejects": TEXT,
  "errors": oneOf("text", "json", "summary"),
  "input": oneOf("jsonl", "array", "concat", "csv", "tsv"),
  "delimiter": [
    "one character, or tab",
    (text) => /^(?:[^"\r\n\p{Cs}]|tab|\\t)$/u.test(text as string),
  ],
  "at": TEXT,
  "no-formula-guard": SWITCH,
  "ignore": TEXT,
  "align": SWITCH,
  "encoding": ["an encoding such as windows-1252", isKnownEncoding],
  "max-record-bytes": ["a number of bytes", (text) => /^[1-9]\d{0,14}$/.test(text as string)],
  "show-secrets": SWITCH,
  "expand": SWITCH,
  "name": ["a class name such as Order", (text) => /^[A-Z]\w*$/.test(text as string)],
  "import": TEXT,
  "help": SWITCH,
  "version": SWITCH,
} satisfies Record<string, OptionRule | undefined>;

type FlagName = keyof typeof FLAGS;
export type Flags = { [Name in FlagName]?: typeof FLAGS[Name] extends undefined ? true : string };

const CASTING = ["model", "unknown-keys", "lossless", "exact", "null", "locale"] as const;
const READING = [
  "fail-fast",
  "rejects",
  "errors",
  "input",
  "delimiter",
  "at",
  "encoding",
  "max-record-bytes",
] as const;

interface Usage {
  readonly flags: readonly FlagName[];
  readonly formats?: string[];
  readonly maxFiles?: number;
}

const COMMANDS = {
  cast: {
    flags: [...CASTING, ...READING, "format", "no-formula-guard"],
    formats: ["json", "repr", "csv", "tsv"],
  },
  diff: {
    flags: [...CASTING, ...READING, "format", "key", "ignore", "align"],
    formats: ["text", "json"],
    maxFiles: 2,
  },
  env: {
    flags: [...CASTING, ...READING, "format", "show-secrets"],
    formats: ["dotenv", "shell", "docker", "systemd", "markdown"],
  },
  check: { flags: ["model", "expand"] },
  schema: { flags: ["model"], maxFiles: 0 },
  infer: { flags: [...READING, "null", "locale", "name", "import"] },
  repl: { flags: CASTING, maxFiles: 0 },
} satisfies Record<string, Usage>;

export type CommandName = keyof typeof COMMANDS;

export interface Arguments {
  readonly command: CommandName;
  /** Empty for `infer`, which has none. */
  readonly modelFile: string;
  readonly files: readonly string[];
  readonly flags: Flags;
}

export function parseArguments(args: string[]): Arguments {
  const { flags, words } = readTokens(args);
  const isNamed = Object.hasOwn(COMMANDS, words[0]);
  const command = isNamed ? words.shift() as CommandName : "cast";
  if (flags.help || flags.version) return { command, modelFile: "", files: [], flags };

  if (!isNamed && /^[\w-]+$/.test(words[0] ?? "")) {
    const suggestion = didYouMean(words[0], Object.keys(COMMANDS)) || "; see --help";
    throw new CliError(`Unknown command ${quote(words[0])}${suggestion}`);
  }
  const modelFile = command === "infer" ? "" : words.shift();
  if (modelFile === undefined) {
    throw new CliError("Name a model file, such as models.ts; see --help");
  }
  const files = words.map(plainPath);
  checkUsage(command, flags, files);
  return { command, modelFile, files, flags };
}

function readTokens(args: string[]): { flags: Flags; words: string[] } {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, rule]) => [name, { type: rule ? "string" : "boolean" }]),
  ) as Record<string, { type: "string" | "boolean"; short?: string }>;
  options.help.short = "h";
  // Not strict, as its own errors carry no suggestion.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, string | true> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) {
      const meant = nearest(args[token.index].split("=")[0], Object.keys(FLAGS));
      const suggestion = meant ? `did you mean --${meant}?` : "see --help";
      throw new CliError(`Unknown option ${quote(token.rawName)}; ${suggestion}`);
    }
    if (token.name in flags) throw new CliError(`${token.rawName} is given twice`);
    const isNextFlag = token.inlineValue === false && token.value?.startsWith("--");
    checkValue(token.name, FLAGS[token.name as FlagName], isNextFlag ? undefined : token.value);
    flags[token.name] = token.value ?? true;
  }
  return { flags, words: positionals };
}

function checkValue(name: string, rule: OptionRule | undefined, value: string | undefined): void {
  if (!rule && value !== undefined) throw new CliError(`--${name} takes no value`);
  if (rule && !value) throw new CliError(`--${name} needs a value`);
  if (rule && !rule[1](value)) {
    throw new CliError(`--${name} must be ${rule[0]}, got ${quote(value!)}`);
  }
}

function checkUsage(command: CommandName, flags: Flags, files: readonly string[]): void {
  const usage: Usage = COMMANDS[command];
  const misplaced = Object.keys(flags).find((name) => !usage.flags.includes(name as FlagName));
  if (misplaced) throw new CliError(`${command} has no --${misplaced}; see --help`);
  if (flags.format) checkValue("format", oneOf(...usage.formats!), flags.format);
  if (flags.at && flags.input?.endsWith("sv")) {
    throw new CliError(`--at reads JSON, not --input ${flags.input}`);
  }
  if (files.length > (usage.maxFiles ?? Infinity)) {
    throw new CliError(`${command} reads ${usage.maxFiles ? "at most two files" : "no data file"}`);
  }
  if (files.indexOf("-") !== files.lastIndexOf("-")) {
    throw new CliError('"-" is given twice, but standard input can be read only once');
  }
}

/** The items of a flag such as `--null NA,NULL`. */
export function commaList(value: string | undefined): string[] | undefined {
  return value?.split(",").map((item) => item.trim());
}

export function delimiterOf({ delimiter }: Flags): string | undefined {
  return delimiter === "tab" || delimiter === "\\t" ? "\t" : delimiter;
}

function isKnownEncoding(label: unknown): boolean {
  try {
    return Boolean(new TextDecoder(label as string));
  } catch {
    return false;
  }
}
