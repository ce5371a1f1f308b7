// Chooses a workbook's sheet, finds its header, and hands its rows on.

import { foldName } from "../../dataclass/cast/form_names.ts";
import { suggest } from "../../errors.ts";
import type { RandomAccess } from "../../text/files.ts";
import { count, describe, quote } from "../../text/quote.ts";
import { ReadError, type ReadJob } from "../events.ts";
import {
  findHeaderByNames,
  findHeaderByShape,
  HeaderSample,
  SAMPLE_ROWS,
} from "../table/header.ts";
import type { Row } from "../table/row.ts";
import { RowReader } from "../table/row_reader.ts";
import type { InputOptions } from "../types.ts";
import { shownText } from "./cell_values.ts";
import { Merges } from "./merges.ts";
import { scanSheet, type SheetRow, sheetRow, textOfSheet } from "./sheet.ts";
import { padRow, SheetTable } from "./sheet_table.ts";
import { openWorkbook, type SheetInfo, type Workbook } from "./workbook.ts";

/** How far down a header is looked for. */
const MAX_SAMPLED_ROWS = 5000;
const MAX_LISTED_SHEETS = 30;

export async function* readFile(file: RandomAccess, job: ReadJob): AsyncGenerator<void> {
  const workbook = await openWorkbook(file);
  const chosen = await chooseSheet(workbook, job);
  if (!chosen) return;
  const { sheet: { name, entry }, sample } = chosen;
  const { listener, options } = job;
  const header = findHeaderByNames([sample], job) ?? findHeaderByShape(sample, job);
  if (options.header && header.row?.line !== options.header) {
    throw new ReadError({ problem: `row ${options.header} of the sheet ${quote(name)} is empty` });
  }
  const merges = await Merges.read(textOfSheet(workbook, entry!));
  const rows = new RowReader(
    job,
    (names, row) =>
      new SheetTable(job, name, workbook.isOurs, row ? namesIn(row as SheetRow) : names, !!row),
  );
  const start = header.row?.line ?? 1;
  rows.start(header, sample.rows.filter(({ line }) => line < start).length);

  const width = header.row ? header.width : job.parser.columns?.positions?.length ?? header.width;
  const blanks = Array<string>(width).fill("");
  let last = start - 1;
  let zeroFormulaLine: number | undefined;
  const onRow = (row: SheetRow) => {
    merges.blankCovered(row);
    // Formatting leaves empty rows down to a sheet's end, so those count only above a filled one.
    if (row.line < start || !workbook.isOurs && !row.cells.some(Boolean)) return;
    while (++last < row.line) rows.row(sheetRow(last, blanks, []));
    last = row.line;
    rows.row(isComment(row, options) ? { ...row, cells: [] } : padRow(row, width));
  };
  yield* scanSheet(workbook, entry!, onRow, (line) => zeroFormulaLine ??= line);
  rows.end();

  const merged = merges.between(
    start + (header.row ? 1 : 0) + (options.skipRows ?? 0),
    rows.lastRecordLine,
  );
  if (merged.length > 0) {
    const problem = `${
      count(merged.length, "merged range")
    } among the records; only the first cell of each has its value`;
    listener.onNotice({ line: merged[0].top, problem });
  }
  if (workbook.isUncalculated && zeroFormulaLine) {
    listener.onNotice({
      line: zeroFormulaLine,
      problem:
        "a formula's stored result is 0, but the workbook asks to be calculated; open it in a spreadsheet program, and save it",
    });
  }
}

function namesIn({ cells, types }: SheetRow): string[] {
  return cells.map((cell, column) => types[column] === "number" ? shownText(cell) : cell);
}

function isComment({ cells }: Row, { comment }: InputOptions): boolean {
  return comment !== undefined && !!cells[0]?.startsWith(comment);
}

interface SampledSheet {
  readonly sheet: SheetInfo;
  readonly sample: HeaderSample;
}

