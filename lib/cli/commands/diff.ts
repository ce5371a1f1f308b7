import type { Part } from "../../core/tag.ts";
import { keyOf } from "../../tags/start.ts";
import { Caster } from "../../records/caster.ts";
import { aligner } from "../../records/diff/align.ts";
import { Differ, type Read } from "../diff/differ.ts";
import { editAsJson, editAsText } from "../diff/format.ts";
import { endsAtAny, partAt, partOfBad, readPaths } from "../diff/paths.ts";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { Run } from "../run.ts";

export const command: Command = async (args, entry) => {
  const { flags } = args;
  const target = await loadTarget(args, entry);
  const options = { ...target.model?.definition.options, ...target.options };
  const pathsOf = (flag: "key" | "ignore") =>
    flags[flag] ? readPaths(flag, flags[flag], target, options.unknownKeys === "keep") : [];
  const keyPaths = pathsOf("key");
  const ignores = flags.ignore ? endsAtAny(pathsOf("ignore")) : undefined;
  const run = new Run(args);
  const caster = new Caster(target.tag, { ...target.options, ...run.totals.listeners });
  const isText = flags.format ? flags.format === "text" : stdout.isTerminal;
  const pairItems = isText || flags.align ? aligner(ignores) : undefined;
  const differ = new Differ(
    target.tag,
    keyPaths,
    { byValue: true, ignores, pairItems },
    (edit) => stdout.write((isText ? editAsText : editAsJson)(edit, target)),
  );

  const read: Read = (path, take, skip) => {
    let position = 0;
    const pairingOf = (key: (Part | undefined)[]) =>
      key.length > 0 ? key.map((part) => part && keyOf(part.tag, part.value)).join() : position;
    return run.read(path, caster, {
      onRecord(record, line) {
        const key = keyPaths.map((path) => partAt(target.tag, record, path));
        const issues = take({ record, line, key }, pairingOf(key));
        if (!issues) position++;
        return issues;
      },
      onReject({ input: record, isRecord }) {
        if (!isRecord) return;
        skip?.(
          pairingOf(keyPaths.map((path) => partOfBad(record, path, target.options))),
        );
        position++;
      },
    });
  };

  const [first, second] = run.inputs;
  const isDifferent = () => Object.values(differ.counts).some(Boolean);
  await run.finish(async () => {
    await (second ? differ.compareFiles(read, first, second) : differ.follow(read, first));
    const { add, remove, change } = differ.counts;
    if (isText && isDifferent()) {
      stdout.write(`${add} added, ${remove} removed, ${change} changed\n`);
    }
  });
  if (run.hasErrors) return Exit.error;
  return isDifferent() ? Exit.different : Exit.done;
};
