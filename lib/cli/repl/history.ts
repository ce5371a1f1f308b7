// The lines of earlier runs. Where their file cannot be used, the REPL goes on without it.

import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { isPermitted } from "../permissions.ts";

export const HISTORY_LINES = 1000;
/** A longer line was pasted, and is data. */
const MAX_LENGTH = 2000;

export function homeFolder(): string | undefined {
  const variable = process.platform === "win32" ? "USERPROFILE" : "HOME";
  return isPermitted({ name: "env", variable }) ? process.env[variable] : undefined;
}

function withHistoryFile<Result>(use: (path: string) => Result): Result | undefined {
  const home = homeFolder();
  const path = home && join(home, ".powerdataclass_history");
  if (!path || !isPermitted({ name: "read", path }) || !isPermitted({ name: "write", path })) {
    return;
  }
  try {
    return use(path);
  } catch {
    return undefined;
  }
}

/** The newest first, as readline takes them. */
export function readHistory(): string[] {
  return withHistoryFile((path) => {
    const all = readFileSync(path, "utf8").split("\n").filter(Boolean);
    const kept = all.slice(-HISTORY_LINES);
    if (all.length > 2 * HISTORY_LINES) writeFileSync(path, `${kept.join("\n")}\n`);
    return kept.reverse();
  }) ?? [];
}

export function addToHistory(line: string): void {
  if (line.trim() === "" || line.length > MAX_LENGTH) return;
  withHistoryFile((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
}
