import { castOptionsIn } from "../../core/cast_options.ts";
import { isPlainObject } from "../../core/objects.ts";
import type { Scope } from "../../core/scope.ts";
import type { TagBody } from "../../core/tag.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { Caster, type CasterOptions } from "../caster.ts";
import type { Cell, ParseResult, RecordHandler, Table } from "../events.ts";
import { anyRecord } from "./any_record.ts";
import type { Differ, Edit, Side } from "./differ.ts";
import type { Origin } from "./held_records.ts";
import { afterKey } from "./paths.ts";

/** An ignored path that the model does not have. */
export interface DroppedKey {
  readonly path: string;
  isFound: boolean;
}

/** Casts the records of a diff. It first drops the ignored keys that the model would refuse. */
export class DiffCaster extends Caster {
  readonly #origins = new Map<Table | undefined, Origin>();
  /** The names in the last header that was read. */
  header: readonly string[] | undefined;

  constructor(tag: TagBody, options: CasterOptions, readonly dropped: readonly DroppedKey[]) {
    super(tag, options);
    // With no names to look for, the header is found by its looks.
    if (tag === anyRecord) this.columns = undefined;
  }

  override cast(record: Parsed, scope?: Scope): ParseResult {
    if (this.dropped.length === 0) return super.cast(record, scope);
    const value = this.dropped.reduce((value, key) => without(value, key.path, key), record.value);
    return super.cast({ ...record, value }, scope);
  }

  /** How a record of `table`, or of JSON, is cast again without counting its losses twice. */
  originOf(table: Table | undefined): Origin {
    return this.#origins.get(table) ?? this.#newOrigin(table);
  }

  /** Whether it has cast both rows and JSON. */
  get hasMixedSources(): boolean {
    return this.#origins.has(undefined) && this.#origins.size > 1;
  }

  override parseRows(table: Table): (cells: readonly Cell[]) => ParseResult {
    this.header = table.names;
    return super.parseRows(table);
  }

  #newOrigin(table: Table | undefined): Origin {
    const options = { ...this.options, onLoss() {}, onWarning: undefined, isShortLived: false };
    const quiet = new DiffCaster(this.tag, options, this.dropped);
    const parseRow = table && quiet.parseRows(table);
    const origin: Origin = {
      signature: JSON.stringify([table?.names, table?.syntax?.signature, castOptionsIn(options)]),
      parse: (text) => parseRow ? parseRow(table.syntax!.cellsOf(text)) : quiet.parseJson(text),
    };
    this.#origins.set(table, origin);
    return origin;
  }
}

/**
 * A copy of `value` that lacks what is at `path`. It has the same notes, and is a form if that is.
 */
function without(value: unknown, path: string, dropped: DroppedKey): unknown {
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return value;
  const properties = Object.getOwnPropertyDescriptors(value as object) as PropertyDescriptorMap;
  for (const [key, item] of Object.entries(value)) {
    const rest = afterKey(path, key) ?? (isList ? path : undefined);
    if (rest === "" && !isList) dropped.isFound = delete properties[key];
    else if (rest) {
      properties[key] = {
        value: without(item, rest, dropped),
        enumerable: true,
        configurable: true,
        writable: true,
      };
    }
  }
  return Object.defineProperties(isList ? [] : {}, properties);
}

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
