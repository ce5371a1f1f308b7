import { ConfigReport, isSettingsFile, Layers, sectionOf } from "../../config/mod.ts";
import { formatIssue } from "../../errors.ts";
import { count, printable, shorten } from "../../text/quote.ts";
import { CliError, Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { stderr, stdout } from "../output/streams.ts";
import { formatTable } from "../../text/columns.ts";
import { requirePermission } from "../permissions.ts";
import { checkReadable } from "../system.ts";
import { CheckedEnvironment } from "./check_environment.ts";

export const command: Command = async (args, entry) => {
  const model = (await loadTarget(args, entry, true)).model!;
  const root = sectionOf(model);

  const env = new CheckedEnvironment(root);

  if (args.files.includes("-")) throw new CliError("check reads named files, not standard input");
  const readsEnv = !args.flags["no-env"];
  requirePermission(
    ...args.files.map((path) => ({ name: "read", path } as const)),
    ...readsEnv ? env.declaredNeeds : [],
  );
  args.files.forEach(checkReadable);
  const files = args.files.filter((path) => isSettingsFile(path, model));
  const envFiles = args.files.filter((path) => !files.includes(path));
  // One JSON file alone is read as `load` reads its `jsonFile`.
  const isJsonFile = files.length === 1 && /\.json$/i.test(files[0]);

  const layers = new Layers(root).addAll({
    ...isJsonFile ? { jsonFile: files[0] } : { files },
    envFiles,
    env: readsEnv ? env : {},
    expand: args.flags.expand,
  });
  if (readsEnv) requirePermission(...env.needsOfReferences(layers.referredNames));
  const report = new ConfigReport(layers, readsEnv ? env.keys() : []);
  if (args.flags.format === "json") stdout.writeData(`${report.toJsonText()}\n`);
  else printReport(report, model.tag.name);
  return report.issues.length > 0 ? Exit.badRecords : Exit.done;
};

function printReport({ variables, warnings, issues }: ConfigReport, modelName: string): void {
  const rows = variables.map(([name, shown, source]) => [name, shorten(shown), printable(source)]);
  stdout.write(formatTable([["VARIABLE", "VALUE", "SOURCE"], ...rows]));
  stdout.flush();
  for (const warning of warnings) stderr.write(`${stderr.paint("yellow", warning)}\n`);
  for (const issue of issues) stderr.write(`${stderr.paint("red", formatIssue(issue))}\n`);
  if (issues.length > 0) stderr.write(`${count(issues.length, "issue")} in ${modelName}\n`);
}
