// The REPL's loop on a file, in a real terminal.

import { saveRecords } from "../../mod.ts";
import { blocksOf, checkout, fileNameOf, read } from "../docs/examples.ts";
import { assert } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";
import { Terminal } from "./terminal.ts";

const REPL = '"$DENO" run -RWE "$CLI" repl models.ts';
const models = (fields) => modelFile(`export const Sale = defineDataclass("Sale", { ${fields} });`);
const STRICT = 'qty: t.int, status: t.enum(["new", "paid"])';

Deno.test("see the faults, step through them, mend the model, reload, and total a column", async () => {
  const workspace = new Workspace({
    "models.ts": models(STRICT),
    "data.csv": "qty,status\n1,new\n2.5,paid\n3,refunded\n0.5,new\n",
  });
  await using terminal = await Terminal.open(workspace, 24);
  await terminal.enter(
    `${REPL} data.csv`,
    /data.csv: 1 record cast, 3 rejected\nCOUNT.*\n2 +line 3 +qty .*"2.5", "0.5"\n1 +line 4 +status [^]*Sale>$/,
  );
  await terminal.enter(
    ":bad",
    /line 3 \(1 of 3 rejected\)\n {2}qty="2.5", status="paid"\n✗ qty: .*\nSale>$/,
  );
  await terminal.enter(":bad", /line 4 \(2 of 3 rejected\)\n.*\n✗ status: .*\nSale>$/);
  workspace.write("models.ts", models('qty: t.float, status: t.enum(["new", "paid", "refunded"])'));
  await terminal.enter(":reload", /data.csv: 4 records cast, none rejected\nSale>$/);
  await terminal.enter(":bad", /No record was rejected\nSale>$/);
  await terminal.enter("= records.reduce((sum, r) => sum + r.qty, 0)", /\n7\nSale>$/);
  await terminal.type("{qty: 1, status: 'r");
  await terminal.press("Tab");
  await terminal.waitFor(/status: 'refunded'$/);
});

Deno.test("a million records load with progress, and Ctrl-C stops the load, not the REPL", async () => {
  const data = `qty,status\n${"1,new\n".repeat(1_000_000)}`;
  const slow =
    `${STRICT}, wait: field(t.int, { defaultFactory: () => Array(2000).fill(0).length })`;
  await using terminal = await Terminal.open(
    new Workspace({ "models.ts": models(slow), "data.csv": data }),
    24,
  );
  await terminal.enter(`${REPL} data.csv`, /\n\d+ records…$/);
  await terminal.press("C-c");
  await terminal.waitFor(/Stopped after \d+ records; none is loaded\nSale>$/);
  await terminal.enter(":reload", /\ndata.csv: 1000000 records cast, none rejected\nSale>$/);
  await terminal.enter("= await new Promise(() => {})", /\)$/);
  await terminal.press("C-c");
  await terminal.waitFor(/\nStopped\nSale>$/);
  await terminal.enter("= records", /17 of 1000000 records\nSale>$/);
});

Deno.test("history lasts between runs, unless the model has a secret", async () => {
  const workspace = new Workspace({ "models.ts": models(STRICT) });
  await using terminal = await Terminal.open(workspace);
  await terminal.enter(REPL, /Sale>$/);
  await terminal.enter("= 6 * 7", /42\nSale>$/);
  await terminal.press("C-d");
  await terminal.waitFor(/\$$/);
  await terminal.enter(REPL, /help\.\nSale>$/);
  await terminal.press("Up");
  await terminal.waitFor(/Sale> = 6 \* 7$/);
  await terminal.press("C-u");
  workspace.write("models.ts", models("pin: field(t.str, { secret: true })"));
  await terminal.enter(":reload", /Reloaded.*\nSale>$/);
  await terminal.enter("{pin: 'hunter2'}", /pin=\*\*\*\)\nSale>$/);
  assert.equal(workspace.read(".powerdataclass_history"), "= 6 * 7\n:reload\n");
});

Deno.test("the manual's transcript is what a terminal shows", async () => {
  const page = read("docs/repl.md");
  const workspace = checkout();
  for (const code of blocksOf(page, "ts")) workspace.write(fileNameOf(code), code);
  await using terminal = await Terminal.open(workspace, 200);
  await terminal.enter('PATH="${DENO%/*}:$PATH"; clear', /^\$$/);
  let shown = "";
  for (const exchange of blocksOf(page, "text").join("").split(/^(?=\$ |Sale> )/m)) {
    const pattern = new RegExp(`^${RegExp.escape(shown += exchange)}Sale>$`);
    await terminal.enter(/^\S+ (.*)/.exec(exchange)[1], pattern);
  }
  assert.match(shown, /:reload/);
});

Deno.test("explore a workbook with no model, and save a filter of it and the model", async () => {
  const workspace = new Workspace();
  const notes = Object.fromEntries(
    [..."abcdefgh"].map((key) => [`note ${key}`, "とても長い備考がここに入ります"]),
  );
  await saveRecords(
    workspace.path("teas.xlsx"),
    Array.from({ length: 40 }, (_, n) => ({ 商品: `抹茶 ${n}`, Qty: n, ...notes })),
  );
  await using terminal = await Terminal.open(workspace, 24);
  await terminal.enter(
    '"$DENO" run -RW "$CLI" repl teas.xlsx',
    /40 records cast, none rejected\nTea>$/,
  );
  await terminal.enter(":stats", /\nQty +int +0 +40 +0 +39\n(?:note .*\n){8}40 records\nTea>$/);
  await terminal.enter(
    "= const many = records.filter((r) => r.qty >= 10)",
    /Tea> = const many.*\n商品 +qty +noteA.*\n(?:抹茶 .*\n){17}17 of 30 records; \d more columns[^]*Tea>$/,
  );
  await terminal.enter("= many.slice(28)", /\n2 records;[^]*Tea>$/);
  await terminal.enter(":save many.xlsx", /Saved 2 records to many.xlsx\nTea>$/);
  await terminal.enter(":save many.xlsx", /Replace many.xlsx\? \(y\/n\)$/);
  await terminal.enter("n", /Not saved\nTea>$/);
  await terminal.enter(":save tea.ts", /Saved the model to tea.ts\nTea>$/);
  assert.match((await workspace.cli("tea.ts many.xlsx")).stdout, /^.*"Qty":38.*\n.*"Qty":39.*\n$/);
});
