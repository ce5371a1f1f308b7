import { foldName, splitsOf } from "../dataclass/cast/form_names.ts";
import { suggest } from "../errors.ts";
import type { Cell, Table } from "../records/events.ts";
import { countFilled } from "../records/table/cell_types.ts";
import type { InputOptions } from "../records/types.ts";
import {
  findLeadingRows,
  findStrayRow,
  findTrailingRows,
  isTotal,
  type OddRows,
  type SampledRow,
} from "./odd_rows.ts";
import type { SampleOptions } from "./scalars/kinds.ts";
import { Shape } from "./shape.ts";

/** How many rows are held back at each end, to judge which of them are odd. */
const HELD_ROWS = 40;
const TOP_ROWS = 5;
const MAX_SUSPECTS = 200;

/** What the rows under one header hold, column by column. */
export class TableSample {
  readonly #first: SampledRow[] = [];
  readonly #last: SampledRow[] = [];
  /** A repeated name is one key, which holds a list. */
  readonly #byKey = new Map<string, Shape>();
  readonly #columns: Shape[];
  /**
   * Rows that may not be records: the first few, and those that are short, rejected or after a gap.
   */
  readonly #suspects: SampledRow[] = [];
  /** The first `#` line that is not a record, and whether any record starts with `#`. */
  commentLine: number | undefined;
  hasHashRecords = false;
  #lastLine = Infinity;
  #count = 0;
  #totalLine: number | undefined;
  /** The odd rows, which are kept out of the columns until the advice has been judged. */
  #setAside: SampledRow[] = [];

  constructor(readonly table: Table, readonly options: SampleOptions & InputOptions) {
    const trimmed = table.names.map((name) => name.trim());
    // Headers match ignoring case and outer spaces, unless that would make two of them one.
    const keys = new Set(trimmed.map(foldName)).size === new Set(table.names).size
      ? trimmed
      : table.names;
    for (const key of keys) {
      const known = this.#byKey.get(key);
      if (known) known.items ??= new Shape();
      else this.#byKey.set(key, new Shape());
    }
    this.#columns = keys.map((key) => this.#byKey.get(key)!).map((shape) => shape.items ?? shape);
  }

