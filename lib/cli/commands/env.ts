import type { ConfigClass, ConfigMethods, EnvFormat } from "../../config/mod.ts";
import { containsSecret } from "../../core/tag.ts";
import { Caster } from "../../records/caster.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { Run } from "../run.ts";
import { isTerminal, STDIN } from "../system.ts";

/** What stands between the blocks of two records, where a comment will not do. */
const DIVIDERS: Partial<Record<EnvFormat, string>> = {
  markdown: "\n",
  github: "\n",
  kubernetes: "---\n",
};

export const command: Command = async (args, entry) => {
  const { flags, files } = args;
  const target = await loadTarget(args, entry, true);
  const Config = asConfig(target);
  const run = new Run(args);
  const { totals } = run;
  const format = flags.format as EnvFormat | undefined;
  const divider = DIVIDERS[format ?? "dotenv"] ?? `\n# ${"-".repeat(40)}\n\n`;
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
    // This format has no comment to say so.
    if (
      format === "github" && totals.accepted > 0 && !flags["show-secrets"] &&
      containsSecret(target.tag)
    ) {
      run.log.notice(
        args.modelFile,
        undefined,
        "its secrets are left out; to write them, use --show-secrets",
      );
    }
    if (totals.accepted === 0 && !run.hasErrors) stdout.writeData(Config.envTemplate({ format }));
  });
};

export function asConfig({ model }: Target): ConfigClass<unknown, ConfigMethods> {
  return model!.Class as never;
}
