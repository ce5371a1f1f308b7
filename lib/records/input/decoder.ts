import { type Issue, suggest, type Suggestion } from "../../errors.ts";
import { ChunkDecoder, concatenate } from "../../text/decode.ts";
import { CHUNK_BYTES } from "../../text/files.ts";
import { syntaxIssue } from "../events.ts";
import type { EncodingGuesser } from "./encodings.ts";
import type { Input } from "../source.ts";

/** Turns one input into text, and knows what to say of bytes that are not in its encoding. */
export class InputDecoder {
  readonly #decoder: ChunkDecoder;
  /** Loaded once the text may have bad bytes: at the first one in UTF-8, and else at once. */
  #guesser: EncodingGuesser | undefined;

  constructor(encoding: string | undefined) {
    this.#decoder = new ChunkDecoder(encoding);
  }

  /** The text in pieces of a bounded size, unpacked if it is gzip. It may throw a `DecodeError`. */
  async *decode(content: Input["content"]): AsyncGenerator<string> {
    if (typeof content === "string") {
      for (let start = content[0] === "\ufeff" ? 1 : 0; start < content.length;) {
        yield content.slice(start, start += CHUNK_BYTES);
      }
      return;
    }
    for await (const chunk of unpack(content)) {
      for (let start = 0; start < chunk.length;) {
        yield await this.#decodeChunk(chunk.subarray(start, start += CHUNK_BYTES), false);
      }
    }
    yield await this.#decodeChunk(new Uint8Array(), true);
  }

  async #decodeChunk(bytes: Uint8Array, isLast: boolean): Promise<string> {
    const text = this.#decoder.decode(bytes, isLast);
    if (this.#decoder.mayHoldMarks) {
      this.#guesser ??= new (await import("./encodings.ts")).EncodingGuesser(
        this.#decoder.encoding,
      );
      this.#guesser.add(bytes);
    }
    return text;
  }

  hasBadBytes(text: string): boolean {
    return this.#guesser !== undefined && !text.isWellFormed();
  }

  get problem(): string {
    return `bytes that are not ${this.#decoder.encoding.toUpperCase()}`;
  }

  suggestEncoding(): Suggestion {
    return suggest("to read them in the likeliest encoding", "encoding", this.#guesser!.guess());
  }

  badBytesIssue(): Issue {
    return syntaxIssue(this.problem, this.suggestEncoding());
  }
}

async function* unpack(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
  const chunks = withWholeSignature(content);
  try {
    const { value: first = new Uint8Array() } = await chunks.next();
    const all = (async function* () {
      yield first;
      yield* chunks;
    })();
    yield* first[0] === 0x1f && first[1] === 0x8b ? (await import("./gzip.ts")).gunzip(all) : all;
  } finally {
    await chunks.return();
  }
}

/** The same bytes, but the first chunk has two of them if there are two. */
async function* withWholeSignature(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  let start: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes: Uint8Array = start?.length ? concatenate(start, chunk) : chunk;
    start = start && bytes.length < 2 ? Uint8Array.from(bytes) : undefined;
    if (!start) yield bytes;
  }
  if (start) yield start;
}
