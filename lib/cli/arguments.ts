import { parseArgs } from "node:util";
import { CAST_OPTIONS, oneOf, type OptionRule, TEXT } from "../core/options.ts";
import { DELIMITER, INPUT_OPTIONS, namesTable, TOLERANCE } from "../records/options.ts";
import { quote } from "../text/quote.ts";
import { didYouMean, nearest } from "../text/suggest.ts";
import { CliError } from "./exits.ts";
import { plainPath } from "./system.ts";

/** A flag that takes no value. */
const SWITCH = undefined;

/** A flag that takes a value, which `parse` makes an option's value for `rule` to check. */
interface Valued<Value> {
  readonly rule: OptionRule;
  parse(text: string): Value;
}

const text = <Text extends string = string>(rule = TEXT): Valued<Text> => ({
  rule,
  parse: (text) => text as Text,
});
const choice = <Text extends string>(...choices: Text[]) => text<Text>(oneOf(...choices));
const integer = (rule: OptionRule): Valued<number> => ({
  rule,
  parse: (text) => /^\d+$/.test(text) ? +text : NaN,
});
const delimiter: Valued<string> = {
  rule: ["one character, or tab", DELIMITER[1]],
  parse: (text) => text === "tab" || text === "\\t" ? "\t" : text,
};

const FLAGS = {
  "model": text(),
  "format": text(),
  "key": text(),
  "unknown-keys": choice("reject", "ignore", "keep"),
  "lossless": SWITCH,
  "exact": SWITCH,
  "null": { rule: CAST_OPTIONS.nullWords, parse: commaList },
  "locale": text(["a known locale such as de-DE", CAST_OPTIONS.locale[1]]),
  "fail-fast": SWITCH,
  "rejects": text(),
  "errors": choice("text", "json", "summary"),
  "input": choice("jsonl", "array", "concat", "csv", "tsv"),
  "at": text(),
  "encoding": text(INPUT_OPTIONS.encoding),
  "max-record-bytes": integer(INPUT_OPTIONS.maxRecordBytes),
  "delimiter": delimiter,
  "header": integer(INPUT_OPTIONS.header),
  "no-header": SWITCH,
  "skip-rows": integer(INPUT_OPTIONS.skipRows),
  "skip-footer": integer(INPUT_OPTIONS.skipFooter),
  "comment": text(INPUT_OPTIONS.comment),
  "quoting": choice("double", "none", "backslash"),
  "ragged": SWITCH,
  "out-delimiter": delimiter,
  "bom": SWITCH,
  "no-formula-guard": SWITCH,
  "ignore": text(),
  "tolerance": text(TOLERANCE),
  "align": SWITCH,
  "show-secrets": SWITCH,
  "expand": SWITCH,
  "name": text(["a class name such as Order", (text) => /^[A-Z]\w*$/.test(text as string)]),
  "import": text(),
  "help": SWITCH,
  "version": SWITCH,
} satisfies Record<string, Valued<unknown> | undefined>;

type FlagName = keyof typeof FLAGS;
export type Flags = {
  [Name in FlagName]?: typeof FLAGS[Name] extends Valued<infer Value> ? Value : true;
};

const CASTING = ["model", "unknown-keys", "lossless", "exact", "null", "locale"] as const;
const TABLE = ["header", "no-header", "skip-rows", "skip-footer", "comment", "ragged"] as const;
const READING = [
  ...["fail-fast", "rejects", "errors", "input", "at", "encoding", "max-record-bytes"] as const,
  ...["delimiter", "quoting", ...TABLE] as const,
];

interface Usage {
  readonly flags: readonly FlagName[];
  readonly formats?: string[];
  readonly maxFiles?: number;
}

const COMMANDS = {
  cast: {
    flags: [...CASTING, ...READING, "format", "out-delimiter", "bom", "no-formula-guard"],
    formats: ["json", "repr", "csv", "tsv"],
  },
  diff: {
    flags: [
      ...CASTING,
      ...READING,
      "format",
      "key",
      "ignore",
      "tolerance",
      "align",
      "show-secrets",
      "expand",
    ],
    formats: ["text", "json", "summary"],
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
  /** Empty if there is none. */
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
  const hasModel = command === "diff"
    ? words.length > 2 || isSourceFile(words[0])
    : command !== "infer";
  const modelFile = hasModel ? words.shift() : "";
  if (modelFile === undefined) {
    throw new CliError("Name a model file, such as models.ts; see --help");
  }
  const files = words.map(plainPath);
  checkUsage(command, flags, files);
  return { command, modelFile, files, flags };
}

export function isSourceFile(path = ""): boolean {
  return /\.[cm]?[jt]sx?$/i.test(path);
}

function readTokens(args: string[]): { flags: Flags; words: string[] } {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, rule]) => [name, { type: rule ? "string" : "boolean" }]),
  ) as Record<string, { type: "string" | "boolean"; short?: string }>;
  options.help.short = "h";
  // Not strict, as its own errors carry no suggestion.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) {
      const meant = nearest(args[token.index].split("=")[0], Object.keys(FLAGS));
      const suggestion = meant ? `did you mean --${meant}?` : "see --help";
      throw new CliError(`Unknown option ${quote(token.rawName)}; ${suggestion}`);
    }
    if (token.name in flags) throw new CliError(`${token.rawName} is given twice`);
    const isNextFlag = token.inlineValue === false && token.value?.startsWith("--");
    flags[token.name] = parseValue(
      token.name,
      FLAGS[token.name as FlagName],
      isNextFlag ? undefined : token.value,
    );
  }
  return { flags, words: positionals };
}

function parseValue(
  name: string,
  flag: Valued<unknown> | undefined,
  given: string | undefined,
): unknown {
  if (!flag && given !== undefined) throw new CliError(`--${name} takes no value`);
  if (!flag) return true;
  // The empty string is a null word.
  if (given === undefined || given === "" && name !== "null") {
    throw new CliError(`--${name} needs a value`);
  }
  const [value, [expected, test]] = [flag.parse(given), flag.rule];
  if (test(value)) return value;
  throw new CliError(`--${name} must be ${expected}, got ${quote(given)}`);
}

function checkUsage(command: CommandName, flags: Flags, files: readonly string[]): void {
  const usage: Usage = COMMANDS[command];
  const misplaced = Object.keys(flags).find((name) => !usage.flags.includes(name as FlagName));
  if (misplaced) throw new CliError(`${command} has no --${misplaced}; see --help`);
  if (flags.format) parseValue("format", choice(...usage.formats!), flags.format);
  const forTables = namesTable(flags.input)
    ? `input ${flags.input}`
    : TABLE.find((name) => name in flags);
  if (flags.at && forTables) {
    throw new CliError(`--at reads JSON, but --${forTables} is for a table`);
  }
  if (flags.header && flags["no-header"]) {
    throw new CliError("Give --header or --no-header, not both");
  }
  if (files.length > (usage.maxFiles ?? Infinity)) {
    throw new CliError(`${command} reads ${usage.maxFiles ? "at most two files" : "no data file"}`);
  }
  if (files.indexOf("-") !== files.lastIndexOf("-")) {
    throw new CliError('"-" is given twice, but standard input can be read only once');
  }
}

/** The items of a flag such as `--null NA,NULL`. */
function commaList(value: string): string[] {
  return value.split(",").map((item) => item.trim());
}
