import { checkOptions } from "../core/options.ts";
import type { TagBody } from "../core/tag.ts";
import type { Infer, Input, Tag } from "../core/types.ts";
import { DefinitionError, PowerDataclassError } from "../errors.ts";
import { FileDraft } from "../text/file_draft.ts";
import { fileSystem, pathOfUrl, whyUnwritable } from "../text/files.ts";
import { describe, printable } from "../text/quote.ts";
import { type AnyIterable, Feed } from "./feed.ts";
import { formatOfFile, type OutputFormat, whyNoFormatFor } from "./formats.ts";
import { modelAndOptions, WRITE_OPTIONS } from "./options.ts";
import type { WriteOptions } from "./types.ts";
import { writeChunks } from "./write.ts";
import type { WriterOptions } from "./writer.ts";

/**
 * Writes records to a file, in the format of its name, and resolves to their number. The file is
 * replaced only at the end, so it may be the one that is being read.
 */
export function saveRecords<T extends Tag>(
  path: string | URL,
  records: AnyIterable<Infer<T> | Input<T>>,
  model: T,
  options?: WriteOptions,
): Promise<number>;
/** Saves plain objects. In a table, the first record's keys are the columns. */
export function saveRecords(
  path: string | URL,
  records: AnyIterable<unknown>,
  options?: WriteOptions,
): Promise<number>;
/** Saves plain objects. In a table, the first record's keys are the columns. */
export function saveRecords(
  path: string | URL,
  records: AnyIterable<unknown>,
  model: undefined,
  options?: WriteOptions,
): Promise<number>;
export async function saveRecords(
  path: string | URL,
  records: unknown,
  model?: unknown,
  given?: WriteOptions,
): Promise<number> {
  const action = "save records";
  const [tag, options] = modelAndOptions(model, given, action);
  checkOptions(options, WRITE_OPTIONS, action);
  const name = pathOf(path);
  const feed = new Feed(records, action);
  const problem = whyNoFormatFor(name, options.format);
  if (problem) throw new DefinitionError(`Cannot save ${printable(name)}: ${problem}`);
  const format = options.format ?? formatOfFile(name) as OutputFormat | undefined;
  return await saveFeed(name, feed, tag, { ...options, format });
}

export async function saveFeed(
  name: string,
  feed: Feed,
  tag: TagBody | undefined,
  options: WriterOptions,
): Promise<number> {
  const onDisk = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (cause) {
      throw new PowerDataclassError(printable(`Cannot save ${name}: ${whyUnwritable(cause)}`), {
        cause,
      });
    }
  };
  const draft = onDisk(() => new FileDraft(name));
  try {
    for await (const chunk of writeChunks(feed, tag, options)) {
      onDisk(() => draft.write(chunk));
    }
    onDisk(() => draft.commit());
  } finally {
    draft.close();
  }
  return feed.count;
}

function pathOf(path: unknown): string {
  if (!fileSystem()) {
    throw new DefinitionError("Cannot save records: this runtime has no files; use writeRecords");
  }
  if (path instanceof URL && path.protocol === "file:") return pathOfUrl(path);
  if (typeof path === "string" && path !== "") return path;
  throw new DefinitionError(`Cannot save records: expected a path first, got ${describe(path)}`);
}
