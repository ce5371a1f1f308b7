import { type Dictionary, getOwn } from "../core/objects.ts";
import { type Issue, PowerDataclassError } from "../errors.ts";
import { locate } from "../notation/json_errors.ts";
import { ChunkDecoder, DecodeError } from "../text/decode.ts";
import { fileSystem, whyUnreadable } from "../text/files.ts";
import { printable } from "../text/quote.ts";
import type { Environment } from "./types.ts";

function missing(action: string): never {
  throw new PowerDataclassError(`Cannot ${action}: this runtime has none; pass the values as env`);
}

/** Reads one variable at a time, since listing them all needs a wider permission. */
export function variableReader(given?: Environment): (name: string) => unknown {
  const real = (globalThis as { process?: { env: Environment } }).process?.env;
  const env = given ?? real ?? missing("read the environment");
  // To ask the real environment for `get` would be to read a variable of that name.
  if (env !== real && "get" in env && typeof env.get === "function") return env.get.bind(env);
  return (name) => name in Object.prototype ? getOwn(env, name) : (env as Dictionary)[name];
}

/** The names that are set, or none where they cannot be listed without asking for a permission. */
export function variableNames(given?: Environment): string[] {
  const { process, Deno: deno } = globalThis as {
    process?: { env: object };
    Deno?: { env: object; permissions: { querySync?(need: { name: "env" }): { state: string } } };
  };
  const env = given ?? process!.env;
  if (env !== process?.env && env !== deno?.env) {
    const { keys } = env as { keys?: unknown };
    return typeof keys === "function" ? [...keys.call(env)] : Object.keys(env);
  }
  const state = deno?.permissions.querySync?.({ name: "env" }).state ?? "granted";
  return state === "granted" && readIfPermitted(() => Object.keys(process!.env)) || [];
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

/**
 * The text of a file, or why there is none. `label` names the file in that case.
 * An `optional` file that is missing gives `undefined`.
 */
export function readText(
  path: string | URL,
  { label = String(path), optional = false } = {},
): string | Issue | undefined {
  const files = fileSystem() ?? missing("read files");
  const decoder = new ChunkDecoder();
  let text: string;
  try {
    text = decoder.decode(files.readFileSync(path), true);
  } catch (error) {
    if (error instanceof DecodeError) return fileIssue(`${label}:1`, "syntax", error.message);
    if (optional && (error as { code?: string }).code === "ENOENT") return undefined;
    return fileIssue(label, "missing", whyUnreadable(error));
  }
  const offset = text.search(/[\p{Cs}\0]/u);
  if (offset === -1) return text;
  const message = `not ${decoder.encoding.toUpperCase()} text; save the file as UTF-8`;
  return fileIssue(`${label}:${locate(text, offset).line}`, "syntax", message);
}
