// `diff` of two .env files, or files of settings.

import { readEnvFile } from "../../config/mod.ts";
import { anyRecord, diffVariables, editAsJson } from "../../records/diff/mod.ts";
import { CliError, Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { diffOptionsOf } from "../options.ts";
import { IssueLog } from "../output/issue_log.ts";
import { stderr, stdout } from "../output/streams.ts";
import { checkReadable } from "../system.ts";
import { TABLES } from "../usage/flags.ts";
import { diffFormatOf, EditPrinter } from "./printer.ts";
import { variableAsText } from "./text.ts";

const FOR_RECORDS = [...TABLES, "at", "encoding", "max-record-bytes", "rejects", "fail-fast"];

export const command: Command = async (args, entry) => {
  const { flags, files, modelFile } = args;
  if (files.length < 2 || files.includes("-")) {
    throw new CliError("diff needs two .env files or files of settings, by name");
  }
  if (flags.key) throw new CliError("Variables are paired by name, so .env files take no --key");
  const unused = FOR_RECORDS.find((name) => name in flags);
  if (unused) throw new CliError(`--${unused} is for records, not for .env files`);
  if (flags.expand && !modelFile) throw new CliError("--expand needs a model file");
  const model = modelFile ? (await loadTarget(args, entry, true)).model : undefined;
  files.forEach(checkReadable);
  const log = new IssueLog(flags.errors);
  const [before, after] = files.map((path) => {
    const content = readEnvFile(path, model, flags.expand);
    if (content.unread.length > 0) {
      log.notice(
        path,
        undefined,
        `not compared, as no field reads them: ${content.unread.join(", ")}`,
      );
    }
    log.issuesOfFile(path, content.issues);
    return content;
  });
  if (before.issues.length + after.issues.length > 0) return Exit.error;

  // Each variable has one line already, so the text form is its own summary.
  const format = diffFormatOf(flags.format) === "json" ? "json" : "text";
  const printer = new EditPrinter(format, variableAsText, (edit) => editAsJson(edit, anyRecord));
  const showsSecrets = !!flags["show-secrets"];
  for (
    const edit of diffVariables(
      before.variables,
      after.variables,
      diffOptionsOf(flags),
      showsSecrets,
    )
  ) {
    printer.print(edit);
  }
  printer.end();
  stdout.flush();
  if (!model && !showsSecrets && printer.isDifferent && format === "text") {
    stderr.write(
      "Any value could be a secret. To see them, name a config, or use --show-secrets\n",
    );
  }
  return printer.isDifferent ? Exit.different : Exit.done;
};
