// `-o FILE`. The results go to a file beside it, which takes its place in one step at the end.

import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { printable } from "../../text/quote.ts";
import type { Arguments } from "../arguments.ts";
import { CliError, Exit } from "../exits.ts";
import { requirePermission } from "../permissions.ts";
import { isSameFile, writeFailure } from "../system.ts";
import { stderr, stdout } from "./streams.ts";

export async function writingFile(
  args: Arguments,
  run: () => number | Promise<number>,
): Promise<number> {
  const { command, flags, files, modelFile } = args;
  const name = flags.output!;
  requirePermission({ name: "read", path: name }, { name: "write", path: dirname(name) });
  const isInput = (files.length > 0 ? files : ["-"]).some((input) => isSameFile(name, input));
  // Only what `cast` writes can stand for its input.
  const isInUse = isInput && command !== "cast" && existsSync(name) && statSync(name).isFile() ||
    [modelFile, flags.rejects].some((other) => other && isSameFile(name, other));
  if (isInUse) {
    throw new CliError(`Cannot write ${printable(name)}: this run has another use for it`);
  }
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw writeFailure(name, error);
    }
  };
  const old = existsSync(name) ? attempt(() => statSync(name)) : undefined;
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) {
    stdout.redirect(attempt(() => openSync(name, "w")), name);
    return await run();
  }
  const path = old ? attempt(() => realpathSync(name)) : name;
  const draft = `${path}.${process.pid}.tmp`;
  const descriptor = attempt(() => openSync(draft, "wx", old ? 0o600 : 0o666));
  stdout.redirect(descriptor, name);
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
    attempt(() => {
      if (old) fchmodSync(descriptor, old.mode & 0o777);
      fsyncSync(descriptor);
      renameSync(draft, path);
    });
    return code;
  } finally {
    closeSync(descriptor);
    rmSync(draft, { force: true });
  }
}
