import { isCastError, type Issue } from "../../errors.ts";
import { parseJson } from "../../notation/json.ts";
import { JsonFault, locate } from "../../notation/json_faults.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { ChunkDecoder, NotText } from "../../text/decode.ts";
import { printable } from "../../text/quote.ts";
import type { Flags } from "../arguments.ts";
import type { Caster } from "../caster.ts";
import { Trouble } from "../exits.ts";
import type { Report } from "../output/report.ts";
import { readChunks } from "../system.ts";
import { type Layout, RecordSplitter } from "./layout.ts";
import { type Fault, type Sink, startsRemark } from "./splitter.ts";

export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

/** What a command does with the records of a file. */
export interface Consumer {
  /** It returns issues, or throws a `CastError`, to reject the record. */
  take(record: Parsed, line: number): readonly Issue[] | void;
  /** Told of each record that is rejected, and given it if it could be parsed. */
  skip?(record: unknown): void;
  parse?(text: string): Parsed;
}

/** A consumer of the values that records are cast to. */
export function casting(
  cast: Caster,
  take: (value: unknown, line: number) => readonly Issue[] | void,
): Consumer {
  return {
    take(record, line) {
      const verdict = cast(record);
      return verdict.issues ?? take(verdict.value, line);
    },
  };
}

/** Streams one file, or standard input for `-`, through `consumer`. */
export function readRecords(path: string, flags: Flags, report: Report, consumer: Consumer): void {
  const file = path === "-" ? "stdin" : path;
  const decoder = new ChunkDecoder(flags.encoding);
  const maxBytes = Number(flags["max-record-bytes"] ?? MAX_RECORD_BYTES);
  const sink = sinkOf(file, decoder, report, consumer);
  const splitter = new RecordSplitter(sink, maxBytes, flags.input as Layout | undefined);
  try {
    for (const chunk of readChunks(path)) {
      splitter.push(decoder.decode(chunk, false), false);
      report.flush();
    }
    splitter.push(decoder.decode(new Uint8Array(), true), true);
  } catch (error) {
    throw error instanceof NotText ? new Trouble(`${printable(file)}: ${error.message}`) : error;
  }
}

function sinkOf(file: string, decoder: ChunkDecoder, report: Report, consumer: Consumer): Sink {
  const { parse = parseJson } = consumer;
  let wasRejected = false;

  function reject(text: string, line: number, issues: readonly Issue[], record?: unknown): void {
    wasRejected = true;
    const [first] = text.trimStart();
    if (first === undefined || startsRemark(first)) {
      return report.complain(file, line, issues, text);
    }
    consumer.skip?.(record);
    report.reject(file, line, issues, text);
  }

  return {
    record(text, line, ending) {
      let record: Parsed | undefined;
      let issues: readonly Issue[] | void;
      try {
        if (decoder.mayHoldMarks && !text.isWellFormed()) throw undecodable(text, decoder);
        issues = consumer.take(record = parse(text), line);
      } catch (error) {
        if (error instanceof JsonFault) {
          const place = locate(text, error.offset);
          return reject(text + ending, line + place.line - 1, [issueOf(error, place.column)]);
        }
        if (!isCastError(error)) throw error;
        issues = error.issues;
      }
      if (issues) return reject(text + ending, line, issues, record?.value);
      wasRejected = false;
      report.accept();
    },
    refuse: (text, line, ending, fault) => reject(text + ending, line, [{ path: [], ...fault }]),
    more(text) {
      if (wasRejected) report.keep(text);
    },
  };
}

function undecodable(text: string, { encoding }: ChunkDecoder): JsonFault {
  const message = `bytes that are not ${encoding.toUpperCase()}; ` +
    "name the file's encoding, as with --encoding windows-1252";
  return new JsonFault("syntax", message, text.search(/\p{Cs}/u));
}

export function issueOf({ code, message }: Fault, column: number): Issue {
  const hint = message.endsWith("nothing after the value")
    ? "; for several, use --input concat"
    : "";
  return { path: [], code, message: `${message} (column ${column}${hint})` };
}
