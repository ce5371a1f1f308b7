// Runs real processes in a temporary folder. A script has `$DENO` and `$ROOT`.

import { fileURLToPath } from "node:url";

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
