import { parseArgs } from "node:util";
import {
  type FormatName,
  formatOfFile,
  isTableFormat,
  SCHEMA_FORMATS,
  whyNoFormatFor,
} from "../records/formats.ts";
import { printable, quote } from "../text/quote.ts";
import { CliError } from "./exits.ts";
import { plainPath } from "./system.ts";
import { type CommandName, COMMANDS, type Usage } from "./usage/commands.ts";
import {
  type Flag,
  type FlagName,
  FLAGS,
  type Flags,
  ROWS,
  SHORT_NAMES,
  type ValuedFlag,
} from "./usage/flags.ts";
import {
  checkOperands,
  isDataFile,
  isSourceFile,
  misplacedFlag,
  unknownCommand,
  unknownFlag,
} from "./usage/mistakes.ts";

export type { Flags };

export interface Arguments {
  readonly command: CommandName;
  /** Whether the command was typed, rather than being the default. */
  readonly isNamed: boolean;
  /** Empty if there is none. */
  readonly modelFile: string;
  readonly files: readonly string[];
  readonly flags: Flags;
}

export function parseArguments(args: string[]): Arguments {
  const { flags, words } = readTokens(args);
  const isNamed = Object.hasOwn(COMMANDS, words[0]);
  const command = isNamed ? words.shift() as CommandName : "cast";
  if (flags.help || flags.version) return { command, isNamed, modelFile: "", files: [], flags };

  if (!isNamed && /^\w[\w-]*$/.test(words[0] ?? "")) throw unknownCommand(words);
  const canInfer = (COMMANDS[command] as Usage).flags.includes("keep-text");
  const hasModel = command === "diff"
    ? isSourceFile(words[0]) || words.length > 2 && !isDataFile(words[0])
    : canInfer
    ? command !== "infer" && isSourceFile(words[0])
    : true;
  const modelFile = hasModel ? words.shift() : "";
  if (modelFile === undefined) {
    throw new CliError("Name a model file, such as models.ts; see --help");
  }
  if (canInfer && modelFile && flags["keep-text"]) {
    throw new CliError("--keep-text is for a model that is inferred");
  }
  if (canInfer && !modelFile && flags.model) {
    throw new CliError("--model needs a model file, such as models.ts");
  }
  const files = words.map(plainPath);
  checkOperands(command, modelFile, files);
  if (flags.output) applyOutputName(command, flags, flags.output);
  checkUsage(command, flags, files);
  return { command, isNamed, modelFile, files, flags };
}

/** The name given to `-o` sets the format of records, unless `--format` does. */
function applyOutputName(command: CommandName, flags: Flags, path: string): void {
  const format = formatOfFile(path);
  // Scripts already save a diff under a name such as changes.csv.
  const isMisnamed = command !== "cast" &&
    (format === "xlsx" || command === "stats" && isTableFormat(format));
  const problem = isMisnamed
    ? `${command} writes text or JSON, and no ${format}`
    : whyNoFormatFor(path, /\.gz$/i.test(path) ? undefined : flags.format);
  if (problem) throw new CliError(`Cannot write ${printable(path)}: ${problem}`);
  if (command === "cast" && format !== "jsonl") flags.format ??= format;
}

export function readTokens(args: string[]): { flags: Flags; words: string[] } {
  const options = Object.fromEntries(
    Object.entries<Flag>(FLAGS).map(([name, { placeholder }]) => {
      const short = SHORT_NAMES[name as FlagName];
      return [name, { type: placeholder ? "string" : "boolean", ...short && { short } } as const];
    }),
  );
  // Not strict, as its own errors carry no suggestion.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) throw unknownFlag(args[token.index], token.rawName);
    if (token.name in flags) {
      const isList = ["key", "unique", "ignore", "null"].includes(token.name);
      throw new CliError(
        `${token.rawName} is given twice${
          isList ? "; give it once, with commas between its items" : ""
        }`,
      );
    }
    const isNextFlag = token.inlineValue === false && token.value?.startsWith("--");
    flags[token.name] = parseValue(token.name as FlagName, isNextFlag ? undefined : token.value);
  }
  if (flags.format === "jsonl") flags.format = "json";
  return { flags, words: positionals };
}

function parseValue(name: FlagName, given: string | undefined): unknown {
  const flag: Flag | ValuedFlag = FLAGS[name];
  if (!("rule" in flag)) {
    if (given !== undefined) throw new CliError(`--${name} takes no value`);
    return true;
  }
  // The empty string is a null word.
  if (given === undefined || given === "" && !name.endsWith("null")) {
    throw new CliError(`--${name} needs a value`);
  }
  const [value, [expected, test]] = [flag.parse(given), flag.rule];
  if (test(value)) return value;
  throw new CliError(`--${name} must be ${expected}, got ${quote(given)}`);
}

export function checkUsage(command: CommandName, flags: Flags, files: readonly string[]): void {
  const { flags: allowed, formats, maxFiles = Infinity }: Usage = COMMANDS[command];
  const misplaced = (Object.keys(flags) as FlagName[]).find((name) => !allowed.includes(name));
  if (misplaced) throw misplacedFlag(command, misplaced);
  if (flags.format && !formats!.includes(flags.format)) {
    throw new CliError(
      `--format must be ${formats!.map(quote).join(" or ")}, got ${quote(flags.format)}`,
    );
  }
  const forTables = isTableFormat(flags.input)
    ? `input ${flags.input}`
    : ROWS.find((name) => name in flags);
  // In a diff, one file may be JSON and the other a table.
  if (flags.at && forTables && (command !== "diff" || flags.input)) {
    throw new CliError(`--at reads JSON, but --${forTables} is for a table`);
  }
  if (flags.input === "env" && command !== "diff") {
    throw new CliError("--input env is for diff; to load a .env file, use check");
  }
  if (flags.table && !SCHEMA_FORMATS.includes(flags.format as FormatName)) {
    throw new CliError(`--table is for --format ${SCHEMA_FORMATS.join(" or ")}`);
  }
  if (command === "schema" && flags.names && (flags.format ?? "json") === "json") {
    throw new CliError(`In schema, --names is for --format ${SCHEMA_FORMATS.join(" or ")}`);
  }
  if (flags.header && flags["no-header"]) {
    throw new CliError("Give --header or --no-header, not both");
  }
  if (files.length > (flags.template ? 0 : maxFiles)) {
    const most = [
      "no data file",
      "one file",
      "at most two files; in --key and --ignore, put commas between the fields",
    ][flags.template ? 0 : maxFiles];
    throw new CliError(`${command}${flags.template ? " --template" : ""} reads ${most}`);
  }
  if (files.indexOf("-") !== files.lastIndexOf("-")) {
    throw new CliError('"-" is given twice, but standard input can be read only once');
  }
}