/** Returns `undefined` for a workbook that has no data. */
async function chooseSheet(workbook: Workbook, job: ReadJob): Promise<SampledSheet | undefined> {
  const { sheets } = workbook;
  const { options, parser: { columns } } = job;
  if (options.sheet !== undefined) {
    // A name wins over a number, since sheets are often named after years.
    const named = (fold: (name: string) => string) =>
      sheets.find(({ name }) => fold(name) === fold(`${options.sheet}`));
    const numbered = /^\d+$/.test(`${options.sheet}`) ? sheets[+options.sheet - 1] : undefined;
    const sheet = typeof options.sheet === "number"
      ? numbered ?? named(String)
      : named(String) ?? named(foldName) ?? numbered;
    if (!sheet) throw sheetChoice(`it has no sheet ${describe(options.sheet)}`, sheets, sheets);
    if (!sheet.entry) {
      throw sheetChoice(`the sheet ${quote(sheet.name)} has no cells`, sheets, sheets);
    }
    return sampleSheet(workbook, sheet, job);
  }
  const sampleAll = async (isHidden: boolean) => {
    const sampled: SampledSheet[] = [];
    for (const sheet of sheets) {
      if (sheet.entry && sheet.isHidden === isHidden) {
        sampled.push(await sampleSheet(workbook, sheet, job));
      }
    }
    return sampled.filter(({ sample }) => sample.rows.length > 0);
  };
  const filled = await sampleAll(false);
  if (filled.length === 1) return filled[0];
  const fits = ({ sample }: SampledSheet) =>
    columns?.hasRequired || options.header === false
      ? sample.match
      : findHeaderByNames([sample], job);
  const fitting = filled.filter(fits);
  if (fitting.length === 1) return fitting[0];
  const choices = fitting.length > 0 ? fitting : filled.length > 0 ? filled : await sampleAll(true);
  if (choices.length === 0) {
    if (!options.header) return undefined;
    throw new ReadError({ problem: `it has no row ${options.header}` });
  }
  const problem = filled.length === 0
    ? "only hidden sheets have data"
    : fitting.length > 0
    ? "several sheets fit the model"
    : `several sheets have data${columns?.names.length ? ", and none fits the model" : ""}`;
  // A sheet of notes is narrow, so the widest is suggested.
  const widthOf = ({ sample }: SampledSheet) => sample.rows[0].cells.length;
  throw sheetChoice(
    problem,
    sheets,
    choices.sort((a, b) => widthOf(b) - widthOf(a)).map(({ sheet }) => sheet),
  );
}

function sheetChoice(
  problem: string,
  all: readonly SheetInfo[],
  choices: readonly SheetInfo[],
): ReadError {
  const listed = all.slice(0, MAX_LISTED_SHEETS).map(({ name, isHidden }) =>
    quote(name) + (isHidden ? " (hidden)" : "")
  );
  const more = all.length > listed.length ? `, and ${all.length - listed.length} more` : "";
  const [first] = choices.filter(({ entry }) => entry);
  return new ReadError({
    problem: `${problem}; its sheets are ${listed.join(", ")}${more}`,
    suggestions: first && [suggest("to choose one", "sheet", first.name)],
  });
}

async function sampleSheet(
  workbook: Workbook,
  sheet: SheetInfo,
  job: ReadJob,
): Promise<SampledSheet> {
  const sample = new HeaderSample(job);
  let [seen, width] = [0, 0];
  const onRow = (row: SheetRow) => {
    if (
      row.line < (job.options.header || 0) || isComment(row, job.options) ||
      !row.cells.some(Boolean)
    ) return;
    if (!sample.match || row.line <= sample.match.line) sample.row(row);
    if (seen++ < sample.rows.length + SAMPLE_ROWS) width = Math.max(width, row.cells.length);
  };
  for await (const _ of sheet.entry ? scanSheet(workbook, sheet.entry, onRow) : []) {
    const isEnough = sample.match ? seen >= sample.rows.length + SAMPLE_ROWS : sample.isEnough;
    if (isEnough || seen > MAX_SAMPLED_ROWS) break;
  }
  // As in an export to CSV, every row is as wide as the widest.
  for (const row of sample.rows) padRow(row, width);
  return { sheet, sample };
}
