import type { Self } from "../../dataclass/model.ts";
import { toJsonText } from "../../json/write.ts";
import { casterOf } from "../caster.ts";
import { casting, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import { loadModel } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";

export const run: Command = async (args, entry) => {
  const { flags } = args;
  const model = await loadModel(args, entry);
  const report = new Report(args);
  const options = { replacer: model.definition.options.jsonEncoder };
  const format = flags.format === "repr"
    ? String
    : (instance: Self) => toJsonText(model.tag, instance, options);
  const consumer = casting(
    casterOf(model, flags, report.lose),
    (instance) => stdout.writeData(`${format(instance)}\n`),
  );
  return report.run(() => {
    for (const path of report.inputs) readRecords(path, flags, report, consumer);
  });
};
