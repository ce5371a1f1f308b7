// Runs real processes in a temporary folder. A script has `$DENO` and `$ROOT`.

import { fileURLToPath } from "node:url";
import { interleave } from "./measure.ts";

export const CLI = '"$DENO" run -R "$ROOT/cli.ts"';

/** On a shared machine, one run of a command can take twice as long as the next. */
export const ROUNDS = 11;

export const folder = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));

const env = { DENO: Deno.execPath(), ROOT: fileURLToPath(new URL("..", import.meta.url)) };

export function shell(script: string): string {
  const options = { args: ["-eo", "pipefail", "-c", script], cwd: folder, env };
  const { success, stdout, stderr } = new Deno.Command("bash", options).outputSync();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${script}\n${output}${errors}`);
  return output.trim();
}

/** A job that gives the time that `script` took. */
export function seconds(script: string): () => number {
  return () => {
    const start = performance.now();
    shell(script);
    return (performance.now() - start) / 1000;
  };
}

/** Installs the library as it is packed, and `packages`. */
export function install(packages: string): void {
  shell(`echo '{"type": "module"}' > package.json; npm pack --silent "$ROOT"`);
  shell(`npm install --silent ./*.tgz ${packages}`);
}

export function duckDb(sql: string): string {
  const path = Deno.makeTempFileSync({ dir: folder });
  Deno.writeTextFileSync(path, sql);
  return `"$DENO" run -A "$ROOT/bench/duckdb.ts" ${path}`;
}

/** A row of the table. Each side writes a file, and the two must have the same `digest`. */
export function race(work: string, peer: string, ours: string, theirs: string, digest?: string) {
  const jobs = { ours: seconds(`${ours} > ours.out`), theirs: seconds(theirs) };
  const { median, ratio } = interleave(jobs, ROUNDS);
  if (digest) shell(`cmp <(${digest} < ours.out) <(${digest} < theirs.out)`);
  return [work, peer, median("ours"), ratio("ours", "theirs")];
}

/** The most memory that any process of `script` takes. */
export function peakMiB(script: string): number {
  Deno.writeTextFileSync(`${folder}/peak.sh`, script);
  return Number(shell("command time -f %M -o peak bash peak.sh > /dev/null; cat peak")) / 1024;
}
