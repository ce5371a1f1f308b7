import process from "node:process";
import { VERSION } from "../core/version.ts";
import {
  isCastError,
  isDefinitionError,
  messageOf,
  OptionError,
  PowerDataclassError,
} from "../errors.ts";
import { type Arguments, parseArguments } from "./arguments.ts";
import { CliError, Exit, Stop } from "./exits.ts";
import type { Entry } from "./model_file.ts";
import { stderr, stdout } from "./output/streams.ts";
import { isInputEmpty, isTerminal, STDIN } from "./system.ts";
import type { CommandName } from "./usage/commands.ts";

/** Runs a command, and gives its exit code. */
export type Command = (args: Arguments, entry: Entry) => number | Promise<number>;

/** Each is loaded when it is needed, which keeps start-up short. */
const COMMANDS: Record<CommandName, () => Promise<{ command: Command }>> = {
  cast: () => import("./commands/cast.ts"),
  diff: () => import("./commands/diff.ts"),
  env: () => import("./commands/env.ts"),
  check: () => import("./commands/check.ts"),
  schema: () => import("./commands/schema.ts"),
  stats: () => import("./commands/stats.ts"),
  infer: () => import("./commands/infer.ts"),
  repl: () => import("./commands/repl.ts"),
};

export async function main(entry: Entry): Promise<never> {
  let code: number = Exit.done;
  try {
    code = await dispatch(process.argv.slice(2), entry);
    stdout.flush();
  } catch (error) {
    if (!(error instanceof Stop)) {
      code = Exit.error;
      stderr.writeData(`${describeFailure(error)}\n`);
    }
  }
  try {
    stderr.flush();
  } catch (error) {
    // There is nowhere left to say so.
    if (!(error instanceof Stop)) code = Exit.error;
  }
  // Whatever the model file left running, such as a timer, must not hold the process.
  return process.exit(code);
}

/** What the user can mend gets a message. Anything else is a bug, and keeps its stack. */
function describeFailure(error: unknown): string {
  if (error instanceof OptionError) return `--${error.option}: ${error.problem}`;
  if (
    error instanceof CliError || error instanceof PowerDataclassError || isCastError(error) ||
    isDefinitionError(error)
  ) {
    return (error as Error).message;
  }
  return error instanceof Error && error.stack || messageOf(error);
}

async function dispatch(words: string[], entry: Entry): Promise<number> {
  const isIdle = words.length === 0 && (isTerminal(STDIN) || isInputEmpty());
  const args = parseArguments(
    words[0] === "help" || isIdle ? [...words.slice(1), "--help"] : words,
  );
  const { flags, files } = args;
  if (flags.help || flags.version) {
    const { commandHelp, generalHelp } = await import("./usage/help.ts");
    if (isIdle) throw new CliError(generalHelp().trimEnd());
    const help = args.isNamed ? commandHelp(args.command) : generalHelp();
    stdout.write(flags.help ? help : `powerdataclass ${VERSION}\n`);
    return Exit.done;
  }
  const isInteractive = args.command === "cast" && files.length === 0 && !flags.output &&
    isTerminal(STDIN);
  const { command } = await COMMANDS[isInteractive ? "repl" : args.command]();
  if (!flags.output || flags.output === "-") return await command(args, entry);
  const { writingFile } = await import("./output/output_file.ts");
  return await writingFile(args, () => command(args, entry));
}
