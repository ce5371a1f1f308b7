import { Caster } from "../../records/caster.ts";
import { Stats } from "../../records/stats.ts";
import { printable } from "../../text/quote.ts";
import { startCasting } from "../casting.ts";
import { CliError } from "../exits.ts";
import type { Command } from "../main.ts";
import { statsAsJson, statsAsText } from "../output/stats_text.ts";
import { stdout } from "../output/streams.ts";
import { isTerminal, STDIN } from "../system.ts";

export const command: Command = async (args, entry) => {
  if (args.files.length === 0 && isTerminal(STDIN)) {
    throw new CliError("stats needs records: name a file, or pipe them in");
  }
  const { target: { tag, options }, run, readAll } = await startCasting(args, entry);
  const stats = new Stats(tag);
  const caster = new Caster(tag, { ...options, ...run.totals.listeners });
  return run.finish(async () => {
    await readAll(
      caster,
      () => ({ onRecord: (record, _line, _text, table) => stats.add(record, table) }),
    );
    stdout.write(
      args.flags.format === "json"
        ? statsAsJson(stats).replace(/.+/g, printable)
        : statsAsText(stats, stdout.columns),
    );
  });
};
