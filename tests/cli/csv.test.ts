import { gzipSync } from "node:zlib";
import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, utf16, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile('export default defineDataclass("Row", { n: t.int, s: t.str });'),
  "orders.ts": modelFile(`
    const Customer = defineDataclass("Customer", { name: t.str, zip: t.optional(t.str) });
    export default defineDataclass("Order", {
      id: t.int,
      price: t.decimal,
      customer: Customer,
      tags: field(t.list(t.str), { default: [] }),
    });`),
});
const ROWS = [{ n: 1, s: "a, b" }, { n: 2, s: '5" disk' }];
const CLEAN = 'n,s\n1,"a, b"\n2,5" disk\n';

Deno.test("a table is known by its look, however it was saved", async () => {
  const inputs = [
    CLEAN,
    CLEAN.trimEnd(),
    CLEAN.replaceAll("\n", "\r\n"),
    CLEAN.replaceAll("\n", "\r"),
    utf16(`\ufeff${CLEAN}`),
    gzipSync(CLEAN),
    '\ufeff"n","s"\n"1","a, b"\n"2","5"" disk"\n',
    'n;s\n1;a, b\n2;5" disk\n',
    'n\ts\n1\ta, b\n2\t5" disk\n',
    'n|s\n1|a, b\n2|5" disk\n',
    'sep=:\nn:s\n1:a, b\n2:5" disk\n',
    'n, s\n1, "a, b"\n2, 5" disk\n',
    ' S ,N\n"a, b",1\n\n,\n5" disk,2\n',
  ];
  for (const input of inputs) {
    const expected = { code: 0, stdout: jsonLines(...ROWS), stderr: "" };
    assert.deepEqual(await workspace.cli("models.ts", input), expected, `${input}`);
  }
});

Deno.test("--delimiter and --input settle what the look cannot", async () => {
  assert.equal(
    (await workspace.cli("models.ts --delimiter ^", "n^s\n1^a")).stdout,
    '{"n":1,"s":"a"}\n',
  );
  const { stderr } = await workspace.cli("models.ts --input jsonl", CLEAN);
  assert.match(stderr, /^stdin:1: .*--input csv/);
});

Deno.test("title rows are skipped, and mentioned", async () => {
  assert.deepEqual(await workspace.cli("models.ts", `Stock report,\nMarch 2026,\n\n${CLEAN}`), {
    code: 0,
    stdout: jsonLines(...ROWS),
    stderr: "stdin:4: took this for the header, and skipped 2 title rows above it\n",
  });
});

Deno.test("a bad row has the file's own line, and its rejects can be mended and read again", async () => {
  const input = 'n,s\r\n1,"two\r\nlines"\r\nx,a\r\n3,b,c\r\n4,d\r\n';
  const { code, stdout, stderr } = await workspace.cli("models.ts --rejects bad.csv", input, {
    grant: ["-RW"],
  });
  assert.deepEqual([code, parseLines(stdout)], [1, [{ n: 1, s: "two\r\nlines" }, {
    n: 4,
    s: "d",
  }]]);
  assert.match(
    stderr,
    /^stdin:4: n: expected int.*\nstdin:5: a row of 3 cells, where the header has 2\n/,
  );
  assert.equal(workspace.read("bad.csv"), "n,s\r\nx,a\r\n3,b,c\r\n");
  workspace.write("bad.csv", workspace.read("bad.csv").replace("x", "2").replace(",c", ""));
  assert.equal(
    (await workspace.cli("models.ts bad.csv")).stdout,
    jsonLines({ n: 2, s: "a" }, { n: 3, s: "b" }),
  );
});

Deno.test("an open quote and an oversize row are refused where they began, and nothing is lost", async () => {
  const rest = "3,c\n".repeat(50_000);
  const long = `2,${"x".repeat(200_000)}\n`;
  const cases = [
    ["", `2,"open\n${rest}`, "", /^stdin:3: a quote is never closed/, 1],
    ["--max-record-bytes 1000", `2,"open\n${rest}`, "", /^stdin:3: .*is a quote never closed/, 1],
    ["--max-record-bytes 1000", long, "3,c\n", /^stdin:3: a record of more than 1000 bytes/, 2],
    ["", '2,"open\n3,"c"\n', "4,d\n", /^stdin:3: a quote is never closed.* line 4/, 2],
  ];
  for (const [flag, bad, after, pattern, kept] of cases) {
    const words = `models.ts --rejects lost.csv ${flag}`;
    const { stdout, stderr } = await workspace.cli(words, `n,s\n1,a\n${bad}${after}`, {
      grant: ["-RW"],
    });
    assert.match(stderr, pattern);
    assert.equal(parseLines(stdout).length, kept);
    assert.equal(workspace.read("lost.csv"), `n,s\n${bad}`);
  }
});

