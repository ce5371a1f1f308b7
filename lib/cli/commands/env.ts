import type { ConfigClass, ConfigMethods, EnvFormat } from "../../config/types.ts";
import { Caster } from "../../records/caster.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { Run } from "../run.ts";
import { isTerminal, STDIN } from "../system.ts";

export const command: Command = async (args, entry) => {
  const { flags, files } = args;
  const target = await loadTarget(args, entry, true);
  const Config = asConfig(target);
  const run = new Run(args);
  const { totals } = run;
  const format = flags.format as EnvFormat | undefined;
  const divider = format === "markdown" ? "\n" : `\n# ${"-".repeat(40)}\n\n`;
  const caster = new Caster(target.tag, { ...target.options, ...totals.listeners });
  function onRecord(instance: unknown): void {
    const block = Config.prototype.asEnv.call(instance, {
      format,
      showSecrets: flags["show-secrets"],
    });
    stdout.writeData(totals.accepted > 0 ? divider + block : block);
  }
  return run.finish(async () => {
    const inputs = flags.template || files.length === 0 && isTerminal(STDIN) ? [] : run.inputs;
    for (const path of inputs) await run.read(path, caster, { onRecord });
    if (totals.accepted === 0 && !run.hasErrors) stdout.writeData(Config.envTemplate({ format }));
  });
};

export function asConfig({ model }: Target): ConfigClass<unknown, ConfigMethods> {
  return model!.Class as never;
}
