// The command as the user would type it, for usage and hints.

import process from "node:process";
import { fileURLToPath } from "node:url";
import { quoteForShell } from "../config/quoting.ts";
import { printable } from "../text/quote.ts";

interface DenoRuntime {
  readonly mainModule: string;
  readonly permissions: { querySync(need: object): { state: string } };
}

export const deno = (globalThis as { Deno?: DenoRuntime }).Deno;

/** Every installer starts the script in bin/, and names the command after it. */
export const isInstalled = !deno || /\/powerdataclass(?:\.js)?$/.test(deno.mainModule);

/** What was typed after the program. */
export const typedWords = process.argv.slice(2);

/** A whole command. Deno's own flags, such as `-R`, go before the script. */
export function formatCommand(words: readonly string[], denoFlags: readonly string[] = []): string {
  const program = isInstalled ? ["powerdataclass"] : ["deno", "run", ...denoFlags, scriptName()];
  return formatWords([...program, ...words]);
}

export function formatWords(words: readonly string[]): string {
  return printable(words.map((word) => quoteForShell(word) || "''").join(" "));
}

function scriptName(): string {
  const url = deno!.mainModule;
  if (!url.startsWith("file:")) return url;
  const [path, folder] = [fileURLToPath(url), process.cwd()];
  return path.startsWith(folder) && /[\\/]/.test(path[folder.length])
    ? path.slice(folder.length + 1)
    : path;
}
