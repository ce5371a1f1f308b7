import { assert } from "../support/deps.ts";
import { number, typed, workbook } from "../support/workbooks.ts";
import { modelFile, ROOT, Workspace } from "../support/workspace.ts";

const ROWS = [["Stock list"], [], ["SKU", "price", "day"], ["mug", 1.125, number(45351, "day")], [
  "cup",
  2.5,
  typed("e", "<v>#REF!</v>"),
]];
const workspace = new Workspace({
  "models.ts": modelFile(
    `export default defineDataclass("Stock", { sku: t.str, price: t.decimal, day: t.isoDate }, { locale: "de-DE" });`,
  ),
  "book.xlsx": workbook({ "Q1 sales": ROWS }),
  "good.xlsx": workbook({ S: ROWS.slice(0, 4) }),
  "changed.xlsx": workbook({ S: [...ROWS.slice(0, 3), ["mug", 9, number(45351, "day")]] }),
  "export.csv": "sku;price;day\nmug;1,125;29.02.2024\n",
});
const cli = (words, input) => workspace.cli(words, input, { grant: ["-RW"] });

Deno.test("an issue names its cell, and --rejects writes CSV that the model reads", async () => {
  const { code, stderr } = await cli("models.ts book.xlsx --rejects bad.csv -o out.xlsx");
  assert.equal(code, 1);
  assert.match(stderr, /^book\.xlsx:'Q1 sales'!C5: day: the cell has the error #REF!/m);
  assert.equal(workspace.read("bad.csv"), 'SKU,price,day\ncup,"2,5",#REF!\n');
  assert.equal(
    (await cli("models.ts --format csv", Deno.readFileSync(workspace.path("out.xlsx")))).stdout,
    'sku,price,day\nmug,"1,125",2024-02-29\n',
  );
});

Deno.test("diff compares a workbook with its export, and with another workbook", async () => {
  assert.equal((await cli("diff models.ts good.xlsx export.csv")).code, 0);
  for (const model of ["", "models.ts"]) {
    assert.match((await cli(`diff ${model} good.xlsx changed.xlsx`)).stdout, /1\.125.*9/);
  }
});

Deno.test("infer types a sheet's cells", async () => {
  assert.match(
    (await cli("infer good.xlsx")).stdout,
    /price: t\.bare\(t\.decimal\),\s+day: t\.isoDate/,
  );
});

Deno.test("every tag that is written to a workbook reads back equal, in a zone that is not UTC", async () => {
  const script = workspace.write(
    "round_trip.ts",
    `
    import { readRecords, writeRecords } from "${ROOT}mod.ts";
    import { modelsWithInputs } from "${ROOT}tests/support/arbitraries.ts";
    import { forAllAsync } from "${ROOT}tests/support/assertions.ts";
    import { assert, fc } from "${ROOT}tests/support/deps.ts";
    import { hasException } from "${ROOT}tests/support/records.ts";
    let equal = 0;
    await forAllAsync([modelsWithInputs(1), fc.constantFrom(undefined, "de-DE")], async ([{ tag: Model }, input], locale) => {
      const record = Model.from(input);
      if (hasException(record, Model, true)) return;
      const bytes = await new Response(writeRecords([record], Model, { format: "xlsx", locale })).bytes();
      const [back] = await readRecords(bytes, Model, { locale }).toArray();
      assert.ok(back.equals(record), \`\${back} for \${record}\`);
      equal++;
    }, 700);
    console.log(equal > 500);`,
  );
  const { stdout, stderr } = await workspace.deno(["run", "-A", script], {
    env: { TZ: "America/St_Johns" },
  });
  assert.equal(stdout, "true\n", stderr);
});

Deno.test("casting CSV runs no code of workbooks or databases", async () => {
  await workspace.cli("models.ts export.csv", "", { grant: ["-R", "--coverage=run"] });
  const { stdout } = await workspace.bash("grep -rhoE 'lib/records/(csv|xlsx|sql)/' run | sort -u");
  assert.equal(stdout, "lib/records/csv/\n");
});
