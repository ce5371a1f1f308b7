// What people type by mistake, and the command that they meant.

import { formatOfFile } from "../../records/formats.ts";
import { printable, quote } from "../../text/quote.ts";
import { didYouMean, nearest } from "../../text/suggest.ts";
import { CliError } from "../exits.ts";
import { deno, formatCommand, formatWords, isInstalled, typedWords } from "../invocation.ts";
import { type CommandName, COMMANDS, type Usage } from "./commands.ts";
import { type FlagName, FLAGS } from "./flags.ts";

/** Flags of other tools. */
const FOREIGN_FLAGS: [names: RegExp, advice: string][] = [
  [/^[io]?(csv|tsv)$/, "use --format $1 to write it, or --input $1 to read it"],
  [/^[io]?(?:nd)?jsonl?$/, "use --format json to write it, or --input jsonl to read it"],
  [/^(?:d|sep|separator)$/, "did you mean --delimiter?"],
  [/^(?:out|outfile|out-file)$/, "did you mean --output?"],
  [/^(?:na|na-values|null-words)$/, "did you mean --null?"],
  [/^(?:k|id|keys)$/, "did you mean --key?"],
  [/^skip$/, "did you mean --header, --skip-rows or --skip-footer?"],
  [/^summary$/, "did you mean --errors summary, or for diff --format summary?"],
];

const DENO_FLAG = /^(?:-[ARWENS]+|--(?:allow|deny)-[a-z]+|--node-modules-dir|-c|--config)(?:=|$)/;

export function isSourceFile(path = ""): boolean {
  return /\.[cm]?[jt]sx?$/i.test(path);
}

export function isDataFile(path: string): boolean {
  return isRecordsFile(path) || /\.(?:json|env)$/i.test(path);
}

function isRecordsFile(path: string): boolean {
  // A .json file may be a config.
  return /\.gz$/i.test(path) || !!formatOfFile(path) && !/\.json$/i.test(path);
}

export function unknownFlag(word: string, rawName: string): CliError {
  if (deno && DENO_FLAG.test(word)) {
    if (isInstalled()) return new CliError(`${printable(word)} is Deno's; give it to deno install`);
    const start = typedWords.indexOf(word);
    const length = word === "-c" || word === "--config" ? 2 : 1;
    const command = formatCommand(
      typedWords.toSpliced(start, length),
      typedWords.slice(start, start + length),
    );
    return new CliError(`${printable(word)} is Deno's, and goes before the script: ${command}`);
  }
  const name = word.split("=")[0].replace(/^-+/, "");
  const foreign = FOREIGN_FLAGS.find(([names]) => names.test(name));
  const meant = nearest(name, Object.keys(FLAGS));
  const advice = foreign
    ? name.replace(...foreign)
    : meant
    ? `did you mean --${meant}?`
    : "see --help";
  return new CliError(`Unknown option ${quote(rawName)}; ${advice}`);
}

export function misplacedFlag(command: CommandName, flag: FlagName): CliError {
  const takers = Object.entries<Usage>(COMMANDS).filter(([, { flags }]) => flags.includes(flag));
  return new CliError(
    `${command} has no --${flag}; it is for ${takers.map(([name]) => name).join(", ")}`,
  );
}

export function unknownCommand([name, ...operands]: readonly string[]): CliError {
  if (/^(?:validate|verify|lint|test)$/.test(name)) {
    return new CliError(`Unknown command ${quote(name)}. ${howToValidate(operands)}`);
  }
  return new CliError(
    `Unknown command ${quote(name)}${didYouMean(name, Object.keys(COMMANDS)) || "; see --help"}`,
  );
}

export function howToValidate([model = "models.ts", ...files]: readonly string[]): string {
  const command = formatCommand([model, ...files, "--errors", "summary"], ["-R"]);
  return `To validate records, cast them, which exits with 1 if any is bad:\n  ${command} > /dev/null`;
}

/** Throws if a file stands where it cannot be meant. */
export function checkOperands(
  command: CommandName,
  modelFile: string,
  files: readonly string[],
): void {
  const address = [modelFile, ...files].find((path) => /^https?:\/\//i.test(path));
  if (address && address === modelFile) {
    throw new CliError("A model must be a local file; download it first");
  }
  if (address) {
    const words = typedWords.map((word) => word === address ? "-" : word);
    const piped = `curl -fsSL ${formatWords([address])} | ${formatCommand(words, ["-R"])}`;
    throw new CliError(`It reads no web address. Pipe it from curl:\n  ${piped}`);
  }
  const source = files.find(isSourceFile);
  if (source && command === "infer") {
    const words = typedWords.filter((word) => word !== source);
    const sample = files.length > 1 ? `:\n  ${formatCommand(words, ["-R"])}` : "";
    throw new CliError(`infer takes no model file; it writes one from sample records${sample}`);
  }
  if (source && !isSourceFile(modelFile)) {
    const first = modelFile || files[0];
    const words = typedWords.flatMap((word) =>
      word === source ? [] : word === first ? [source, first] : word
    );
    throw new CliError(`The model file goes first. Swap them:\n  ${formatCommand(words, ["-R"])}`);
  }
  if (isDataFile(modelFile)) {
    throw new CliError(
      `${
        printable(modelFile)
      } is data; name a model file first, or make one with the infer command`,
    );
  }
  if (command === "check" && files.some(isRecordsFile)) {
    throw new CliError(
      `check is for a config and its .env files. ${howToValidate([modelFile, ...files])}`,
    );
  }
}
