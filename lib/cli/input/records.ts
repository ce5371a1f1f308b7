import type { Issue } from "../../errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { ChunkDecoder, InputError } from "../../text/decode.ts";
import { printable } from "../../text/quote.ts";
import { delimiterOf, type Flags } from "../arguments.ts";
import { casterOf } from "../caster.ts";
import { CliError } from "../exits.ts";
import type { Target } from "../model_file.ts";
import type { Report } from "../output/report.ts";
import { EnvelopeSplitter } from "../../records/json/envelope_splitter.ts";
import { type Layout, RecordSplitter } from "../../records/json/layout.ts";
import { isCsv, type KnowsName, namesOf, notationByName } from "../../records/format.ts";
import { RecordSink } from "./record_sink.ts";
import { readSource } from "./source.ts";

export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

/** No header is this long, so there is no need to see more before choosing a reader. */
const MAX_HEAD = 1 << 20;

/** What a command does with the records of a file. */
export interface Consumer {
  /** It returns issues, or throws a `CastError`, to reject the record. */
  take(record: Parsed, line: number): readonly Issue[] | void;
  /** Told of each record that is rejected, and given it if it could be parsed. */
  skip?(record: unknown): void;
  /** Whether a value would be taken as a record. */
  fits?(record: unknown): boolean;
  readonly parse?: (json: string) => Parsed;
  readonly knows?: KnowsName;
}

/** A consumer of the values that records are cast to. */
export function casting(
  target: Target,
  flags: Flags,
  report: Report,
  take: (value: unknown, line: number) => readonly Issue[] | void,
): Consumer {
  const [cast, quietly] = [report.listeners, {}].map((listeners) =>
    casterOf(target, flags, listeners)
  );
  return {
    take(record, line) {
      const verdict = cast(record);
      return verdict.issues ?? take(verdict.value, line);
    },
    fits: (value) => !quietly({ value }).issues,
    knows: namesOf(target.tag),
  };
}

/** Streams one file, or standard input for `-`, through `consumer`. */
export async function readRecords(
  path: string,
  flags: Flags,
  report: Report,
  consumer: Consumer,
): Promise<void> {
  const sink = new RecordSink(
    path === "-" ? "stdin" : path,
    new ChunkDecoder(flags.encoding),
    report,
    consumer,
  );
  let reader: Reader | undefined;
  let head = "";
  async function start(text: string, isLast: boolean): Promise<void> {
    head += text;
    reader = await openReader(path, flags, sink, head, isLast || head.length > MAX_HEAD);
    reader?.push(head, isLast);
  }
  try {
    for await (const text of readSource(path, sink.decoder)) {
      if (reader) reader.push(text, false);
      else await start(text, false);
      report.flush();
    }
    if (reader) reader.push("", true);
    else await start("", true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // What is held for want of more text may have whole records in it.
    const whole = head.slice(0, Math.max(head.lastIndexOf("\n"), 0));
    if (!reader && whole) (await openReader(path, flags, sink, whole, true))!.push(whole, true);
    else reader?.settle?.();
    throw new CliError(`${printable(sink.file)}: ${error.message}`);
  }
}

interface Reader {
  push(text: string, isLast: boolean): void;
  /** Reads the whole records that it holds, though the input has not ended well. */
  settle?(): void;
}

/** It gives `undefined` while the `head` of the input does not yet show what it is. */
async function openReader(
  path: string,
  flags: Flags,
  sink: RecordSink,
  head: string,
  isAll: boolean,
): Promise<Reader | undefined> {
  const maxBytes = Number(flags["max-record-bytes"] ?? MAX_RECORD_BYTES);
  const named = notationByName(path);
  if (flags.at !== undefined) {
    const splitter = new EnvelopeSplitter(sink, maxBytes, flags.at);
    return {
      push: (text, isLast) => isLast ? (splitter.push(text), splitter.end()) : splitter.push(text),
    };
  }
  const { knows } = sink.consumer;
  const isNamedSo = !!named || !!flags.delimiter && !flags.format;
  const isTable = flags.input
    ? flags.input.endsWith("sv")
    : named !== "json" && isCsv(head, isAll, isNamedSo, knows);
  if (isTable === undefined) return undefined;
  if (!isTable) return new RecordSplitter(sink, maxBytes, flags.input as Layout | undefined);
  const { TableReader } = await import("../csv/table_reader.ts");
  const delimiter = delimiterOf(flags) ?? (flags.input === "tsv" ? "\t" : undefined);
  return sink.table = new TableReader(sink, { maxBytes, delimiter, knows });
}
