import type { CastOptions } from "../core/types.ts";
import type { Model, Self } from "../dataclass/model.ts";
import type { CastResult } from "../dataclass/types.ts";
import { CastError, type Issue, messageOf } from "../errors.ts";
import { revive } from "../json/revive.ts";
import type { Flags } from "./arguments.ts";

/** The public face of a class, which is the same in every copy of the library. */
interface Castable {
  tryFrom(value: unknown, options: CastOptions): CastResult<Self>;
  resetInstance(): void;
}

/** Casts parsed records as the flags ask. Each gets its own instance, even of a singleton. */
export function casterOf(
  model: Model,
  flags: Flags,
  onLoss: (issue: Issue) => void,
): (record: unknown) => CastResult<Self> {
  const { tryFrom, resetInstance } = model.Class as unknown as Castable;
  const { singleton, jsonDecoder } = model.definition.options;
  const unknownKeys = flags["unknown-keys"] as CastOptions["unknownKeys"];
  const options = { unknownKeys, lossless: flags.lossless, locale: flags.locale, onLoss };
  return (record) => {
    if (singleton) resetInstance();
    try {
      if (jsonDecoder) record = revive(record, jsonDecoder);
    } catch (thrown) {
      const issue: Issue = { path: [], code: "handler", message: messageOf(thrown) };
      return { ok: false, error: new CastError(model.action, [issue]) };
    }
    return tryFrom(record, options);
  };
}

/** The library's hints name options. Here the user has flags. */
export function withFlagHints(issue: Issue): Issue {
  const message = issue.message
    .replace(/\(unknownKeys: "ignore" drops it\)$/, "(--unknown-keys ignore drops it)")
    .replace(/set locale: "en-US" or another\)$/, "use --locale en-US or another)");
  return { ...issue, message };
}
