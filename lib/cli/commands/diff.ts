import { anyRecord, Differ, diffHandler, editAsJson, type Side } from "../../records/diff/mod.ts";
import { formatOfFile } from "../../records/formats.ts";
import { quote } from "../../text/quote.ts";
import type { Arguments } from "../arguments.ts";
import { diffFormatOf, EditPrinter } from "../diff/printer.ts";
import { editAsText } from "../diff/text.ts";
import { CliError, Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { type Entry, importModels, isConfig, loadTarget, type Target } from "../model_file.ts";
import { castOptionsOf, diffOptionsOf } from "../options.ts";
import { nameOfInput, Run } from "../run.ts";
import { CASTING } from "../usage/flags.ts";

export const command: Command = async (args, entry) => {
  const { flags, files, modelFile } = args;
  if (
    flags.input
      ? flags.input === "env"
      : files.some(isEnvFile) || await hasSettingsFile(args, entry)
  ) {
    return (await import("../diff/env_files.ts")).command(args, entry);
  }
  const misplaced = (["show-secrets", "expand"] as const).find((name) => flags[name]);
  if (misplaced) throw new CliError(`--${misplaced} is for two .env files`);
  // An empty null word changes how a table is read. The other flags change only a cast.
  const unused = CASTING.find((name) => name in flags && `${flags[name]}` !== "");
  if (unused && !modelFile) throw new CliError(`--${unused} needs a model file; infer writes one`);
  const target = modelFile
    ? await loadTarget(args, entry)
    : { tag: anyRecord, options: castOptionsOf(flags) };
  return diffFiles(args, target);
};

/** Whether one of the files is in a format that a config's `parsers` read. */
async function hasSettingsFile(args: Arguments, entry: Entry): Promise<boolean> {
  if (!args.modelFile || args.files.every((path) => path === "-" || formatOfFile(path))) {
    return false;
  }
  const { exports } = await importModels(args, entry);
  const configs = [...exports.values()].filter(isConfig);
  if (configs.length === 0) return false;
  const { isSettingsFile } = await import("../../config/mod.ts");
  return args.files.some((path) =>
    !formatOfFile(path) && configs.some(({ model }) => isSettingsFile(path, model!))
  );
}

/** `.env`, `prod.env` or `.env.local`, but not `prod.env.json`. */
function isEnvFile(path: string): boolean {
  return /(?:^|[./\\_-])env(?:\.(?!gz$)[\w-]+)*$/i.test(path) && !formatOfFile(path);
}

async function diffFiles(args: Arguments, { tag, options }: Target): Promise<number> {
  const format = diffFormatOf(args.flags.format);
  const align = format !== "json" || args.flags.align;
  const differ = new Differ(tag, { ...diffOptionsOf(args.flags, tag), align }, options);
  const printer = new EditPrinter(format, editAsText, (edit) => editAsJson(edit, tag));
  const run = new Run(args);
  const caster = differ.casterOf({ ...options, ...run.totals.listeners, isShortLived: true });
  const read = (path: string, side: Side) =>
    run.read(path, caster, diffHandler(differ, caster, side, (edit) => printer.print(edit)));

  const [first, second] = run.inputs;
  await run.finish(async () => {
    await read(first, second ? "old" : "only");
    if (second) {
      const oldHeader = caster.header;
      await read(second, "new");
      if (
        run.totals.accepted === 0 && oldHeader &&
        JSON.stringify(oldHeader) !== JSON.stringify(caster.header)
      ) {
        run.log.notice(
          nameOfInput(second),
          undefined,
          "neither file has a record, but their headers differ",
        );
      }
      for (const edit of differ.removals()) printer.print(edit);
    }
    printer.end();
    if (tag === anyRecord && caster.hasMixedSources && printer.isDifferent) {
      run.log.notice(
        nameOfInput(second),
        undefined,
        'a cell is text, so "1" differs from the JSON 1; to compare by type, name a model file',
      );
    }
    for (const path of differ.checkPaths()) {
      run.log.notice(
        nameOfInput(second ?? first),
        undefined,
        `--ignore: no record has ${quote(path)}`,
      );
    }
  });
  return run.hasErrors ? Exit.error : printer.isDifferent ? Exit.different : Exit.done;
}