Deno.test("infer writes a model that casts the same table, with no flag", async () => {
  const table =
    "id,Unit price,customer.zip,customer.name,day\n1,4.50,02134,Mill,2024-01-31\n2,20,10115,Quay,\n";
  workspace.write("inferred.ts", (await workspace.cli("infer", table)).stdout);
  assert.deepEqual(parseLines((await workspace.cli("inferred.ts", table)).stdout), [
    { id: 1, "Unit price": "4.50", customer: { zip: "02134", name: "Mill" }, day: "2024-01-31" },
    { id: 2, "Unit price": "20", customer: { zip: "10115", name: "Quay" }, day: null },
  ]);
});

Deno.test("--format csv has dotted headers and JSON cells, and guards against formulas", async () => {
  const input = jsonLines(
    { id: -1, price: "-4.50", customer: { name: "=1+1", zip: "02134" }, tags: ["a"] },
    { id: 2, price: 3, customer: { name: "Quay" } },
  );
  const table = (name) =>
    `id,price,customer.name,customer.zip,tags\n-1,-4.50,${name},02134,"[""a""]"\n2,3,Quay,,[]\n`;
  const guarded = await workspace.cli("orders.ts --format csv", input);
  assert.equal(guarded.stdout, table("'=1+1"));
  assert.match(guarded.stderr, /^1 cell \(customer\.name: 1\) given a leading '/);
  const plain = await workspace.cli("orders.ts --format csv --no-formula-guard", input);
  assert.deepEqual(plain, { code: 0, stdout: table("=1+1"), stderr: "" });
  assert.deepEqual(
    await workspace.cli("orders.ts", plain.stdout),
    await workspace.cli("orders.ts", input),
  );
});

Deno.test("diff and env read tables too", async () => {
  workspace.write("old.csv", CLEAN);
  workspace.write("new.jsonl", jsonLines(ROWS[0], { n: 2, s: "tape" }));
  const { stdout } = await workspace.cli("diff models.ts old.csv new.jsonl --key n");
  assert.deepEqual(parseLines(stdout)[0].changes, [{
    path: ["s"],
    before: '5" disk',
    after: "tape",
  }]);
  workspace.write(
    "config.ts",
    modelFile('export default PowerConfig.extend("C", { n: t.int, s: t.str });'),
  );
  assert.match((await workspace.cli("env config.ts old.csv")).stdout, /^POWERCONFIG_S='a, b'$/m);
});

Deno.test("casting JSON Lines runs no CSV code", async () => {
  const hasCsv = async (name, input) => {
    await workspace.cli("models.ts", input, { grant: ["-R", `--coverage=${name}`] });
    return (await workspace.bash(`grep -rl lib/records/csv/ ${name}`)).code === 0;
  };
  assert.deepEqual([await hasCsv("a", jsonLines(...ROWS)), await hasCsv("b", CLEAN)], [
    false,
    true,
  ]);
});

Deno.test("the rejects of tables with other columns are read back under their own headers", async () => {
  workspace.write(
    "texts.ts",
    modelFile(
      'export default defineDataclass("Row", { a: field(t.str, { minLength: 2 }), b: t.str, c: t.optional(t.str) });',
    ),
  );
  workspace.write("ab.csv", "a,b\n1,b1");
  workspace.write("ba.csv", "B,A\nb2,2\n");
  workspace.write("cba.csv", "c,b,a\nc3,b3,3\n");
  await workspace.cli("texts.ts ab.csv ba.csv cba.csv ab.csv --rejects mixed.csv", "", {
    grant: ["-RW"],
  });
  workspace.write("texts.ts", workspace.read("texts.ts").replace("minLength: 2", ""));
  const [first, second] = [{ a: "1", b: "b1" }, { a: "2", b: "b2" }];
  const { code, stdout } = await workspace.cli("texts.ts mixed.csv");
  assert.deepEqual([code, parseLines(stdout)], [0, [
    first,
    second,
    { a: "3", b: "b3", c: "c3" },
    first,
  ]]);
  // As `cat` joins them.
  const joined = await workspace.cli("texts.ts", "a,b\n1,b1\nB,A\nb2,2\n");
  assert.deepEqual(parseLines(joined.stdout), [first, second]);
  assert.match(joined.stderr, /^stdin:3: took this for a new header/);
});

Deno.test("--delimiter is for input whatever the format, and --out-delimiter for output alone", async () => {
  const diff = await workspace.cli("diff models.ts --delimiter ^ --format json", "n^s\n1^a\n1^b");
  assert.equal(parseLines(diff.stdout)[0].changes[0].after, "b");
  const csv = (flags, input) => workspace.cli(`models.ts --format csv ${flags}`, input);
  assert.equal((await csv("--delimiter ^", '{"n":1,"s":"a"}')).stdout, "n^s\n1^a\n");
  assert.equal((await csv("--delimiter ^ --out-delimiter ;", "n^s\n1^a")).stdout, "n;s\n1;a\n");
  const { stdout } = await workspace.bash(
    '"$DENO" run -R "$CLI" models.ts --format csv --bom | od -An -tx1 -N3',
  );
  assert.equal(stdout, " ef bb bf\n");
});
