import type { TagBody } from "../core/tag.ts";
import type { Path } from "../errors.ts";
import type { ByteBuffer } from "./byte_buffer.ts";
import type { Advice } from "./events.ts";
import type { WriteOptions } from "./types.ts";

/** Adds records to a buffer. */
export interface RecordWriter {
  /** It throws a `CastError`, and adds nothing, rather than drop a value. */
  write(record: unknown): void;
  end(): void;
}

export interface WriterOptions extends WriteOptions {
  /** Told of each cell that is guarded against being run as a formula. */
  readonly onGuard?: (path: Path) => void;
  readonly onNotice?: (advice: Advice) => void;
}

/** All that a writer needs. */
export interface WriteJob {
  readonly tag: TagBody;
  readonly options: WriterOptions;
  readonly bytes: ByteBuffer;
}
