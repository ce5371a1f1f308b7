// Runs the benchmarks, and prints Markdown tables. Name some to run only those, and any JSON Lines
// files of your own to time beside DuckDB: deno task bench cli events.jsonl

import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { median, type Table } from "./measure.ts";
import { folder } from "./shell.ts";

/** An engine's choices differ from process to process, so a figure is the median of several. */
const PROCESSES = 5;
const NO_CODEGEN = "--v8-flags=--disallow-code-generation-from-strings";

const pathOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const files = Deno.args.filter((word) => word.includes(".")).map((path) => resolve(path));

function run(program: string, ...args: string[]): Table[] {
  const { success, stdout } = new Deno.Command(program, { args, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`${program} ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout).split("\n").filter(Boolean).map((line) =>
    JSON.parse(line)
  );
}

const deno = (...args: string[]) => run(Deno.execPath(), "run", "-A", ...args);

function overProcesses(measure: () => Table[]): Table[] {
  const runs = Array.from({ length: PROCESSES }, () => measure());
  return runs[0].map((table, index) => ({
    ...table,
    rows: table.rows.map((cells, row) =>
      cells.map((cell, column) =>
        typeof cell === "string"
          ? cell
          : median(runs.map((tables) => +tables[index].rows[row][column]))
      )
    ),
  }));
}

/** Each job gets processes of its own, so that none changes how another is compiled. */
function eachShape(measure: (index: string) => Table[], index = 0): Table[] {
  const [table] = overProcesses(() => measure(`${index}`));
  if (table.rows.length === 0) return [table];
  return [{ ...table, rows: [...table.rows, ...eachShape(measure, index + 1)[0].rows] }];
}

/** Bun knows no `npm:` specifier, so it gets a benchmark and its peers as one file. */
function underBun(name: string): (...args: string[]) => Table[] {
  const bundle = `${folder}/${name}.mjs`;
  run(Deno.execPath(), "bundle", "-q", "-o", bundle, pathOf(name));
  return (...args) => run("npx", "-y", "bun@1.5", bundle, ...args);
}

const BENCHMARKS: Record<string, () => Table[]> = {
  shapes: () => eachShape((index) => deno(pathOf("shapes.ts"), index)),
  together: () => overProcesses(() => deno(pathOf("shapes.ts"))),
  peers: () => overProcesses(() => deno(pathOf("library.ts"))),
  crowd: () => overProcesses(() => deno(pathOf("library.ts"), "crowd")),
  plain: () => overProcesses(() => deno(NO_CODEGEN, pathOf("library.ts"), "plain")),
  bun: () => [...eachShape(underBun("shapes.ts")), ...overProcesses(underBun("library.ts"))],
  cli: () => deno(pathOf("command_line.ts"), ...files),
  tables: () => deno(pathOf("tables.ts")),
  workbooks: () => deno(pathOf("workbooks.ts")),
  databases: () => deno(pathOf("databases.ts")),
  size: () => deno(pathOf("size.ts")),
  types: () => deno(pathOf("types.ts")),
};

function print({ title, head, rows }: Table): void {
  const show = (cell: string | number) =>
    typeof cell === "string" ? cell : cell.toFixed(cell < 10 ? 2 : 0);
  const lines = [head, head.map(() => "---"), ...rows].map((cells) =>
    `| ${cells.map(show).join(" | ")} |`
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

const named = Deno.args.filter((word) => !word.includes("."));
const unknown = named.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`No benchmark ${unknown}; choose from ${Object.keys(BENCHMARKS)}`);
console.log(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of named.length > 0 ? named : Object.keys(BENCHMARKS)) {
  console.log(`\n## ${name}`);
  BENCHMARKS[name]().forEach(print);
}
