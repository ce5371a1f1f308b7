import {
  type Inference,
  Sampler,
  type TriedAdvice,
  tryAdvice,
  useFindings,
} from "../../infer/mod.ts";
import { formatAdvice, ReadError } from "../../records/events.ts";
import { flagsFor, suggestFlag } from "../advice.ts";
import { CliError } from "../exits.ts";
import { formatCommand, typedWords } from "../invocation.ts";
import type { Command } from "../main.ts";
import { stdout } from "../output/streams.ts";
import { nameOfInput, Run } from "../run.ts";
import { Samples } from "../samples.ts";
import { isTerminal, STDIN } from "../system.ts";

/**
 * A longer pipe cannot be read again, so no locale that is found is used, and no advice is tried.
 */
const MAX_HELD_BYTES = 1 << 26;

export const command: Command = async (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new CliError("infer needs sample records: name a file, or pipe them in");
  }
  const run = new Run(args);
  const samples = new Samples(run.inputs, flags, MAX_HELD_BYTES);
  const { options, reopen } = samples;
  const sampler = new Sampler(options);
  let inference: Inference | undefined;
  try {
    const code = await run.finish(async () => {
      for (const path of run.inputs) {
        sampler.startInput(path);
        await run.read(path, sampler, sampler, samples.contentOf(path));
      }
      inference = await useFindings(sampler.end(), reopen, options);
      if (inference.count === 0 && !run.hasErrors) throw new CliError("infer found no records");
      if (inference.count > 0) stdout.write(samples.sourceOf(inference, entry));
      for (const note of inference.notes) {
        run.log.notice(
          nameOfInput(note.input ?? run.inputs.at(-1)!),
          note.line,
          formatAdvice(note, suggestFlag),
        );
      }
    });
    const commands = describeCommands(
      samples,
      files,
      inference && await tryAdvice(inference, reopen, options),
    );
    if (commands) run.log.remark(commands);
    return code;
  } catch (error) {
    const cause = error instanceof CliError ? error.cause : undefined;
    const advice = cause instanceof ReadError && await tryAdvice(cause, reopen, options);
    if (!advice) throw error;
    throw new CliError(
      `${(error as CliError).message}\n${describeCommands(samples, files, advice)}`,
    );
  }
};

/** The command that follows the advice, if there is any, and the cast, if that needs flags. */
function describeCommands(
  samples: Samples,
  files: readonly string[],
  advice: TriedAdvice | undefined,
): string {
  const { locale: _locale, nullWords: _words, keepText: _keep, ...input } = {
    ...samples.options,
    ...advice?.options,
  };
  const cast = formatCommand(["models.ts", ...files, ...flagsFor(input)], ["-R"]);
  return [
    ...advice
      ? [samples.describeAdvice("For a model that fits the whole file, run", typedWords, advice)]
      : [],
    ...flagsFor(input).length > 0
      ? ["With the model saved as models.ts, cast with:", `  ${cast}`]
      : [],
  ].join("\n");
}
