import type { TagBody } from "../core/tag.ts";
import { findModel } from "../dataclass/model.ts";
import type { Path } from "../errors.ts";
import { toJsonText } from "../json/write.ts";
import type { ByteBuffer } from "./byte_buffer.ts";
import { isTableFormat } from "./options.ts";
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
}

export async function openWriter(
  tag: TagBody,
  options: WriterOptions,
  bytes: ByteBuffer,
): Promise<RecordWriter> {
  if (isTableFormat(options.format)) {
    return new (await import("./csv/writer.ts")).TableWriter(tag, options, bytes);
  }
  const replacer = findModel(tag)?.definition.options.jsonEncoder;
  const write = replacer
    ? (record: unknown) => bytes.text(`${toJsonText(tag, record, { replacer })}\n`)
    : (await import("./json/writer.ts")).jsonLineWriter(tag, bytes);
  return { write, end() {} };
}
