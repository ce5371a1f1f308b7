import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { FileDraft } from "../../text/file_draft.ts";
import { printable } from "../../text/quote.ts";
import type { Arguments } from "../arguments.ts";
import { CliError, Exit } from "../exits.ts";
import { requirePermission } from "../permissions.ts";
import { isSameFile, openDescriptorPath, writeFailure } from "../system.ts";
import { stderr, stdout } from "./streams.ts";

/** Runs a command with `-o FILE`. The file is left as it was unless the run gets to its end. */
export async function writingFile(
  args: Arguments,
  run: () => number | Promise<number>,
): Promise<number> {
  const { command, flags, files, modelFile } = args;
  const name = flags.output!;
  const descriptor = openDescriptorPath(name);
  if (descriptor !== undefined) {
    stdout.redirect(descriptor, name);
    return await run();
  }
  requirePermission({ name: "read", path: name }, { name: "write", path: dirname(name) });
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw writeFailure(name, error);
    }
  };
  const isInput = attempt(() =>
    (files.length > 0 ? files : ["-"]).some((input) => isSameFile(name, input))
  );
  // Only what `cast` writes can stand for its input.
  const isInUse = isInput && command !== "cast" && existsSync(name) && statSync(name).isFile() ||
    [modelFile, flags.rejects].some((other) => other && isSameFile(name, other));
  if (isInUse) {
    throw new CliError(`Cannot write ${printable(name)}: this run has another use for it`);
  }
  const draft = attempt(() => new FileDraft(name));
  stdout.redirect(draft.descriptor, name);
  try {
    const code = await run();
    stdout.flush();
    const losesRecords = isInput && code === Exit.badRecords &&
      !flags.rejects;
    if (code === Exit.error || stdout.isCutShort || losesRecords) {
      const reason = losesRecords && !stdout.isCutShort
        ? ", as it would lose its bad records; use --rejects"
        : "";
      if (flags.errors !== "json") stderr.write(`${printable(name)} was not written${reason}\n`);
      return code;
    }
    attempt(() => draft.commit());
    return code;
  } finally {
    draft.close();
  }
}
