import { type Issue, suggest, withDetails } from "../../errors.ts";
import { JsonError, locate, looksLikeCsv } from "../../notation/json_errors.ts";
import { deliver, type ParseResult, type ReadJob, type TextReader } from "../events.ts";
import { MAX_RECORD_BYTES } from "../record_size.ts";
import { EnvelopeSplitter } from "./envelope_splitter.ts";
import { envelopeAtStart, findEnvelope, suggestPath } from "./envelopes.ts";
import { type Layout, LayoutSplitter, progressOf } from "./layout.ts";
import { type Sink, startsComment } from "../input/splitter.ts";

/** How many rejected records are searched for an envelope. One is all that the user needs. */
const ENVELOPE_SEARCHES = 3;

export function openReader(job: ReadJob): TextReader {
  return new JsonReader(job);
}

/** Reads JSON in any layout: a splitter finds the text of each record, and this parses it. */
class JsonReader implements TextReader, Sink {
  readonly #splitter: TextReader;
  #wasRejected = false;
  #searches = 0;

  constructor(readonly job: ReadJob) {
    const { at, input, maxRecordBytes = MAX_RECORD_BYTES } = job.options;
    this.#splitter = at
      ? new EnvelopeSplitter(this, maxRecordBytes, at)
      : new LayoutSplitter(this, maxRecordBytes, input as Layout | undefined);
  }

  push(text: string): void {
    this.#splitter.push(text);
  }

  end(): void {
    this.#splitter.end();
  }

  abort(): void {
    this.#splitter.abort();
  }

  record(text: string, line: number, ending: string): void {
    const { parser, listener, decoder } = this.job;
    if (decoder.hasBadBytes(text)) {
      const place = locate(text, text.search(/\p{Cs}/u));
      return this.refuse(text, line + place.line - 1, ending, decoder.badBytesIssue());
    }
    if (listener.takesUnparsed?.(line, text)) return void (this.#wasRejected = false);
    let result: ParseResult;
    try {
      result = parser.parseJson(text);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const place = locate(text, Math.min(error.offset, text.trimEnd().length));
      return this.#reject(text, line + place.line - 1, ending, [
        issueOf(error, text, place.column),
      ]);
    }
    const issues = deliver(result, line, listener, text);
    if (issues) {
      const hinted = result.issues ? this.#withEnvelopeHint(issues, result.input) : issues;
      this.#reject(text, line, ending, hinted, result.issues ? result.input : result.value);
    } else this.#wasRejected = false;
  }

  refuse(text: string, line: number, ending: string, issue: Issue): void {
    const path = issue.code === "limit" && envelopeAtStart(text);
    this.#reject(text, line, ending, [path ? withDetails({ ...issue }, suggestPath(path)) : issue]);
  }

  more(text: string): void {
    if (this.#wasRejected) this.job.listener.onMoreText?.(text);
  }

  #reject(
    text: string,
    line: number,
    ending: string,
    issues: readonly Issue[],
    input?: unknown,
  ): void {
    const [first] = text.trimStart();
    const isRecord = first !== undefined && !startsComment(first);
    this.#wasRejected = true;
    this.job.listener.onReject({ line, issues, text, ending, isRecord, input });
  }

  /** If the record only wraps the real ones, that is the one thing worth suggesting. */
  #withEnvelopeHint(issues: readonly Issue[], input: unknown): readonly Issue[] {
    const envelope = this.#searches++ < ENVELOPE_SEARCHES ? findEnvelope(input) : undefined;
    if (!envelope?.items.slice(0, 10).some((item) => this.job.parser.accepts?.(item))) {
      return issues;
    }
    return issues.map(({ hint: _, details, ...issue }, index) =>
      withDetails(
        issue,
        index === 0 ? suggestPath(envelope.path) : undefined,
        details?.problem,
        details?.received,
      )
    );
  }
}

function issueOf(error: JsonError, text: string, column: number): Issue {
  const isCsv = error.isUnexplained && looksLikeCsv(text);
  const hint = isCsv
    ? suggest("to read it as a table", "input", "csv")
    : error.isUnexplained && progressOf(text) === "whole"
    ? suggest("for several values on a line", "input", "concat")
    : undefined;
  const problem = isCsv ? "invalid JSON: this looks like CSV" : error.message;
  return withDetails(
    { path: [], code: error.code, message: `${problem} (column ${column})` },
    hint,
    problem,
  );
}
