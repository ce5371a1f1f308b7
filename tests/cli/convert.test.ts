// Reading a file one way, and writing it another.

import { assert } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile(`
    export const Us = defineDataclass("Us", { q: t.float, note: t.nullable(t.str) }, { locale: "en-US", nullWords: ["NA"] });
    export const De = defineDataclass("De", { sum: t.decimal }, { locale: "de-DE" });
    export const Month = defineDataclass("Month", {
      state: field(t.str, { alias: "Province/State", from: "Province_State" }),
      cases: field(t.int, { from: ["Confirmed"] }),
    }, { unknownKeys: "ignore" });`),
  "jan.csv": "Province/State,Confirmed\nHubei,444\n",
  "feb.csv": "FIPS,Province_State,cases\n1,Iowa,2\n2,Hubei,500\n",
});
const cast = (words, input) =>
  workspace.cli(`models.ts --model ${words}`, input, { grant: ["-RW"] });

Deno.test("each --out- flag changes the output alone, and its twin gets a notice", async () => {
  const input = 'q,note\n2.500,NA\n1,"a""b"\n';
  assert.deepEqual(
    await cast(
      "Us --format csv --out-locale de-DE --out-delimiter ; --out-null NULL --out-quoting none",
      input,
    ),
    { code: 0, stdout: 'q;note\n2,5;NULL\n1;a"b\n', stderr: "" },
  );
  assert.equal(
    (await cast("Us --format csv --out-null=", "q,note\n1,NA\n2,\n")).stdout,
    'q,note\n1,\n2,""\n',
  );
  assert.match(
    (await cast("Us --format csv --locale de-DE", input)).stderr,
    /--out-locale de-DE\n$/,
  );
  assert.match((await cast("Us --format csv --null=", input)).stderr, /--out-null ''\n$/);
  assert.equal(
    (await cast("De --format csv --out-locale none", "sum\n1.000,5")).stdout,
    "sum\n1000.5\n",
  );
});

Deno.test("a decimal that its locale would misread from JSON gets a notice, whose advice works", async () => {
  const { stdout, stderr } = await cast("De", "sum\n1,250");
  assert.match(stderr, /De\.sum .*t\.bare.*--locale none/);
  assert.equal((await cast("De --locale none", stdout)).stdout, '{"sum":"1.250"}\n');
});

Deno.test("files whose headers drifted become one with clean names, which reads back", async () => {
  assert.equal((await cast("Month jan.csv feb.csv --names fields -o all.csv")).code, 0);
  assert.equal(workspace.read("all.csv"), "state,cases\nHubei,444\nIowa,2\nHubei,500\n");
  assert.equal((await cast("Month all.csv")).stdout, (await cast("Month jan.csv feb.csv")).stdout);
});

Deno.test("--unique names the first line, and --min-records keeps a short input from being written", async () => {
  const { code, stdout, stderr } = await cast("Month jan.csv feb.csv --unique state --format tsv");
  assert.deepEqual([code, stdout.split("\n").length], [1, 4]);
  assert.match(stderr, /^feb\.csv:3: .*line 2 of jan\.csv has the same/);
  assert.equal((await cast("Month jan.csv feb.csv --unique state,cases --min-records 3")).code, 0);
  assert.match((await cast("Month jan.csv --unique stat")).stderr, /^--unique: Month has no field/);
  const short = await cast("Month --min-records 1 -o kept.csv", "state,cases\n");
  assert.deepEqual([short.code, (await workspace.bash("test -e kept.csv")).code], [1, 1]);
  assert.match(short.stderr, /0 good records/);
});

Deno.test("diff finds no false change, and misses no change of header", async () => {
  const diff = (files, words) =>
    new Workspace(files).cli(`diff ${Object.keys(files).join(" ")} ${words}`);
  const same = [
    [{ "a.json": '{"items": [{"id": "1"}]}', "b.csv": "id\n1\n" }, "--at items"],
    [{ "a.csv": "id,dir\n1,C:\\", "b.csv": "dir,id\nC:\\\\,1" }, "--quoting backslash"],
    [{ "a.jsonl": '{"id": 1e21}', "b.jsonl": '{"id": 1000000000000000000000}' }, "--key id"],
    [{ "a.jsonl": '{"id": 1e+21}', "b.jsonl": '{"id": 10.0e20}' }, "--key id"],
  ];
  for (const [files, words] of same) assert.equal((await diff(files, words)).code, 0, words);
  assert.match((await diff({ "a.csv": "a,b\n", "b.csv": "a,c\n" }, "")).stderr, /headers differ/);
});
