// Times the real `cast` process. It needs jq, GNU parallel and GNU time.

import { fileURLToPath } from "node:url";
import { interleave, printTable } from "./measure.ts";
import { asTextJson, orderRecord } from "./workloads.ts";

const MILLION = 1_000_000;
const JQ_CASTS = `.id |= tonumber | .paid |= (. == "true") | .total |= tonumber
  | .customer.id |= tonumber | .items[] |= (.qty |= tonumber | .price |= tonumber)`;

const folder = Deno.makeTempDirSync();
const env = {
  DENO: Deno.execPath(),
  ROOT: fileURLToPath(new URL("..", import.meta.url)),
  JQ_CASTS,
};
const CAST = '"$DENO" run -R "$ROOT/cli.ts" "$ROOT/bench/models.ts"';

function shell(script: string): string {
  const options = { args: ["-o", "pipefail", "-c", script], cwd: folder, env };
  const { success, stdout, stderr } = new Deno.Command("bash", options).outputSync();
  if (!success) throw new Error(`${script}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

function seconds(script: string): () => number {
  return () => {
    const start = performance.now();
    shell(`exec ${script} > /dev/null`);
    return (performance.now() - start) / 1000;
  };
}

function writeInputs(): void {
  for (let start = 0; start < MILLION; start += 10_000) {
    const lines = Array.from(
      { length: 10_000 },
      (_, n) => `${asTextJson(orderRecord(start + n))}\n`,
    );
    Deno.writeTextFileSync(`${folder}/million.jsonl`, lines.join(""), { append: true });
  }
  shell(
    "head -100000 million.jsonl > tenth.jsonl; head -1 million.jsonl > one.jsonl",
  );
}

function measureThroughput(): void {
  const scripts = {
    "cast": `${CAST} < million.jsonl`,
    "cast, GNU parallel": `parallel -q --pipepart --keep-order --block -1 -a million.jsonl ${CAST}`,
    "jq": 'jq -c "$JQ_CASTS" < million.jsonl',
  };
  const digests = Object.values(scripts).map((script) => shell(`${script} | cksum`));
  if (new Set(digests).size > 1) throw new Error(`The outputs differ: ${digests}`);

  const bare = seconds('"$DENO" run "$ROOT/bench/bare_loop.ts" < million.jsonl');
  const jobs = Object.entries(scripts).map(([name, script]) => [name, seconds(script)]);
  const { median, ratio } = interleave({ "bare loop": bare, ...Object.fromEntries(jobs) }, 5);
  printTable("A million nested records", [
    ["", "Seconds", "Over the bare loop"],
    ...["bare loop", ...Object.keys(scripts)]
      .map((name) => [name, median(name).toFixed(1), ratio(name, "bare loop")]),
  ]);
}

function measureMemory(): void {
  const peak = (files: string) =>
    (Number(shell(`cat ${files} | command time -f %M ${CAST} 2>&1 > /dev/null`)) / 1024).toFixed(0);
  printTable("Peak memory of cast", [
    ["Records", "MiB"],
    ["100,000", peak("tenth.jsonl")],
    ["1,000,000", peak("million.jsonl")],
    ["4,000,000", peak("million.jsonl ".repeat(4))],
  ]);
}

function measureStartUp(): void {
  shell(`echo 'import "npm:toposort@2.0.2"; import "node:fs";' > imports.ts; : > empty.ts`);
  const jobs = {
    "an empty script": seconds('"$DENO" run empty.ts'),
    "importing toposort and node:fs": seconds('"$DENO" run imports.ts'),
    "cast, one record": seconds(`${CAST} < one.jsonl`),
  };
  const { median, ratio } = interleave(jobs, 61);
  printTable("Start-up", [
    ["", "ms", "Over an empty script"],
    ...Object.keys(jobs)
      .map((name) => [name, (median(name) * 1000).toFixed(0), ratio(name, "an empty script")]),
  ]);
}

try {
  writeInputs();
  measureStartUp();
  measureMemory();
  measureThroughput();
} finally {
  Deno.removeSync(folder, { recursive: true });
}
