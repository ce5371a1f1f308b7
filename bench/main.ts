// Runs each benchmark in a process of its own. Name some to run only those: deno task bench deno bun

import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const LIBRARY = fileURLToPath(new URL("library.ts", import.meta.url));
const COMMAND_LINE = fileURLToPath(new URL("command_line.ts", import.meta.url));
const NO_CODEGEN = "--v8-flags=--disallow-code-generation-from-strings";

function run(program: string, ...args: string[]): void {
  const command = new Deno.Command(program, { args, stdout: "inherit", stderr: "inherit" });
  if (!command.outputSync().success) throw new Error(`${program} ${args.join(" ")} failed`);
}

const deno = (...args: string[]) => run(Deno.execPath(), ...args);

const BENCHMARKS: Record<string, () => void> = {
  deno: () => deno("run", "-A", LIBRARY, "Deno"),
  crowd: () => deno("run", "-A", LIBRARY, "Deno, with twenty other models in use", "crowd"),
  plain: () => deno("run", "-A", NO_CODEGEN, LIBRARY, "Deno, without code generation", "plain"),
  bun() {
    // Bun knows no `npm:` specifier, so it gets the benchmark and its peers as one file.
    const bundle = Deno.makeTempFileSync({ suffix: ".mjs" });
    deno("bundle", "-q", "-o", bundle, LIBRARY);
    run("npx", "-y", "bun@1.5", bundle, "Bun");
    Deno.removeSync(bundle);
  },
  cli: () => deno("run", "-A", COMMAND_LINE),
};

const chosen = Deno.args.length > 0 ? Deno.args : Object.keys(BENCHMARKS);
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`No benchmark ${unknown}; choose from ${Object.keys(BENCHMARKS)}`);
console.log(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) BENCHMARKS[name]();
