import { Layers } from "../../config/layers.ts";
import { explain, resolve, type Row } from "../../config/resolve.ts";
import { sectionOf } from "../../config/settings.ts";
import { warningsOf } from "../../config/warnings.ts";
import { formatIssue } from "../../errors.ts";
import { show } from "../../tags/start.ts";
import { count, MASK, printable, shorten } from "../../text/quote.ts";
import { CliError, Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { stderr, stdout } from "../output/streams.ts";
import { formatTable } from "../output/table.ts";
import { requirePermission } from "../permissions.ts";
import { checkReadable } from "../system.ts";
import { CheckedEnvironment } from "./check_environment.ts";

export const command: Command = async (args, entry) => {
  const model = (await loadTarget(args, entry, true)).model!;
  const root = sectionOf(model);

  const env = new CheckedEnvironment(root);

  const [jsonFile, ...others] = args.files.filter((path) => /\.json$/i.test(path));
  if (others.length > 0) {
    throw new CliError("check reads one JSON file, and any number of .env files");
  }
  if (args.files.includes("-")) throw new CliError("check reads named files, not standard input");
  requirePermission(
    ...args.files.map((path) => ({ name: "read", path } as const)),
    ...env.declaredNeeds,
  );
  args.files.forEach(checkReadable);
  const envFiles = args.files.filter((path) => path !== jsonFile);

  const layers = new Layers(root).addAll({ jsonFile, envFiles, env, expand: args.flags.expand });
  requirePermission(...env.needsOfReferences(layers.referredNames));
  const resolution = resolve(layers);

  stdout.write(
    formatTable([["VARIABLE", "VALUE", "SOURCE"], ...explain(layers, resolution).map(cellsOf)]),
  );
  stdout.flush();
  for (const warning of warningsOf(layers, env.names())) {
    stderr.write(`${stderr.paint("yellow", warning)}\n`);
  }
  const { issues } = resolution;
  for (const issue of issues) stderr.write(`${stderr.paint("red", formatIssue(issue))}\n`);
  if (issues.length > 0) stderr.write(`${count(issues.length, "fault")} in ${model.tag.name}\n`);
  return issues.length > 0 ? Exit.badRecords : Exit.done;
};

function cellsOf({ setting, name, value, source }: Row): string[] {
  const shown = value === undefined ? "" : value === MASK ? MASK : show(setting.field.tag, value);
  return [name, shorten(shown), printable(source)];
}
