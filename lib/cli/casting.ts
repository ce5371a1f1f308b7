import type { RecordHandler, RecordParser } from "../records/events.ts";
import type { Arguments } from "./arguments.ts";
import { type Entry, loadTarget, type Target } from "./model_file.ts";
import { Run } from "./run.ts";

/** What a command that casts records works with. */
export interface Casting {
  readonly target: Target;
  readonly run: Run;
  /** Casts each input with `parser`, and hands on each record. */
  readAll(parser: RecordParser, handlerOf: (path: string) => RecordHandler): Promise<void>;
}

/** Loads the model file, or with none infers a model from the inputs. */
export async function startCasting(args: Arguments, entry: Entry): Promise<Casting> {
  const loaded = args.modelFile ? await loadTarget(args, entry) : undefined;
  const run = new Run(args);
  const [target, samples] = loaded
    ? [loaded]
    : await (await import("./samples.ts")).inferTarget(run, entry);
  async function readAll(parser: RecordParser, handlerOf: (path: string) => RecordHandler) {
    for (const path of run.inputs) {
      await run.read(path, parser, handlerOf(path), samples?.contentOf(path));
    }
  }
  return { target, run, readAll };
}
