// Times the reading and writing of a workbook of twelve mixed columns. It needs GNU time.

import { interleave, report } from "./measure.ts";
import { folder, peakMiB, seconds, shell } from "./shell.ts";

const ROUNDS = 5;
const ROWS = 200_000;

const PRELUDE =
  `const { defineDataclass, readRecords, saveRecords, t } = await import(Deno.env.get("ROOT") + "mod.ts");
  const Row = defineDataclass("Row", {
    id: t.int, shop: t.str, item: t.str, note: t.str, qty: t.int, stock: t.int,
    price: t.float, cost: t.float, share: t.float, placed: t.date, sent: t.date, paid: t.bool,
  });
  function* rows(count) {
    for (let n = 0; n < count; n++) {
      yield Row.of(n, "shop " + n % 50, "item " + n % 3000, "note " + n, n % 17, n * 7 % 1000, n % 9973 / 100,
        n % 7919 / 100, n / 7e5, new Date(16e11 + n * 6e4), new Date(864e5 * (19000 + n % 900)), n % 3 === 0);
    }
  }
  const [path, count] = Deno.args;`;

const PROGRAMS = {
  write: `${PRELUDE} await saveRecords(path, rows(+count), Row);`,
  exceljs: `${PRELUDE} const { default: Excel } = await import("npm:exceljs@4.4.0");
    const book = new Excel.stream.xlsx.WorkbookWriter({ filename: path, useStyles: true, useSharedStrings: path === "book.xlsx" });
    const sheet = book.addWorksheet("Row");
    sheet.addRow(Object.keys(Row.fields)).commit();
    for (const row of rows(+count)) sheet.addRow(Object.values(row)).commit();
    await book.commit();`,
  read: `${PRELUDE} if ((await readRecords(path, Row).toArray()).length !== +count) Deno.exit(1);`,
  stream: `${PRELUDE} for await (const _ of readRecords(path, Row));`,
  peer: `import { readSheet } from "npm:read-excel-file@9.3.17/node";
    if ((await readSheet(Deno.args[0])).length !== +Deno.args[1] + 1) Deno.exit(1);`,
};

for (const [name, source] of Object.entries(PROGRAMS)) {
  Deno.writeTextFileSync(`${folder}/${name}.mjs`, source);
}

const run = (name: keyof typeof PROGRAMS, path: string, count = ROWS) =>
  `"$DENO" run -qA ${name}.mjs ${path} ${count}`;

function compare(work: string, peer: string, ours: string, theirs: string) {
  const { median, ratio } = interleave({ ours: seconds(ours), theirs: seconds(theirs) }, ROUNDS);
  return [work, peer, median("ours"), ratio("ours", "theirs"), peakMiB(ours) / peakMiB(theirs)];
}

// The workbook that is read has shared strings, as Excel's do.
shell(run("exceljs", "book.xlsx"));
report({
  title: "Workbooks",
  head: ["Work", "Peer", "Seconds", "Time", "Memory"],
  rows: [
    compare(
      "`readRecords` to an array",
      "`read-excel-file`",
      run("read", "book.xlsx"),
      run("peer", "book.xlsx"),
    ),
    compare(
      "`saveRecords`",
      "`exceljs`, streaming",
      run("write", "ours.xlsx"),
      run("exceljs", "theirs.xlsx"),
    ),
  ],
});
report({
  title: "Peak memory in MiB",
  head: ["Rows", "Writing", "Reading"],
  rows: [ROWS, 5 * ROWS].map((
    count,
  ) => [
    `${count}`,
    ...(["write", "stream"] as const).map((name) => peakMiB(run(name, "long.xlsx", count))),
  ]),
});
