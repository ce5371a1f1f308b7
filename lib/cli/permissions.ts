import process from "node:process";
import { quoteForShell } from "../config/quoting.ts";
import { printable } from "../text/quote.ts";
import { CliError } from "./exits.ts";

/** Something that Deno must allow. Bun and Node allow everything. */
export type Need =
  | { readonly name: "read" | "write"; readonly path: string }
  | { readonly name: "env"; readonly variable?: string; readonly pattern?: string };

interface DenoRuntime {
  readonly mainModule: string;
  readonly permissions: { querySync(need: object): { state: string } };
}

export const deno = (globalThis as { Deno?: DenoRuntime }).Deno;

/** The needs met so far, which the suggested command must go on meeting. */
const flags = new Set<string>();

export function isPermitted(need: Need): boolean {
  return !deno || deno.permissions.querySync(need).state === "granted";
}

/** Says which command to run, where Deno would prompt or print a stack. */
export function requirePermission(...needs: Need[]): void {
  for (const need of needs) flags.add(flagFor(need));
  const unmet = needs.find((need) => !isPermitted(need));
  if (!unmet) return;
  const verb = unmet.name === "write" ? "write" : "read";
  const what = unmet.name === "env" ? "the environment" : unmet.path;
  const words = ["deno", "run", ...flags, entryName(), ...process.argv.slice(2)];
  const command = words.map(quoteForShell).join(" ");
  throw new CliError(printable(`No permission to ${verb} ${what}; run: ${command}`));
}

function flagFor(need: Need): string {
  if (need.name === "env") return `--allow-env=${need.pattern}`;
  return need.name === "read" ? "-R" : `--allow-write=${need.path.replaceAll(",", ",,")}`;
}

/** The script as the user would type it. */
function entryName(): string {
  const url = new URL(deno!.mainModule);
  if (url.protocol !== "file:") return url.href;
  const [path, folder] = [decodeURIComponent(url.pathname), `${process.cwd()}/`];
  return path.startsWith(folder) ? path.slice(folder.length) : path;
}
