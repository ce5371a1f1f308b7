// Times the real `cast` process. It needs Miller, GNU parallel and GNU time.
// Its arguments are more JSON Lines files, each to be cast with the model that `infer` writes.

import { basename } from "node:path";
import { gitHubEvents, writeGenerated, writeRepeated } from "./inputs.ts";
import { interleave, report } from "./measure.ts";
import { CLI, duckDb, peakMiB, race, seconds, shell } from "./shell.ts";

const CAST = `${CLI} "$ROOT/bench/models.ts"`;

const ORDER_COLUMNS = `{id: 'BIGINT', note: 'VARCHAR', paid: 'BOOLEAN', total: 'DOUBLE',
  customer: 'STRUCT(id BIGINT, name VARCHAR, email VARCHAR)',
  items: 'STRUCT(sku VARCHAR, qty BIGINT, price DOUBLE)[]'}`;
const USER_COLUMNS = `{id: 'BIGINT', name: 'VARCHAR', email: 'VARCHAR', age: 'BIGINT',
  score: 'DOUBLE', active: 'BOOLEAN', city: 'VARCHAR', visits: 'BIGINT'}`;

/** DuckDB is told the types, as we are, and so spends no time finding them. */
function copyToJson(source: string): string {
  return duckDb(`COPY (FROM ${source}) TO 'theirs.out' (FORMAT json, USE_TMP_FILE false)`);
}

/** DuckDB writes a whole float as `5.0`, and Miller adds spaces and keeps a boolean's quotes. */
const SAME_VALUES = String.raw`sed -E 's/\.0([,}])/\1/g; s/[" ]//g'`;

function raceInferred(work: string, lines: string) {
  writeRepeated(lines);
  shell(`${CLI} infer sample.jsonl > inferred.ts`);
  const columns = shell(duckDb(
    `SELECT '{' || string_agg('"' || column_name || '": $$' || column_type || '$$') || '}'
    FROM (DESCRIBE FROM read_json('sample.jsonl', sample_size = -1, field_appearance_threshold = 0))`,
  ));
  const theirs = copyToJson(`read_json('repeated.jsonl', columns = ${columns})`);
  return race(work, "DuckDB", `${CLI} inferred.ts < repeated.jsonl`, theirs, "wc -l");
}

function measureThroughput(): void {
  const orders = `${CAST} < orders.jsonl`;
  const users = `${CAST} --model User users.csv`;
  const duckOrders = copyToJson(`read_json('orders.jsonl', columns = ${ORDER_COLUMNS})`);
  const duckUsers = copyToJson(`read_csv('users.csv', header = true, columns = ${USER_COLUMNS})`);
  const inParallel = `parallel -q --pipepart --keep-order --block -1 -a orders.jsonl ${CAST}`;
  const good = `${orders} > theirs.out`;
  report({
    title: "cast",
    head: ["Work", "Beside", "Our seconds", "Our time over theirs"],
    rows: [
      race("a million nested orders", "DuckDB", orders, duckOrders, SAME_VALUES),
      race("those orders, each bad", "the good ones", `! ${CAST} < bad.jsonl 2> faults.txt`, good),
      race("those orders, under GNU parallel", "one process", inParallel, good, "cat"),
      race("a million CSV rows", "DuckDB", users, duckUsers, SAME_VALUES),
      race(
        "a million CSV rows",
        "Miller",
        users,
        "mlr --icsv --ojsonl cat users.csv > theirs.out",
        SAME_VALUES,
      ),
      raceInferred("GitHub's events, 200 MB", gitHubEvents()),
      ...Deno.args.map((path) =>
        raceInferred(`${basename(path)}, 200 MB`, Deno.readTextFileSync(path))
      ),
    ],
  });
}

function measureMemory(): void {
  const peak = (source: string) => peakMiB(`${source} | ${CAST}`);
  report({
    title: "Peak memory of cast",
    head: ["Records", "MiB"],
    rows: [
      ["100,000", peak("head -100000 orders.jsonl")],
      ["1,000,000", peak("cat orders.jsonl")],
      ["4,000,000", peak(`cat ${"orders.jsonl ".repeat(4)}`)],
    ],
  });
}

function measureStartUp(): void {
  shell(`echo 'import "npm:toposort@2.0.2"; import "node:fs";' > imports.ts; : > empty.ts`);
  shell("head -1 orders.jsonl > one.jsonl");
  const jobs = {
    "an empty script": seconds('"$DENO" run empty.ts'),
    "importing toposort and node:fs": seconds('"$DENO" run imports.ts'),
    "cast, one record": seconds(`${CAST} < one.jsonl`),
  };
  const { median, ratio } = interleave(jobs, 61);
  report({
    title: "Start-up",
    head: ["", "ms", "Over an empty script"],
    rows: Object.keys(jobs).map((
      name,
    ) => [name, median(name) * 1000, ratio(name, "an empty script")]),
  });
}

writeGenerated();
measureStartUp();
measureMemory();
measureThroughput();
