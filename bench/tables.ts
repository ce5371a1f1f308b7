// Times the command line and `readRecords` on two real tables. It needs GNU time.

import { interleave, report } from "./measure.ts";
import { CLI, duckDb, folder, peakMiB, race, ROUNDS, shell } from "./shell.ts";

const ROWS = 500_000;

function writeTable(name: string, [header, ...rows]: string[][], delimiter = ","): void {
  const lines = Array.from({ length: ROWS }, (_, n) => rows[n % rows.length].join(delimiter));
  Deno.writeTextFileSync(`${folder}/${name}`, `${header.join(delimiter)}\n${lines.join("\n")}\n`);
}

/** Neither file has a quote, so a split finds its cells. */
function writeInputs(name: string, amountColumn: number): void {
  const text = Deno.readTextFileSync(`${folder}/node_modules/vega-datasets/data/${name}`);
  const table = text.trimEnd().split(/\r?\n/).map((line) => line.split(","));
  const changing = (change: (cell: string, column: number) => string) =>
    table.map((cells, row) => row === 0 ? cells : cells.map(change));
  const german = (cell: string) =>
    /^\d+(?:\.\d+)?$/.test(cell)
      ? cell.replace(".", ",").replace(/(?<!,\d*)\B(?=(?:\d{3})+(?!\d))/g, ".")
      : cell;
  writeTable("plain.csv", table);
  writeTable("quoted.csv", table.map((cells) => cells.map((cell) => `"${cell}"`)));
  writeTable("german.csv", changing(german), ";");
  writeTable("nulls.csv", changing((cell) => cell || "NA"));
  writeTable(
    "amounts.csv",
    changing((cell, column) => column === amountColumn ? `$${cell}` : cell),
  );
  shell(String.raw`awk '{ print (NR == 1 ? "id" : NR) "," $0 }' plain.csv > old.csv
    sed '1000~1000s/[0-9]*$/77777/' old.csv > new.csv
    ${CLI} infer plain.csv > plain.ts; ${CLI} infer old.csv > keyed.ts; ${CLI} infer amounts.csv > amounts.ts
    grep -q t.amount amounts.ts`);
}

const copy = (file: string, format: string) =>
  duckDb(`COPY (FROM '${file}') TO 'theirs.out' (FORMAT ${format}, USE_TMP_FILE false)`);

function measureCommands(): (string | number)[][] {
  const cast = `${CLI} plain.ts plain.csv`;
  const plain = `${cast} > theirs.out`;
  const diff = `${CLI} diff keyed.ts old.csv new.csv --key id`;
  const join = duckDb(
    `COPY (SELECT a, b FROM 'old.csv' a FULL JOIN 'new.csv' b ON a.id = b.id WHERE a IS DISTINCT FROM b)
    TO 'theirs.out' (FORMAT json, USE_TMP_FILE false)`,
  );
  const [ours, theirs] = [`${diff} || [ $? = 1 ]`, join].map(peakMiB);
  return [
    race("`cast` to JSON Lines", "DuckDB's `COPY`", cast, copy("plain.csv", "json"), "wc -l"),
    race(
      "the same, every cell quoted",
      "the same",
      `${CLI} plain.ts quoted.csv`,
      copy("quoted.csv", "json"),
      "wc -l",
    ),
    race(
      "`cast --format csv`",
      "DuckDB's `COPY`",
      `${cast} --format csv`,
      copy("plain.csv", "csv"),
      "wc -l",
    ),
    race(
      "`infer`",
      "DuckDB's `DESCRIBE`",
      `${CLI} infer plain.csv`,
      duckDb("DESCRIBE FROM read_csv('plain.csv', sample_size = -1)"),
    ),
    race(
      "`stats`",
      "DuckDB's `SUMMARIZE`",
      `${CLI} stats plain.ts plain.csv`,
      duckDb("SUMMARIZE FROM 'plain.csv'"),
    ),
    race(
      "`cast` with no model",
      "`infer`, then `cast`",
      `${CLI} plain.csv 2> /dev/null`,
      `${CLI} infer plain.csv > /dev/null; ${plain}`,
      "cat",
    ),
    race("`diff --key id`", "DuckDB's full join", `! ${diff}`, join, "wc -l"),
    ["its peak memory, in MiB", "the same", ours, ours / theirs],
    race(
      "`cast --locale de-DE`",
      "plain `cast`",
      `${CLI} plain.ts german.csv --locale de-DE`,
      plain,
      "cat",
    ),
    race("`cast --null NA`", "plain `cast`", `${CLI} plain.ts nulls.csv --null NA`, plain, "cat"),
    race(
      "`cast` with a `t.amount` column",
      "plain `cast`",
      `${CLI} amounts.ts amounts.csv`,
      plain,
      "wc -l",
    ),
  ];
}

/** Each reader has a process of its own, and times itself. */
function measureReaders(): (string | number)[][] {
  const job = (reader: string) => () =>
    Number(shell(`"$DENO" run -A "$ROOT/bench/readers.ts" ${reader} ${ROWS}`));
  const { median, ratio } = interleave(
    { ours: job("ours"), udsv: job("udsv"), papa: job("papa") },
    ROUNDS,
  );
  return [
    [
      "`readRecords` to instances",
      "uDSV's typed objects, streamed",
      median("ours"),
      ratio("ours", "udsv"),
    ],
    ["the same", "PapaParse with compiled Zod", median("ours"), ratio("ours", "papa")],
  ];
}

shell("npm install --silent vega-datasets@3.3.1");
for (const [name, amountColumn] of [["birdstrikes.csv", 12], ["sp500-2000.csv", 4]] as const) {
  writeInputs(name, amountColumn);
  report({
    title: `${name}, repeated to ${ROWS} rows`,
    head: ["Work", "Beside", "Our seconds", "Ours over theirs"],
    rows: [...measureCommands(), ...measureReaders()],
  });
}
