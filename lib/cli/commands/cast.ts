import { Caster } from "../../records/caster.ts";
import { type Advice, formatAdvice } from "../../records/events.ts";
import { FORMATS, isTableFormat, loadWriter } from "../../records/formats.ts";
import type { RecordWriter } from "../../records/writer.ts";
import { show } from "../../tags/start.ts";
import { suggestFlag } from "../advice.ts";
import type { Flags } from "../arguments.ts";
import { startCasting } from "../casting.ts";
import { CliError } from "../exits.ts";
import type { Command } from "../main.ts";
import { isOtherVersion, type Target, versionError } from "../model_file.ts";
import { overrideNotices, pathsIn, writeOptionsOf } from "../options.ts";
import { stdout } from "../output/streams.ts";
import { nameOfInput, type Run } from "../run.ts";

export const command: Command = async (args, entry) => {
  const { target, run, readAll } = await startCasting(args, entry);
  const { tag, options } = target;
  const { listeners } = run.totals;
  // A table tells an empty string from null, so on the way to one the two stay apart.
  const keepsBlanks = isTableFormat(args.flags.format);
  const parser = isOtherVersion(tag)
    ? (await import("../../records/older_release.ts")).parserOfOtherVersion(tag, {
      ...options,
      onLoss: listeners.onLoss,
    })
    : new Caster(tag, { ...options, ...listeners, keepsBlanks, isShortLived: true });
  const writer = await writerOf(target, args.flags, run);
  const unique = await uniqueKeysOf(target, args.flags);
  if (isTableFormat(args.flags.format) && args.modelFile) {
    for (const notice of overrideNotices(tag, args.flags)) {
      run.log.notice(args.modelFile, undefined, notice);
    }
  }
  return run.finish(async () => {
    await readAll(parser, (path) => ({
      onRecord: (value, line) =>
        unique
          ? unique.admit(value, nameOfInput(path), line, () => writer.write(value))
          : writer.write(value),
    }));
    run.requireRecords(args.flags["min-records"] ?? 0);
    writer.end();
  });
};

async function uniqueKeysOf({ tag, options }: Target, { unique }: Flags) {
  if (!unique) return undefined;
  if (isOtherVersion(tag)) throw versionError(tag, "--unique needs");
  const { UniqueKeys } = await import("../../records/diff/mod.ts");
  return new UniqueKeys(tag, pathsIn(unique, tag), options);
}

function writerOf(
  { tag, model, options }: Target,
  flags: Flags,
  run: Run,
): RecordWriter | Promise<RecordWriter> {
  const asLines = (format: (value: unknown) => string) => ({
    write: (value: unknown) => stdout.writeData(`${format(value)}\n`),
    end() {},
  });
  if (flags.format === "repr") return asLines((value) => model ? String(value) : show(tag, value));
  if (stdout.isTerminal && FORMATS[writeOptionsOf(flags).format!].signature) {
    throw new CliError(`A terminal cannot show ${flags.format}; name a file with -o`);
  }
  if (!isOtherVersion(tag)) {
    const onGuard = run.totals.guards.add.bind(run.totals.guards);
    const onNotice = (advice: Advice) =>
      run.log.notice(
        run.args.modelFile || nameOfInput(run.inputs[0]),
        undefined,
        formatAdvice(advice, suggestFlag),
      );
    return loadWriter({
      tag,
      options: { ...options, ...writeOptionsOf(flags), onGuard, onNotice },
      bytes: stdout.bytes,
    });
  }
  if ((flags.format ?? "json") !== "json") {
    throw versionError(tag, `--format ${flags.format} needs`);
  }
  if (flags.names === "fields") throw versionError(tag, "--names needs");
  // A field may hide a method of its instance, so this takes it from the class.
  return asLines((value) => (model!.Class.prototype.asJson as () => string).call(value));
}
