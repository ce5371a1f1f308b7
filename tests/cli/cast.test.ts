import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const MODELS = `
  export const Item = defineDataclass("Item", { qty: t.int });
  export const Order = defineDataclass("Order", {
    id: t.bigint,
    items: field(t.list(Item), { default: [] }),
  });`;
const workspace = new Workspace({ "models.ts": modelFile(MODELS) });
const MIXED = '{"id": 1}\n{"id": 2, "items": [{"qty": "x"}]}\r\n{oops\n{"id": 9007199254740993}';
const idsOf = (stdout) => parseLines(stdout).map(({ id }) => id);

Deno.test("a models.ts beside cli.ts needs no flag; bad lines are told, and good ones kept", async () => {
  const checkout = new Workspace({
    "models.ts": `import { defineDataclass, field, t } from "./mod.ts";${MODELS}`,
    "data.jsonl": MIXED,
  }).copy("cli.ts", "mod.ts", "lib", "deno.json", "package.json");
  const { code, stdout, stderr } = await checkout.bash('"$DENO" run cli.ts models.ts < data.jsonl');
  assert.equal(stdout, '{"id":"1","items":[]}\n{"id":"9007199254740993","items":[]}\n');
  assert.deepEqual(stderr.split("\n"), [
    'stdin:2: items[0].qty: expected int, got "x"',
    "stdin:3: invalid JSON: expected a key in double quotes (column 2)",
    "2 of 4 records rejected",
    "",
  ]);
  assert.equal(code, 1);

  checkout.write(
    "other/models.ts",
    modelFile('export default defineDataclass("A", { a: t.int });'),
  );
  const denied = await checkout.deno(["run", "cli.ts", "other/models.ts"]);
  assert.match(denied.stderr, /^[^\n]*run: deno run -R cli\.ts other\/models\.ts\n$/);
  assert.equal(denied.code, 2);
  // This model comes from another copy of the library than the command does.
  const other = await checkout.deno(["run", "-R", "cli.ts", "other/models.ts"], {
    input: '"1"\n"x"',
  });
  assert.deepEqual([other.stdout, other.code], ['{"a":1}\n', 1]);
  assert.match(other.stderr, /^stdin:2: a: expected int/);
});

Deno.test("a clean run says nothing else, and its output casts to the same bytes", async () => {
  const first = await workspace.cli("cast models.ts", '{"items": [["2"]], "id": 9007199254740993}');
  assert.deepEqual(first, {
    code: 0,
    stdout: '{"id":"9007199254740993","items":[{"qty":2}]}\n',
    stderr: "",
  });
  assert.deepEqual(await workspace.cli("models.ts", first.stdout), first);
  assert.deepEqual(await workspace.cli("models.ts", ""), { code: 0, stdout: "", stderr: "" });
});

Deno.test("files are read in turn, and named in reports", async () => {
  workspace.write("a.jsonl", "1\n");
  workspace.write("b.jsonl", "3\n{}\n");
  const { stdout, stderr } = await workspace.cli("models.ts a.jsonl - b.jsonl --format repr", "2");
  assert.equal(stdout, [1, 2, 3].map((id) => `Order(id=${id}, items=[])\n`).join(""));
  assert.match(stderr, /^b\.jsonl:2: id: missing/);
});

Deno.test("--fail-fast stops at the first bad record", async () => {
  const { code, stdout, stderr } = await workspace.cli("models.ts --fail-fast", MIXED);
  assert.deepEqual([code, idsOf(stdout), stderr.match(/^stdin/gm).length], [1, ["1"], 1]);
});

Deno.test("--errors json writes one object for each bad record", async () => {
  const [first, second, ...rest] = parseLines(
    (await workspace.cli("models.ts --errors json", MIXED)).stderr,
  );
  const issue = { path: ["items", 0, "qty"], code: "type", message: 'expected int, got "x"' };
  assert.deepEqual(first, { file: "stdin", line: 2, issues: [issue] });
  assert.deepEqual([second.line, second.issues[0].code, rest], [3, "syntax", []]);
});

