import { show } from "../../tags/start.ts";
import { delimiterOf, type Flags } from "../arguments.ts";
import { castOptionsOf, jsonWriterOf, parserOf } from "../caster.ts";
import { casting, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import { isOtherVersion, loadTarget, type Target, versionError } from "../model_file.ts";
import { jsonLineWriter } from "../../records/json/writer.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";

export const run: Command = async (args, entry) => {
  const { flags } = args;
  const target = await loadTarget(args, entry);
  const report = new Report(args);
  const table = flags.format?.endsWith("sv") ? await openTable(target, flags, report) : undefined;
  const write = table
    ? (value: unknown) => stdout.writeData(table.row(value))
    : lineWriter(target, flags);
  const consumer = { ...casting(target, flags, report, write), parse: parserOf(target, flags) };
  return report.run(async () => {
    for (const path of report.inputs) {
      await readRecords(path, flags, report, consumer);
    }
    if (table) stdout.writeData(table.header());
  });
};

function lineWriter(target: Target, flags: Flags): (value: unknown) => void {
  const { tag, model } = target;
  const needsText = flags.format === "repr" || stdout.isTerminal || isOtherVersion(target) ||
    model?.definition.options.jsonEncoder;
  if (!needsText) return jsonLineWriter(tag, stdout.bytes);
  const repr = (value: unknown) => model ? String(value) : show(tag, value);
  const format = flags.format === "repr" ? repr : jsonWriterOf(target);
  return (value) => stdout.writeData(`${format(value)}\n`);
}

async function openTable(target: Target, flags: Flags, report: Report) {
  if (isOtherVersion(target)) throw versionError(target, `--format ${flags.format} needs`);
  const { TableWriter } = await import("../csv/table_writer.ts");
  return new TableWriter(target, {
    ...castOptionsOf(target, flags),
    delimiter: flags.format === "tsv" ? "\t" : delimiterOf(flags) ?? ",",
    onGuard: flags["no-formula-guard"] ? undefined : report.onGuard,
  });
}
