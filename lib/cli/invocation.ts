// The command as the user would type it, for usage and hints.

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { quoteForShell } from "../config/write/quoting.ts";
import { printable } from "../text/quote.ts";

interface DenoRuntime {
  readonly mainModule: string;
  readonly permissions: { querySync(need: object): { state: string } };
}

export const deno = (globalThis as { Deno?: DenoRuntime }).Deno;

/** The name of the installed command, if that is what was typed. */
let installed: string | undefined;

function installedName(): string {
  // Every installer names the command after the script in bin/, unless it is told otherwise.
  const isBin = !deno || /\/powerdataclass(?:\.js)?$/.test(deno.mainModule);
  return installed ??= nameOfShim() ?? (isBin ? "powerdataclass" : "");
}

export function isInstalled(): boolean {
  return installedName() !== "";
}

/** A shell keeps the path of what it ran in `_`. `deno install` keeps a folder beside that. */
function nameOfShim(): string | undefined {
  const isGranted = (need: object) => deno?.permissions.querySync(need).state === "granted";
  const path = isGranted({ name: "env", variable: "_" }) && isGranted({ name: "read" }) &&
    process.env._;
  return path && existsSync(join(dirname(path), `.${basename(path)}`, "deno.json"))
    ? basename(path)
    : undefined;
}

/** What was typed after the program. */
export const typedWords = process.argv.slice(2);

/** A whole command. Deno's own flags, such as `-R`, go before the script. */
export function formatCommand(words: readonly string[], denoFlags: readonly string[] = []): string {
  const program = isInstalled() ? [installedName()] : ["deno", "run", ...denoFlags, scriptName()];
  return formatWords([...program, ...words]);
}

export function formatWords(words: readonly string[]): string {
  return printable(words.map((word) => quoteForShell(word) || "''").join(" "));
}

export function scriptName(): string {
  const url = deno!.mainModule;
  if (!url.startsWith("file:")) return url;
  const [path, folder] = [fileURLToPath(url), process.cwd()];
  return path.startsWith(folder) && /[\\/]/.test(path[folder.length])
    ? path.slice(folder.length + 1)
    : path;
}