  add(cells: readonly Cell[], line: number, isRejected: boolean): void {
    const row = { cells, line, isRejected, isAfterGap: line > this.#lastLine + 1 };
    const { names } = this.table;
    this.#lastLine = line;
    const isSuspect = this.#first.length < TOP_ROWS || isRejected || row.isAfterGap ||
      cells.length < names.length ||
      cells[0] === names[0];
    // Rows with no numbers or dates could be headers, so they are kept ahead of other short rows.
    if (
      isSuspect &&
      (this.#suspects.length < MAX_SUSPECTS ||
        this.#suspects.length < 2 * MAX_SUSPECTS && !cells.some((cell) => /\d/.test(`${cell}`)))
    ) {
      this.#suspects.push(row);
    }
    if (typeof cells[0] === "string" && cells[0][0] === "#") {
      if (isRejected || countFilled(cells) === 1 && names.length > 1) this.commentLine ??= line;
      else this.hasHashRecords = true;
    }
    if (this.#first.length < HELD_ROWS) this.#first.push(row);
    else if (this.#last.push(row) === 2 * HELD_ROWS) this.#addRows(this.#last.splice(0, HELD_ROWS));
  }

  /** Adds the rows that were held back, but for the odd ones, which it describes. */
  end(): OddRows[] {
    const { skipRows = 0, skipFooter = 0 } = this.options;
    const leading = findLeadingRows(this.#first, skipRows);
    const rows = [...this.#first.slice(leading?.count), ...this.#last];
    const footer = findTrailingRows(rows.slice(-HELD_ROWS), rows.slice(0, -HELD_ROWS), skipFooter);
    const stray = this.#findStray(leading?.lastLine ?? 0, footer?.line ?? Infinity);
    // What follows another header is another table, and no footer.
    const trailing = stray?.line === footer?.line ? undefined : footer;
    this.#setAside = [
      ...leading?.isLikely ? this.#first.slice(0, leading.count) : [],
      ...trailing?.isLikely ? rows.slice(-trailing.count) : [],
    ];
    this.#addRows([...this.#first, ...this.#last].filter((row) => !this.#setAside.includes(row)));
    const line = this.#totalLine;
    const total = line && line < (trailing?.line ?? Infinity) &&
      { line, lastLine: line, count: 1, isLikely: false, problem: "this row looks like a total" };
    return [leading, stray, total, trailing].filter((odd) => !!odd);
  }

  /** Looks below the line `after`, and down to the first line of a footer. */
  #findStray(after: number, footerLine: number): OddRows | undefined {
    const records = this.#first.filter(({ line, isRejected }) =>
      line > after && line < footerLine && !isRejected
    );
    const suspects = this.#suspects.filter(({ line }) => line > after && line <= footerLine);
    const stray = findStrayRow(suspects, records, this.table.names);
    if (stray?.line === footerLine && !stray.isHeader) return undefined;
    const mayBeTheHeader = stray?.isHeader && this.options.header === false &&
      stray.line <= this.#first[0].line + TOP_ROWS;
    return mayBeTheHeader
      ? { ...stray, suggestions: [suggest("if it is the header", "header", stray.line)] }
      : stray;
  }

  /** The keys of its columns, and what each holds. */
  get columns(): ReadonlyMap<string, Shape> {
    return this.#byKey;
  }

  /** The shape of its records, odd rows and all. */
  toShape(): Shape {
    this.#addRows(this.#setAside.splice(0));
    for (const shape of this.#byKey.values()) if (shape.items) shape.count = this.#count;
    // A delimiter at the end of each line makes a column with no name and nothing in it.
    const isUsed = ([key, shape]: [string, Shape]) =>
      key !== "" || (shape.items ?? shape).scalars.families.size > 0;
    return nest(
      [...this.#byKey].filter(isUsed),
      this.#count,
      namesNestedFields([...this.#byKey.keys()]),
    );
  }

  #addRows(rows: readonly SampledRow[]): void {
    const columns = this.#columns;
    for (const { cells, line, isRejected } of rows) {
      if (isRejected) continue;
      this.#count++;
      if (isTotal(cells)) this.#totalLine = Math.min(this.#totalLine ?? line, line);
      const width = Math.min(cells.length, columns.length);
      for (let index = 0; index < width; index++) {
        const cell = cells[index] ?? null;
        columns[index].add(cell, undefined, this.options);
        if (typeof cell === "number" && hasBinaryNoise(cell)) {
          columns[index].scalars.bare.add("long");
        }
      }
    }
  }
}

/**
 * Whether the dotted names are plainly an object's. R writes `Sepal.Length` and `year.born` for one
 * name.
 */
function namesNestedFields(keys: readonly string[]): boolean {
  const dotted = keys.filter((key) => /^[\w$]+(?:\.[\w$]+)+$/.test(key));
  const outers = dotted.map((key) => key.split(".")[0]);
  return dotted.every((key, index) =>
    /^[a-z_$][\w$]*(?:\.[a-z_$][\w$]*){1,8}$/.test(key) &&
    outers.indexOf(outers[index]) !== outers.lastIndexOf(outers[index]) &&
    !splitsOf(key).some(([outer]) => keys.includes(outer))
  );
}

function nest(columns: [string, Shape][], count: number, isNested: boolean): Shape {
  const groups = new Map<string, Shape | [string, Shape][]>();
  for (const [key, shape] of columns) {
    const [, outer, rest] = isNested && /^([\w$]+)\.([\w$.]*[\w$])$/.exec(key) || [];
    if (outer) groups.set(outer, [...groups.get(outer) as [string, Shape][] ?? [], [rest, shape]]);
    else groups.set(key, shape);
  }
  const members = [...groups].map(([key, group]) =>
    [key, group instanceof Shape ? group : nest(group, count, true)] as const
  );
  return Shape.ofObjects(count, new Map(members));
}

/**
 * A sum in a workbook, such as 0.30000000000000004. Only `t.decimal` reads it as Excel shows it.
 */
function hasBinaryNoise(number: number): boolean {
  if (Math.round(number * 1e4) / 1e4 === number) return false;
  const shown = Number(number.toPrecision(15));
  return shown !== number && shown === Number(number.toPrecision(10));
}
