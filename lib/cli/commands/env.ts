import type { ConfigClass, ConfigMethods, EnvFormat } from "../../config/types.ts";
import { casting, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";
import { isTerminal, STDIN } from "../system.ts";

export const run: Command = async (args, entry) => {
  const { flags, files } = args;
  const target = await loadTarget(args, entry);
  const Config = asConfig(target);
  const report = new Report(args);
  const format = flags.format as EnvFormat | undefined;
  const divider = format === "markdown" ? "\n" : `\n# ${"-".repeat(40)}\n\n`;
  const consumer = casting(target, flags, report, (instance) => {
    const block = Config.prototype.asEnv.call(instance, {
      format,
      showSecrets: flags["show-secrets"],
    });
    stdout.writeData(report.accepted > 0 ? divider + block : block);
  });
  return report.run(async () => {
    const inputs = files.length === 0 && isTerminal(STDIN) ? [] : report.inputs;
    for (const path of inputs) await readRecords(path, flags, report, consumer);
    if (report.accepted === 0 && !report.hasErrors) {
      stdout.writeData(Config.envTemplate({ format }));
    }
  });
};

export function asConfig({ model }: Target): ConfigClass<unknown, ConfigMethods> {
  return model!.Class as never;
}
