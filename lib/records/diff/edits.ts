// An edit as programs get it: with real values from `diffRecords`, or as a line of JSON.

import { withoutUndefined } from "../../core/objects.ts";
import type { Part, TagBody } from "../../core/tag.ts";
import { plainExtra } from "../../dataclass/extras.ts";
import { findModel } from "../../dataclass/model.ts";
import { printAs } from "../../dataclass/operations/inspect.ts";
import { writeExactly } from "../../json/write.ts";
import { startEncoding } from "../../tags/start.ts";
import { MASK } from "../../text/quote.ts";
import { anyRecord } from "./any_record.ts";
import type { Edit } from "./differ.ts";
import type { KeyedItem } from "./item_keys.ts";
import { jsonKeyOf } from "./paths.ts";
import type { RecordEdit } from "./types.ts";

/** What stands for a part. It `isUntyped` in a kept key, and where there is no model. */
type Convert = (part: Part, isUntyped: boolean) => unknown;

/** `console.log` masks its secrets. */
export function toRecordEdit<Value>(edit: Edit, tag: TagBody): RecordEdit<Value> {
  const real: Convert = ({ value }, isUntyped) => isUntyped ? plainExtra(value) : value;
  const [plain, masked] = [real, masking(real)].map((convert) => shapeOf(edit, tag, convert));
  if ("changes" in plain && "changes" in masked) {
    plain.changes.forEach((change, index) => printAs(change, masked.changes[index]));
  }
  return printAs(plain, masked) as RecordEdit<Value>;
}

export function editAsJson(edit: Edit, tag: TagBody): string {
  const replacer = findModel(tag)?.definition.options.jsonEncoder;
  const encoder = startEncoding({ forText: true, maskSecrets: true, replacer });
  return writeExactly(
    shapeOf(edit, tag, masking((part) => encoder.root(part.tag, part.value, `${jsonKeyOf(part)}`))),
  );
}

function masking(convert: Convert): Convert {
  return (part, isUntyped) => part.field?.secret ? MASK : convert(part, isUntyped);
}

function shapeOf(edit: Edit, tag: TagBody, convert: Convert): RecordEdit<unknown> {
  const valueOf = (part: Part | undefined, trail: readonly Part[] = []) =>
    part?.value === undefined
      ? undefined
      : convert(part, tag === anyRecord || [part, ...trail].some(({ isExtra }) => isExtra));
  const stepOf = (part: KeyedItem) =>
    part.itemKey
      ? Object.fromEntries(part.itemKey.map((one) => [one.key, valueOf(one) ?? null]))
      : jsonKeyOf(part);
  const keys = edit.key.map((part) => valueOf(part) ?? null);
  const body = edit.op !== "change" ? { record: valueOf(edit.record) } : {
    changes: edit.differences.map(({ trail, before, after }) =>
      withoutUndefined({
        path: trail.map(stepOf),
        before: valueOf(before, trail),
        after: valueOf(after, trail),
      })
    ),
  };
  const { op, line } = edit;
  return withoutUndefined({
    op,
    key: keys.length > 1 ? keys : keys[0],
    line,
    ...body,
  }) as RecordEdit<unknown>;
}
