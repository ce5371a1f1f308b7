import type { RecordHandler } from "../events.ts";
import type { DiffCaster } from "./diff_caster.ts";
import type { Differ, Edit, Side } from "./differ.ts";

/** Hands what a reader finds to `differ`, and its edits to `emit`. */
export function diffHandler(
  differ: Differ,
  caster: DiffCaster,
  side: Side,
  emit: (edit: Edit) => void,
): RecordHandler {
  return {
    onRecord(record, line, text, table) {
      const origin = text === undefined ? undefined : caster.originOf(table);
      const edit = differ.take(side, { record, line, text, origin });
      if (edit) emit(edit);
    },
    takesUnparsed: side === "new"
      ? (line, text, table) => differ.takeUnchanged(line, text, caster.originOf(table))
      : undefined,
    onReject({ isRecord, input }) {
      if (isRecord && side !== "only") differ.takeBad(side, input);
    },
  };
}
