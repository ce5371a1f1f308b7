import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { Feed } from "../../records/feed.ts";
import { formatOfFile, type OutputFormat, whyNoFormatFor } from "../../records/formats.ts";
import { saveFeed } from "../../records/save.ts";
import { FileDraft } from "../../text/file_draft.ts";
import { count, printable } from "../../text/quote.ts";
import { CliError } from "../exits.ts";
import { Tally } from "../output/tally.ts";
import { requirePermission } from "../permissions.ts";
import { writeFailure } from "../system.ts";
import { isSourceFile } from "../usage/mistakes.ts";
import { say } from "./print.ts";
import type { Session } from "./session.ts";

/** `:save`. It asks before it replaces a file. */
export function save(session: Session, path: string): Promise<void> | void {
  if (path === "") {
    throw new CliError(":save needs a file, as in :save clean.xlsx or :save models.ts");
  }
  const write = isSourceFile(path) ? modelWriter(session, path) : recordsWriter(session, path);
  requirePermission({ name: "read", path }, { name: "write", path: dirname(path) });
  if (!existsSync(path)) return write();
  session.question = {
    prompt: `Replace ${printable(path)}? (y/n) `,
    answer: async (line) =>
      /^\s*y(?:es)?\s*$/i.test(line) ? await write() : say("Not saved", "dim"),
  };
}

function modelWriter({ inferredSource }: Session, path: string): () => void {
  if (!inferredSource) {
    throw new CliError(
      "Only an inferred model can be saved; this one has a file, or there is none yet",
    );
  }
  return () => {
    let draft: FileDraft | undefined;
    try {
      (draft = new FileDraft(path)).write(new TextEncoder().encode(inferredSource));
      draft.commit();
    } catch (error) {
      throw writeFailure(path, error);
    } finally {
      draft?.close();
    }
    say(`Saved the model to ${printable(path)}`, "green");
  };
}

function recordsWriter(session: Session, path: string): () => Promise<void> {
  const records = session.lastList ?? session.loadedFile.records;
  const { tag, options } = session.model;
  const problem = whyNoFormatFor(path);
  if (problem) throw new CliError(`Cannot write ${printable(path)}: ${problem}`);
  const model = records.every((record) => tag.holds(record)) ? tag : undefined;
  return async () => {
    const guards = new Tally("cell");
    const format = formatOfFile(path) as OutputFormat | undefined;
    const { locale, nullWords } = options;
    const saved = await saveFeed(path, new Feed(records, "save"), model, {
      format,
      locale,
      nullWords,
      onGuard: (path) => guards.add(path),
    });
    say(`Saved ${count(saved, "record")} to ${printable(path)}`, "green");
    if (guards.total > 0) say(`${guards} given a leading ' against formulas`, "yellow");
  };
}
