import { type Dictionary, getOwn } from "../core/objects.ts";
import { type Issue, messageOf, PowerDataclassError } from "../errors.ts";
import { locate } from "../notation/json_errors.ts";
import { ChunkDecoder, InputError } from "../text/decode.ts";
import { printable } from "../text/quote.ts";
import type { Environment } from "./types.ts";

/** What Deno, Bun and Node all offer with no import, so that a browser bundle needs none. */
interface Process {
  readonly env: Environment;
  getBuiltinModule(name: "node:fs"): { readFileSync(path: string | URL): Uint8Array };
}

function processFor(action: string): Process {
  const { process } = globalThis as { process?: Process };
  if (process) return process;
  throw new PowerDataclassError(`Cannot ${action}: this runtime has none; pass the values as env`);
}

/** Reads one variable at a time, since listing them all needs a wider permission. */
export function variableReader(given?: Environment): (name: string) => unknown {
  const env = given ?? processFor("read the environment").env;
  // To ask the real environment for `get` would be to read a variable of that name.
  const isReal = env === (globalThis as { process?: Process }).process?.env;
  if (!isReal && typeof env.get === "function") return env.get.bind(env);
  return (name) => name in Object.prototype ? getOwn(env, name) : (env as Dictionary)[name];
}

/** For a name that a program never declared, and so may have no permission to read. */
export function readIfPermitted<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as Error).name !== "NotCapable") throw error;
  }
}

/** An error of a file rather than of a value in it. `place` is its path, and perhaps a line. */
export function fileIssue(place: string, code: Issue["code"], message: string): Issue {
  return { path: [], code, message: `${printable(place)}: ${message}` };
}

/** The text of a file, or why there is none. `label` names the file in that case. */
export function readText(
  path: string | URL,
  { label = String(path), optional = false } = {},
): string | Issue {
  const files = processFor("read files").getBuiltinModule("node:fs");
  const decoder = new ChunkDecoder();
  let text: string;
  try {
    text = decoder.decode(files.readFileSync(path), true);
  } catch (error) {
    if (error instanceof InputError) return fileIssue(`${label}:1`, "syntax", error.message);
    if (optional && (error as { code?: string }).code === "ENOENT") return "";
    return fileIssue(label, "missing", whyUnreadable(error));
  }
  const offset = text.search(/[\p{Cs}\0]/u);
  if (offset === -1) return text;
  const message = `not ${decoder.encoding.toUpperCase()} text; save the file as UTF-8`;
  return fileIssue(`${label}:${locate(text, offset).line}`, "syntax", message);
}

/** Says it without the path, which in a `_FILE` variable may be the secret itself, misplaced. */
export function whyUnreadable(error: unknown): string {
  const { code, name, message } = error as Error & { code?: string };
  if (code === "ENOENT") return "no such file";
  if (code === "EISDIR") return "a directory, not a file";
  if (code === "EACCES") return "permission denied";
  if (name === "NotCapable") {
    // Deno guards /dev and /proc with more than the permission to read.
    const flag = message.endsWith("--allow-all flag") ? "--allow-all" : "--allow-read";
    return `no permission to read it; run with ${flag}`;
  }
  return `cannot be read (${messageOf(code ?? name)})`;
}
