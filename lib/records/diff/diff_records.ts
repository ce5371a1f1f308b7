import { checkOptions, FLAG, listOf, TEXT } from "../../core/options.ts";
import { bodyOf } from "../../core/tag.ts";
import type { Infer, Input, Tag } from "../../core/types.ts";
import { CastError, isCastError } from "../../errors.ts";
import { any } from "../../tags/any.ts";
import { Feed } from "../feed.ts";
import { TOLERANCE } from "../options.ts";
import { Records } from "../read.ts";
import { FOR_VALUES, recordMaker } from "../write.ts";
import { anyRecord } from "./any_record.ts";
import { diffHandler } from "./diff_caster.ts";
import { Differ, type Edit, type Side } from "./differ.ts";
import { toRecordEdit } from "./edits.ts";
import type { DiffOptions, RecordEdit } from "./types.ts";

const ACTION = "diff records";

/**
 * Compares old records with new ones. It yields additions and changes in the new order, and then
 * removals. With `t.any` as the model, it compares files as they are written.
 *
 * ```ts
 * import { defineDataclass, diffRecords, t } from "powerdataclass";
 *
 * const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
 * const edits = diffRecords([Stock.of("mug", 2)], [Stock.of("mug", 3)], Stock, { key: ["sku"] });
 * const changes = [{ path: ["qty"], before: 2, after: 3 }];
 * await Array.fromAsync(edits); // [{ op: "change", key: "mug", line: 1, changes }]
 * ```
 */
export function diffRecords<T extends Tag>(
  before: Iterable<Infer<T> | Input<T>> | AsyncIterable<Infer<T> | Input<T>>,
  after: Iterable<Infer<T> | Input<T>> | AsyncIterable<Infer<T> | Input<T>>,
  model: T,
  options: DiffOptions = {},
): AsyncGenerator<RecordEdit<Infer<T>>, void> {
  const paths = listOf(TEXT);
  checkOptions(options, { key: paths, ignore: paths, tolerance: TOLERANCE, align: FLAG }, ACTION);
  const declared = bodyOf(model, ACTION);
  const tag = declared === any ? anyRecord : declared;
  const isFile = (records: unknown): records is Records<unknown> =>
    records instanceof Records && records.tag === declared;
  const differ = new Differ(tag, options, ([before, after] as unknown[]).find(isFile)?.options);
  const editsOf = (records: unknown, side: Side) =>
    isFile(records)
      ? editsOfFile(records, differ, side)
      : editsOfValues(new Feed(records, ACTION), differ, side);
  const stages = [editsOf(before, "old"), editsOf(after, "new"), differ.removals()];
  return (async function* () {
    for (const edits of stages) {
      for await (const edit of edits) yield toRecordEdit<Infer<T>>(edit, tag);
    }
    differ.checkPaths();
  })();
}

/** Reads as the command line does, so that a record can be held as its text. */
async function* editsOfFile(
  records: Records<unknown>,
  differ: Differ,
  side: Side,
): AsyncGenerator<Edit> {
  const caster = differ.casterOf(records.options);
  for await (
    const edits of records.batches<Edit>(caster, (emit) => diffHandler(differ, caster, side, emit))
  ) yield* edits;
}

async function* editsOfValues(
  feed: Feed,
  differ: Differ,
  side: Side,
): AsyncGenerator<Edit> {
  const asRecord = recordMaker(differ.casterOf(FOR_VALUES));
  let line = 0;
  for await (const value of feed) {
    let edit: Edit | undefined;
    try {
      edit = differ.take(side, { line: ++line, record: asRecord(value) });
    } catch (error) {
      throw isCastError(error)
        ? Object.assign(new CastError(`diff record ${line}`, error.issues), { line })
        : error;
    }
    if (edit) yield edit;
  }
}
