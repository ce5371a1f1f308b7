// cast, stats and the REPL with no model file.

import { saveRecords } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const TABLE =
  "Shop;Preis;Datum;Land\nNord;1.200,50;31.01.2024;NA\nSüd;NA;01.02.2024;DE\nNord;3,5;02.02.2024;\n";
const workspace = new Workspace({
  "data.csv": TABLE,
  "total.csv": "shop,sum\na,1\nb,2\nTotal,3\n",
  "odd.jsonl": jsonLines({
    "a\nexport const x = 1": "`${1}`",
    "__proto__x": { type: "A", "*/": 1 },
  }),
  "models.ts": modelFile(`const Place = defineDataclass("Place", { city: t.str });
    export default defineDataclass("User", {
      Security: t.str, sum: t.decimal, place: t.optional(Place), pin: field(t.optional(t.int), { secret: true }),
      key: field(t.optional(t.bytes), { secret: true }), born: field(t.optional(t.date), { secret: true }),
      vault: field(t.optional(t.record(t.int)), { secret: true }),
    });`),
});
const cli = (words, input) => workspace.cli(words, input, { grant: ["-RW"] });

Deno.test("cast gives what infer and then cast give, from a file or a pipe", async () => {
  for (const name of ["data.csv", "odd.jsonl"]) {
    await cli(`infer ${name} -o inferred.ts`);
    const { stdout } = await cli(`inferred.ts ${name}`);
    assert.deepEqual([(await cli(name)).stdout, (await cli("", workspace.read(name))).stdout], [
      stdout,
      stdout,
    ]);
  }
  const { stdout, stderr } = await cli("data.csv");
  assert.deepEqual(parseLines(stdout).slice(0, 2), [
    { Shop: "Nord", Preis: 1200.5, Datum: "2024-01-31", Land: "NA" },
    { Shop: "Süd", Preis: null, Datum: "2024-02-01", Land: "DE" },
  ]);
  assert.equal(
    stderr,
    'data.csv: inferred Data, with 4 fields (locale de-DE, and "NA" for null)\n',
  );
  assert.match((await cli("data.csv --keep-text")).stdout, /"Preis":"1\.200,50"/);
});

Deno.test("cast stops at rows that are likely no records, with a command that works; stats goes on", async () => {
  const { code, stdout, stderr } = await cli("total.csv -o out.csv");
  assert.deepEqual([code, stdout], [2, ""]);
  await workspace.bash(`"$DENO" ${/^ {2}deno (.*)/m.exec(stderr)[1]}`);
  assert.equal(workspace.read("out.csv"), "shop,sum\na,1\nb,2\n");
  const stats = await cli("stats total.csv");
  assert.match(stats.stdout + stats.stderr, /3 records[^]*--skip-footer 1/);
});

Deno.test("stats counts by value, looks inside classes, and masks secrets", async () => {
  const input = jsonLines(
    { Security: "a", sum: "4.50", place: { city: "Oslo" }, pin: 1234 },
    { Security: "", sum: "4.5", pin: 1234 },
    { Security: "a", sum: "10" },
  );
  assert.deepEqual(
    parseLines((await cli("stats models.ts --format json", input)).stdout).slice(0, 4).map(
      Object.values,
    ),
    [
      ["Security", "str", 0, 2, "", "a"],
      ["sum", "decimal", 0, 2, "4.50", "10"],
      ["place.city", "str", 2, 1, "Oslo", "Oslo"],
      ["pin", "int", 1, 1, "***", "***"],
    ],
  );
  const { stdout } = await cli("stats models.ts", input);
  assert.match(stdout, /^sum +decimal +0 +2 +4\.50 +10 +×2 4\.50$/m);
  assert.doesNotMatch(stdout, /1234/);
  const many = `n,note\n${Array.from({ length: 10_002 }, (_, n) => `${n},`).join("\n")}`;
  assert.match(
    (await cli("stats", many)).stdout,
    /^n +int +0 +10000\+ +0 +10001\nnote +str +10002 /m,
  );
});

