import { type Issue, suggest, type Suggestion } from "../../errors.ts";
import { ChunkDecoder } from "../../text/decode.ts";
import { CHUNK_BYTES } from "../../text/files.ts";
import { syntaxIssue } from "../events.ts";
import type { Input } from "../source.ts";
import type { EncodingGuesser } from "./encodings.ts";

/** Turns one input into text, and knows what to say of bytes that are not in its encoding. */
export class InputDecoder {
  readonly #decoder: ChunkDecoder;
  /** Loaded once the text may have bad bytes: at the first one in UTF-8, and else at once. */
  #guesser: EncodingGuesser | undefined;

  constructor(encoding: string | undefined, charset?: string) {
    this.#decoder = new ChunkDecoder(encoding, charset);
  }

  /** The text in pieces of a bounded size. It may throw a `DecodeError`. */
  async *decode(content: Input["content"]): AsyncGenerator<string> {
    if (typeof content === "string") {
      for (let start = content[0] === "\ufeff" ? 1 : 0; start < content.length;) {
        yield content.slice(start, start += CHUNK_BYTES);
      }
      return;
    }
    for await (const chunk of content) {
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