Deno.test("--rejects keeps bad records verbatim, and never overwrites an input", async () => {
  const grant = ["-R", "-W"];
  await workspace.cli("models.ts --rejects bad.jsonl", MIXED, { grant });
  const kept = '{"id": 2, "items": [{"qty": "x"}]}\r\n{oops\n';
  assert.equal(workspace.read("bad.jsonl"), kept);
  const models = workspace.read("models.ts");
  for (const words of ["bad.jsonl --rejects ./bad.jsonl", "--rejects models.ts"]) {
    assert.equal((await workspace.cli(`models.ts ${words}`, "", { grant })).code, 2);
  }
  assert.deepEqual([workspace.read("bad.jsonl"), workspace.read("models.ts")], [kept, models]);
  const twice = await workspace.bash('"$DENO" run -R -W "$CLI" models.ts --rejects out > out');
  assert.equal(twice.code, 2);
  const denied = await workspace.cli("models.ts --rejects new.jsonl");
  assert.match(denied.stderr, /run: deno run -R --allow-write=new\.jsonl /);
});

Deno.test("losses are counted by field, and --lossless refuses them", async () => {
  const input = jsonLines({ id: 1.5, items: [[1.5], [2.5]] });
  const allowed = await workspace.cli("models.ts", input);
  assert.equal(allowed.code, 0);
  assert.match(allowed.stderr, /^3 losses \(id: 1, items\[\]\.qty: 2\)/);
  const refused = await workspace.cli("models.ts --lossless", input);
  assert.deepEqual([refused.code, refused.stdout], [1, ""]);
});

Deno.test("single values and leading zeros are counted too, and --exact refuses them", async () => {
  const input = jsonLines({ id: "007", items: ["1", "2"] });
  assert.equal(
    (await workspace.cli("models.ts", input)).stderr,
    "2 single values taken for a class (items[]: 2) and 1 leading zero dropped (id: 1), which --exact refuses\n",
  );
  const refused = await workspace.cli("models.ts --exact", input);
  assert.deepEqual([refused.code, refused.stdout], [1, ""]);
});

Deno.test("--unknown-keys keep and --null reach every class", async () => {
  workspace.write(
    "nulls.ts",
    modelFile("export default t.list(defineDataclass('A', { n: t.nullable(t.int) }));"),
  );
  const { stdout } = await workspace.cli(
    "nulls.ts --input jsonl --null NA,- --unknown-keys keep",
    '[{"x":1.50,"n":"-"}]',
  );
  assert.equal(stdout, '[{"n":null,"x":1.50}]\n');
});

Deno.test("an error names the flag that would take the record", async () => {
  const input = jsonLines({ id: "1,234", note: "" });
  assert.match(
    (await workspace.cli("models.ts", input)).stderr,
    /--locale[^]*--unknown-keys ignore/,
  );
  const { stdout } = await workspace.cli("models.ts --locale en-US --unknown-keys ignore", input);
  assert.deepEqual(idsOf(stdout), ["1234"]);
});

Deno.test("each record gets its own instance, even of a singleton", async () => {
  workspace.write(
    "one.ts",
    modelFile('export default defineDataclass("One", { a: t.int }, { singleton: true });'),
  );
  assert.equal((await workspace.cli("one.ts", "1\n2\n")).stdout, '{"a":1}\n{"a":2}\n');
});

Deno.test("a file is never appended to while it is read, which would not end", async () => {
  workspace.write("loop.jsonl", "1\n");
  const { code } = await workspace.bash('"$DENO" run -R "$CLI" models.ts loop.jsonl >> loop.jsonl');
  assert.deepEqual([code, workspace.read("loop.jsonl")], [2, "1\n"]);
});

Deno.test("--errors summary has a row for each field and cause", async () => {
  const stock = new Workspace({
    "models.ts": modelFile(`export default defineDataclass("Row", {
      sizes: t.list(t.int),
      pin: field(t.int, { secret: true, default: 0 }),
    });`),
  });
  const bad = Array.from({ length: 1000 }, (_, n) => ({ sizes: [1, `x${n}`] }));
  const input = jsonLines({ sizes: [] }, ...bad, { sizes: [], pin: "hunter2" }, {});
  assert.deepEqual((await stock.cli("models.ts --errors summary", input)).stderr.split("\n"), [
    "COUNT  FIRST       FIELD    CAUSE                        VALUES",
    '1000   stdin:2     sizes[]  expected int                 "x0", "x1", "x2"',
    "1      stdin:1002  pin      expected int                 ***",
    "1      stdin:1003  sizes    missing; expected list(int)",
    "1002 of 1003 records rejected",
    "",
  ]);
});