Deno.test("a renamed column, a null word and a unit each get their hint", async () => {
  assert.match(
    (await cli("models.ts --errors summary", "Company,sum\nAcme,1")).stderr,
    /Security may have been renamed.*from: "Company"\n1 of/,
  );
  assert.match(
    (await cli("models.ts", "Security,sum\na,n/a\nb,$1234.50")).stderr,
    /--null n\/a\)\n.*t\.amount\("\$"\)/,
  );
});

Deno.test("the REPL keeps variables, shows lists as tables, and asks before it replaces a file", async () => {
  const lines = [
    "= const north = records.filter((r) => r.shop === 'Nord')",
    "= let { length: n } = north; n += 1",
    "= const name = ';'; await n + name",
    ":save north.csv",
    "= north.map(({ datum }) => ({ datum }))",
    ":save north.csv",
    "no",
    ":save saved.ts",
  ];
  const { stdout } = await cli("repl data.csv", lines.join("\n"));
  assert.match(
    stdout,
    /^shop +preis +datum +land\nNord +1200\.50 +2024-01-31 +NA\n.*\n2 records\n3\n'3;'\nSaved 2/m,
  );
  assert.match(stdout, /Replace north\.csv\? \(y\/n\)\nNot saved/);
  assert.match(workspace.read("north.csv"), /^Shop,Preis,Datum,Land\nNord,"1200,50",/);
  assert.equal(workspace.read("saved.ts"), (await cli("infer data.csv")).stdout);
  await cli("repl data.csv", "= [{ a: 1 }]\n:save north.csv\ny");
  assert.equal(workspace.read("north.csv"), "a\n1\n");
});

Deno.test("the REPL masks secrets that are bytes, dates or keys", async () => {
  const record = {
    Security: "a",
    sum: 1,
    key: "ybKzsg==",
    born: "1987-06-05T04:03:02Z",
    vault: { swordfish: 7 },
  };
  const lines = ["asJson()", "asDict()"].flatMap((
    call,
  ) => [JSON.stringify(record), `= const user = _; user.${call}`, `= [user.asDict()]`]);
  const { stdout } = await cli("repl models.ts", lines.join("\n"));
  assert.match(stdout, /"Security":"a"[^]*Security: 'a'/);
  assert.doesNotMatch(stdout, /ybKz|178|1987|swordfish/i);
});

Deno.test("with no model, cast says what it left as text, what has no name, and why it found nothing", async () => {
  const cases = [
    ["Datum;Betrag\n25.08.23;1,50\n10.08.23;2,50\n", "", /1 left as text/],
    [",,A,B\n08,BW,1,2\n09,BY,4,5\n", "--header 1", /several columns have no name/],
    ['{"a": [{"id": 1},\n {"id": "x', "", /found no records.*; line 1: invalid JSON/],
  ];
  for (const [input, flags, pattern] of cases) {
    assert.match((await workspace.cli(`- ${flags}`.trim(), input)).stderr, pattern);
  }
});

Deno.test("a script never replaces a database, and a report is not saved as a workbook", async () => {
  workspace.write("shop.db", "kept");
  for (
    const words of [
      "data.csv --format sqlite -o shop.db",
      "stats data.csv -o s.csv",
      "diff data.csv data.csv -o d.xlsx",
    ]
  ) {
    const { code, stderr } = await workspace.cli(words, "", { grant: ["-RW"] });
    assert.deepEqual([code, stderr.startsWith("Cannot write")], [2, true], stderr);
  }
  await assert.rejects(
    saveRecords(workspace.path("shop.db"), [{ id: 1 }], { format: "sqlite", table: "t" }),
    /sqlite3/,
  );
  assert.equal(workspace.read("shop.db"), "kept");
});
