// A list of records, as a table that fits the screen.

import { isPlainObject } from "../../core/objects.ts";
import { isNumeric } from "../../core/tag.ts";
import { isShown } from "../../dataclass/class_tag.ts";
import { findModel } from "../../dataclass/model.ts";
import { startWalk } from "../../tags/start.ts";
import { count, MASK, printable } from "../../text/quote.ts";
import { truncate } from "../../text/width.ts";
import { cellOf, layOutGrid } from "../output/grid.ts";
import { stdout } from "../output/streams.ts";
import { say } from "./print.ts";
import type { Redactor } from "./redactor.ts";

/** Off a terminal, the screen is taken to be this large. */
const [MAX_ROWS, MAX_WIDTH] = [20, 160];
/** The lines for the command, the header, what is left out, and the next prompt. */
const OTHER_LINES = 7;
const NARROWEST = 12;

export function isRecordList(value: unknown): value is object[] {
  return Array.isArray(value) && value.length > 0 &&
    value.every((item) => isPlainObject(item) || typeof item === "object" && findModel(item));
}

/** Returns `false`, and prints nothing, if the records have no keys. */
export function printList(records: readonly object[], redactor: Redactor): boolean {
  const rows = records.slice(
    0,
    stdout.isTerminal ? Math.max(3, stdout.rows - OTHER_LINES) : MAX_ROWS,
  ).map((record) => cellsOf(record, redactor));
  const columns = [...new Set(rows.flatMap((cells) => [...cells.keys()]))].map((key) => ({
    title: printable(redactor.redact(key)),
    cells: rows.map((cells) => cells.get(key)?.text ?? ""),
    isNumeric: rows.every((cells) => cells.get(key)?.isNumeric ?? true),
  }));
  if (columns.length === 0) return false;
  const width = Math.min(stdout.columns, MAX_WIDTH);
  const { lines: [head, ...lines], omitted } = layOutGrid(columns, width, NARROWEST);
  stdout.write(`${[stdout.paint("bold", head), ...lines].join("\n")}\n`);
  const total = count(records.length, "record");
  const more = omitted.length > 0
    ? `; ${count(omitted.length, "more column")}: ${omitted.map(({ title }) => title).join(", ")}`
    : "";
  say(
    truncate(
      (rows.length < records.length ? `${rows.length} of ${total}` : total) + more,
      2 * width - 20,
    ),
    "dim",
  );
  return true;
}

function cellsOf(
  record: object,
  redactor: Redactor,
): Map<string, { text: string; isNumeric: boolean }> {
  const walk = startWalk();
  const parts = walk.naturalTag(record).parts!(record, walk).filter(isShown);
  return new Map(parts.map(({ key, tag, value, field }) => {
    const masked = redactor.maskBytes(value);
    const text = field?.secret
      ? MASK
      : typeof value === "string"
      ? cellOf(tag, redactor.redact(value))
      : redactor.redact(cellOf(tag, masked));
    return [`${key}`, { text, isNumeric: value === null || isNumeric(walk.tagFor(tag, value)) }];
  }));
}
