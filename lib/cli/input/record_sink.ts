import { isCastError, type Issue, suggest, withDetails } from "../../errors.ts";
import { parseJson } from "../../notation/json.ts";
import { JsonError, locate } from "../../notation/json_errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import type { ChunkDecoder } from "../../text/decode.ts";
import type { Report } from "../output/report.ts";
import { adviceOn, envelopeAtStart, findEnvelope } from "../../records/json/envelopes.ts";
import type { Consumer } from "./records.ts";
import { type Fault, type Sink, startsComment } from "../../records/json/splitter.ts";

/** How many rejected records are searched for an envelope. One is all that the user needs. */
const ENVELOPE_SEARCHES = 3;

/** Parses the records of one input, hands them to a consumer, and reports those that fail. */
export class RecordSink implements Sink {
  /** Set if the input is CSV. */
  table: { readonly heading: string; parse(row: string): Parsed } | undefined;
  #wasRejected = false;
  #searches = 0;

  constructor(
    readonly file: string,
    readonly decoder: ChunkDecoder,
    readonly report: Report,
    readonly consumer: Consumer,
  ) {}

  record(text: string, line: number, ending: string): void {
    const { consumer } = this;
    let record: Parsed | undefined;
    let issues: readonly Issue[] | void;
    try {
      if (this.decoder.mayHoldMarks && !text.isWellFormed()) throw this.undecodable(text);
      record = (this.table?.parse ?? consumer.parse ?? parseJson)(text);
      issues = consumer.take(record, line);
    } catch (error) {
      if (error instanceof JsonError) {
        const place = locate(text, error.offset);
        return this.#reject(text + ending, line + place.line - 1, [issueOf(error, place.column)]);
      }
      if (!isCastError(error)) throw error;
      issues = error.issues;
    }
    if (issues) return this.#reject(text + ending, line, issues, record?.value);
    this.#wasRejected = false;
    this.report.accept();
  }

  refuse(text: string, line: number, ending: string, fault: Fault): void {
    const path = fault.code === "limit" ? envelopeAtStart(text) : undefined;
    this.#reject(text + ending, line, [{ path: [], ...fault, hint: path && adviceOn(path) }]);
  }

  more(text: string): void {
    if (this.#wasRejected) this.report.keep(text);
  }

  mention(line: number, message: string): void {
    this.report.mention(this.file, line, message);
  }

  undecodable(text: string): JsonError {
    const message = `bytes that are not ${this.decoder.encoding.toUpperCase()}; ` +
      "name the file's encoding, as with --encoding windows-1252";
    return new JsonError("syntax", message, text.search(/\p{Cs}/u));
  }

  #reject(text: string, line: number, issues: readonly Issue[], record?: unknown): void {
    const { file, report, table } = this;
    const [first] = text.trimStart();
    this.#wasRejected = true;
    if (table) report.keepHeading(table.heading);
    else if (first === undefined || startsComment(first)) {
      return report.complain(file, line, issues, text);
    }
    this.consumer.skip?.(record);
    report.reject(file, line, this.#withEnvelopeAdvice(issues, record), text);
  }

  #withEnvelopeAdvice(issues: readonly Issue[], record: unknown): readonly Issue[] {
    const envelope = this.#searches++ < ENVELOPE_SEARCHES ? findEnvelope(record) : undefined;
    if (!envelope?.items.slice(0, 10).some((item) => this.consumer.fits?.(item))) return issues;
    const [first, ...others] = issues.map((issue) => ({ ...issue, hint: undefined }));
    return [{ ...first, hint: adviceOn(envelope.path) }, ...others];
  }
}

export function issueOf({ code, message, looksLike }: JsonError, column: number): Issue {
  const purpose = looksLike === "csv" ? "to read it as a table" : "for several values on a line";
  const hint = looksLike && suggest(purpose, "input", looksLike);
  return withDetails({ path: [], code, message: `${message} (column ${column})` }, hint, message);
}
