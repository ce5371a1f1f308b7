import {
  adviceOn,
  classNameOfFile,
  completeAdvice,
  type InferOptions,
  Sampler,
} from "../../infer/mod.ts";
import { formatAdvice, ReadError } from "../../records/events.ts";
import { flagsFor, formatChoices, suggestFlag } from "../advice.ts";
import type { Arguments } from "../arguments.ts";
import { CliError } from "../exits.ts";
import { formatCommand, formatWords } from "../invocation.ts";
import type { Command } from "../main.ts";
import { librarySpecifier } from "../model_file.ts";
import { inputOptionsOf } from "../options.ts";
import { stderr, stdout } from "../output/streams.ts";
import { Replay } from "../replay.ts";
import { nameOfInput, Run } from "../run.ts";
import { inputOf, isRegularFile, isTerminal, readChunks, STDIN } from "../system.ts";

export const command: Command = async (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new CliError("infer needs sample records: name a file, or pipe them in");
  }
  const run = new Run(args);
  const given: InferOptions = {
    ...inputOptionsOf(flags),
    locale: flags.locale,
    nullWords: flags.null,
  };
  const sampler = new Sampler(given);
  const replays = run.inputs.map((path) =>
    isRegularFile(path) ? undefined : new Replay(readChunks(path))
  );
  const reopen = () =>
    replays.every((replay) => replay?.isWhole !== false)
      ? run.inputs.map((name, index) => inputOf(name, replays[index]))
      : undefined;
  const commandsFor = async (advised: InferOptions) =>
    describeCommands(args, given, await completeAdvice(reopen, given, advised));

  let advised: InferOptions | undefined;
  try {
    const code = await run.finish(async () => {
      for (const [index, name] of run.inputs.entries()) {
        sampler.startInput(name);
        await run.read(name, sampler, sampler, replays[index]);
      }
      const inference = sampler.end();
      if (inference.count === 0 && !run.hasErrors) throw new CliError("infer found no records");
      if (inference.count > 0) {
        const name = flags.name ?? classNameOfFile(files[0]);
        stdout.write(
          inference.write({
            name,
            specifier: flags.import ?? librarySpecifier(entry),
            formatOption: formatChoices,
          }),
        );
        const needed = flagsFor(inputOptionsOf(flags));
        if (needed.length > 0) stdout.write(`\n// Cast with ${formatWords(needed)}\n`);
      }
      for (const note of inference.notes) {
        run.log.notice(
          nameOfInput(note.input ?? run.inputs.at(-1)!),
          note.line,
          formatAdvice(note, suggestFlag),
        );
      }
      advised = inference.advised;
    });
    const commands = advised && await commandsFor(advised);
    if (commands) {
      stderr.writeData(
        flags.errors === "json" ? `${JSON.stringify({ note: commands })}\n` : `${commands}\n`,
      );
    }
    return code;
  } catch (error) {
    const cause = error instanceof CliError ? error.cause : undefined;
    if (!(cause instanceof ReadError) || !cause.advice.suggestions) throw error;
    throw new CliError(`${(error as CliError).message}\n${await commandsFor(adviceOn(cause))}`);
  }
};

/** The command that follows the advice, if there is any, and the cast, if that needs flags. */
function describeCommands(
  { files, flags }: Arguments,
  given: InferOptions,
  advised: InferOptions,
): string {
  const { locale, nullWords, ...input } = { ...given, ...advised };
  const read = files.some((path) => path !== "-") ? ["-R"] : [];
  const infer = [
    "infer",
    ...files,
    ...flagsFor({ ...input, locale, nullWords, name: flags.name, import: flags.import }),
  ];
  return [
    ...Object.keys(advised).length > 0
      ? ["For a model that fits the whole file, run:", `  ${formatCommand(infer, read)}`]
      : [],
    ...flagsFor(input).length > 0
      ? [
        "With the model saved as models.ts, cast with:",
        `  ${formatCommand(["models.ts", ...files, ...flagsFor(input)], ["-R"])}`,
      ]
      : [],
  ].join("\n");
}
