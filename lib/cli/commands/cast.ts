import { show } from "../../tags/start.ts";
import { casterOf, jsonWriterOf } from "../caster.ts";
import { casting, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";

export const run: Command = async (args, entry) => {
  const { flags } = args;
  const target = await loadTarget(args, entry);
  const report = new Report(args);
  const repr = (value: unknown) => target.model ? String(value) : show(target.tag, value);
  const format = flags.format === "repr" ? repr : jsonWriterOf(target);
  const consumer = casting(
    casterOf(target, flags, report.listeners),
    (value) => stdout.writeData(`${format(value)}\n`),
  );
  return report.run(() => {
    for (const path of report.inputs) readRecords(path, flags, report, consumer);
  });
};
