import { Layers } from "../../config/layers.ts";
import { explain, resolve, type Row } from "../../config/resolve.ts";
import { allSettings, sectionOf, stemOf, variablesOf } from "../../config/settings.ts";
import { formatIssue } from "../../errors.ts";
import { show } from "../../tags/start.ts";
import { count, MASK, printable, shorten } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { Exit, Trouble } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { formatTable, stderr, stdout } from "../output/streams.ts";
import { requirePermission } from "../permissions.ts";
import { checkReadable } from "../system.ts";

export const run: Command = async (args, entry) => {
  const model = (await loadTarget(args, entry)).model!;
  const root = sectionOf(model);
  const stem = stemOf(model);
  const declared = allSettings(root).flatMap(variablesOf);

  const [jsonFile, ...others] = args.files.filter((path) => /\.json$/i.test(path));
  if (others.length > 0) {
    throw new Trouble("check reads one JSON file, and any number of .env files");
  }
  if (args.files.includes("-")) throw new Trouble("check reads named files, not standard input");
  requireEnvironment(declared, stem, args.files);
  args.files.forEach(checkReadable);
  const envFiles = args.files.filter((path) => path !== jsonFile);
  const layers = new Layers(root).addAll({ jsonFile, envFiles });
  const resolution = resolve(layers);

  stdout.write(
    formatTable([["VARIABLE", "VALUE", "SOURCE"], ...explain(layers, resolution).map(cellsOf)]),
  );
  stdout.flush();
  for (const [name, place] of layers.assigned) {
    const suggestion = didYouMean(name, declared);
    // Without a prefix, a file may well be shared with other programs.
    if (declared.includes(name) || !(stem && name.startsWith(stem) || suggestion)) continue;
    const warning = `${printable(place)}: warning: no field reads ${shorten(name)}${suggestion}`;
    stderr.write(`${stderr.paint("yellow", warning)}\n`);
  }
  const { issues } = resolution;
  for (const issue of issues) stderr.write(`${stderr.paint("red", formatIssue(issue))}\n`);
  if (issues.length > 0) stderr.write(`${count(issues.length, "fault")} in ${model.tag.name}\n`);
  return issues.length > 0 ? Exit.badRecords : Exit.done;
};

/** Asks for the narrowest permission that covers the config. */
function requireEnvironment(declared: string[], stem: string, files: readonly string[]): void {
  const patterns = declared.map((name) => stem && name.startsWith(stem) ? `${stem}*` : name);
  const pattern = [...new Set(patterns)].join();
  requirePermission(
    ...files.map((path) => ({ name: "read", path } as const)),
    ...declared.map((variable) => ({ name: "env", variable, pattern } as const)),
  );
}

function cellsOf({ setting, name, value, source }: Row): string[] {
  const shown = value === undefined ? "" : value === MASK ? MASK : show(setting.field.tag, value);
  return [name, shorten(shown), printable(source)];
}
