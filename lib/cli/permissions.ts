import { printable } from "../text/quote.ts";
import { CliError } from "./exits.ts";
import { deno, formatCommand, isInstalled, typedWords } from "./invocation.ts";

/** Something that Deno must allow. Bun and Node allow everything. */
export type Need =
  | { readonly name: "read" | "write"; readonly path: string }
  | { readonly name: "env"; readonly variable?: string; readonly pattern?: string };

/** The needs met so far, which the suggested command must go on meeting. */
const met: Need[] = [];

export function isPermitted(need: Need): boolean {
  return !deno || deno.permissions.querySync(need).state === "granted";
}

/** Says which command to run, where Deno would prompt or print a stack. */
export function requirePermission(...needs: Need[]): void {
  met.push(...needs);
  const unmet = needs.find((need) => !isPermitted(need));
  if (!unmet) return;
  const verb = unmet.name === "write" ? "write" : "read";
  const what = unmet.name === "env" ? "the environment" : unmet.path;
  const remedy = isInstalled()
    ? `install it again with ${flagFor(unmet)}`
    : `run: ${formatCommand(typedWords, grantsSoFar())}`;
  throw new CliError(printable(`No permission to ${verb} ${what}; ${remedy}`));
}

/** Deno's flags for all that the run has needed. */
export function grantsSoFar(): string[] {
  return [...new Set(met.map(flagFor))];
}

function flagFor(need: Need): string {
  if (need.name === "env") return `--allow-env=${need.pattern}`;
  return need.name === "read" ? "-R" : `--allow-write=${need.path.replaceAll(",", ",,")}`;
}
