// Merged ranges are listed after a sheet's rows, so they take a pass of their own. That pass also
// proves the sheet's checksum before any of its rows is used.

import { columnOf } from "./cell_syntax.ts";
import type { SheetRow } from "./sheet.ts";
import { damaged } from "./zip_reader.ts";

interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

const MERGE = /<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']/g;
const MAX_RANGES = 2_000_000;

export class Merges {
  #started = 0;
  #open: Range[] = [];

  /** `ranges` are sorted by their first row. */
  private constructor(readonly ranges: readonly Range[]) {}

  static async read(sheetXml: AsyncIterable<string>): Promise<Merges> {
    const ranges: Range[] = [];
    let rest = "";
    for await (const chunk of sheetXml) {
      const text = rest + chunk;
      const end = Math.max(text.lastIndexOf(">") + 1, text.length - 1000);
      rest = text.slice(end);
      if (!text.includes("mergeCell")) continue;
      for (const [, left, top, right, bottom] of text.slice(0, end).matchAll(MERGE)) {
        ranges.push({ top: +top, left: columnOf(left), bottom: +bottom, right: columnOf(right) });
      }
      if (ranges.length > MAX_RANGES) throw damaged("it has too many merged ranges");
    }
    return new Merges(ranges.sort((a, b) => a.top - b.top));
  }

  /** Empties the cells that a range covers, which may still hold a value that nobody can see. */
  blankCovered({ line, cells, types }: SheetRow): void {
    const { ranges } = this;
    while (this.#started < ranges.length && ranges[this.#started].top <= line) {
      this.#open.push(ranges[this.#started++]);
    }
    if (this.#open.length === 0) return;
    this.#open = this.#open.filter(({ bottom }) => bottom >= line);
    for (const { top, left, right } of this.#open) {
      const first = line === top ? left + 1 : left;
      cells.fill("", first, right + 1);
      types.fill(undefined, first, right + 1);
    }
  }

  /** The ranges that reach into the rows from `first` to `last`. */
  between(first: number, last: number): Range[] {
    return this.ranges.filter(({ top, bottom }) => bottom >= first && top <= last);
  }
}
