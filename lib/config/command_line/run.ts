// The library's only code that exits.

import type { Model, Self } from "../../dataclass/model.ts";
import { formatIssue, isCastError, PowerDataclassError } from "../../errors.ts";
import { checkSources, load } from "../load.ts";
import { sectionOf } from "../settings.ts";
import type { ConfigSources } from "../types.ts";
import { parseArguments } from "./arguments.ts";
import { helpOf, programOf } from "./help.ts";

interface Process {
  readonly argv: readonly string[];
  exit(code: number): never;
}

export function fromCommandLine(model: Model, sources: ConfigSources = {}): Self {
  checkSources(model, sources);
  const { process } = globalThis as { process?: Process };
  if (!process) {
    throw new PowerDataclassError(
      "Cannot read the command line: this runtime has none; pass argv to load",
    );
  }
  const root = sectionOf(model);
  const argv = sources.argv ?? process.argv.slice(2);
  if (parseArguments(root, argv).asksForHelp) {
    console.log("%s", helpOf(root).trimEnd());
    process.exit(0);
  }
  try {
    return load(model, { ...sources, argv });
  } catch (error) {
    if (!isCastError(error)) throw error;
    // A hint is for the programmer, and the reader here is the script's user.
    const lines = error.issues.map((issue) =>
      `${programOf(root)}: ${formatIssue({ ...issue, hint: undefined })}`
    );
    console.error(
      "%s",
      [helpOf(root).split("\n\n")[0], "For more, use --help.", "", ...lines].join("\n"),
    );
    return process.exit(2);
  }
}
