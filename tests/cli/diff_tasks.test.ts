import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "stock.ts": modelFile('export default defineDataclass("Stock", { id: t.int, qty: t.decimal });'),
  "orders.ts": modelFile(`
    const Item = defineDataclass("Item", { sku: t.str, qty: t.int, pin: field(t.optional(t.str), { secret: true }) });
    export default defineDataclass("Order", {
      id: t.uuid,
      items: t.optional(t.list(Item)),
      m: t.optional(t.record(t.record(t.str))),
      seen: t.optional(t.set(Item)),
      token: field(t.optional(t.any), { secret: true }),
    });`),
  "config.ts": modelFile(`export default PowerConfig.extend("Config", {
      port: field(t.int, { default: 80 }),
      host: t.str,
      url: t.optional(t.str),
      key: field(t.str, { secret: true }),
    }, { envvarPrefix: "APP" });`),
});
const ID = "7b1e0c52-aaaa-4bbb-8ccc-0123456789ab";

/** Each side is the text of a file, or a list of records. */
async function diff(before, after, words = "", extension = "txt") {
  const names = Object.entries({ before, after }).map(([name, content]) => {
    workspace.write(
      `${name}.${extension}`,
      typeof content === "string" ? content : jsonLines(...content),
    );
    return `${name}.${extension}`;
  });
  return await workspace.cli(`diff ${words} ${names.join(" ")}`, "", {
    env: { APP_HOST: "shell" },
  });
}

const changesOf = ({ stdout }) => parseLines(stdout).flatMap(({ changes }) => changes);
const table = (header, row) => [header, ...Array.from({ length: 40 }, (_, n) => row(n))].join("\n");

Deno.test("with no model, JSON is compared by value with every digit, and cells as text", async () => {
  const same = await diff(
    '{"a": 1.50, "b": [1e21], "c": 1e400}',
    '{"b": [1000000000000000000000], "a": 1.5, "c": 10e399}',
  );
  assert.deepEqual(same, { code: 0, stdout: "", stderr: "" });
  for (
    const [before, after] of [["9007199254740992", "9007199254740993"], [
      "0.1",
      "0.10000000000000000001",
    ], ["1", '"1"']]
  ) {
    const { code, stdout } = await diff(`{"n": ${before}}`, `{"n": ${after}}`);
    const changes = `[{"path":["n"],"before":${before},"after":${after}}]`;
    assert.deepEqual([code, stdout], [1, `{"op":"change","line":1,"changes":${changes}}\n`]);
  }
  assert.deepEqual(changesOf(await diff("id,p\n1,1.50\n2,3\n", "p,id\n3,2\n1.5,1\n", "--key id")), [
    { path: ["p"], before: "1.50", after: "1.5" },
  ]);
  assert.match((await diff('{"a": 1, "a": 2}', '{"a": 2}')).stderr, /a: a repeated key/);
});

Deno.test("the same row under another header is not the same record", async () => {
  assert.equal(changesOf(await diff("id,a,b\n1,x,y\n", "id,b,a\n1,x,y\n", "--key id")).length, 2);
});

Deno.test("a new column can be ignored, with a model that lacks it or with none", async () => {
  const before = table("id,qty", (n) => `${n},1`);
  const after = table("id,qty,Unit.note", (n) => `${n},${n === 7 ? 2 : 1},x`);
  for (const model of ["stock.ts", ""]) {
    const result = await diff(before, after, `${model} --key id --ignore Unit.note`);
    assert.deepEqual([changesOf(result), result.stderr], [[{
      path: ["qty"],
      before: "1",
      after: "2",
    }], ""]);
  }
  const item = { sku: "a", qty: 1 };
  const nested = await diff([{ id: ID, items: [item] }], [{
    id: ID,
    items: [{ ...item, etag: 1 }],
  }], "orders.ts --ignore items.etag");
  assert.deepEqual(nested, { code: 0, stdout: "", stderr: "" });
});

Deno.test("the summary has a row for each field, and the text form suggests it", async () => {
  const before = table("id,qty,old", (n) => `${n},1,a`);
  const after = table("id,qty,new note", (n) => `${n + 1},${n === 7 ? 2 : 1},x`);
  assert.deepEqual((await diff(before, after, "--key id --format summary")).stdout.split("\n"), [
    "FIELD     GAINED  LOST  CHANGED  EXAMPLE",
    'old               39             "a" → (none)',
    'new note  39                     (none) → "x"',
    'qty                     1        "1" → "2"',
    "1 added, 1 removed, 39 changed",
    "",
  ]);
  assert.match(
    (await diff(before, after, "--key id --format text")).stderr,
    /--format summary.*--ignore old/,
  );
});

Deno.test("a key through a list pairs its items, whatever their order", async () => {
  const [mug, pen, cup] = ["mug", "pen", "cup"].map((sku) => ({ sku, qty: 3 }));
  const files = [[{ id: ID, items: [mug, pen] }], [{
    id: ID,
    items: [cup, pen, { ...mug, qty: 4 }],
  }]];
  for (const model of ["orders.ts", ""]) {
    assert.deepEqual(parseLines((await diff(...files, `${model} --key id,items.sku`)).stdout), [{
      op: "change",
      key: ID,
      line: 1,
      changes: [
        { path: ["items", { sku: "cup" }], after: cup },
        { path: ["items", { sku: "mug" }, "qty"], before: 3, after: 4 },
      ],
    }]);
    const { stdout } = await diff(...files, `${model} --key items[].sku --format text`);
    assert.ok(stdout.includes('\n    items[sku="mug"].qty: 3 → 4\n'), stdout);
    const repeated = await diff(
      files[0],
      [{ id: ID, items: [mug, pen, mug] }],
      `${model} --key id,items.sku`,
    );
    assert.deepEqual([repeated.code, repeated.stdout], [2, ""]);
    assert.match(
      repeated.stderr,
      /^after.txt:1: items\[2\]: a repeated key: items\[0\] has the same/,
    );
  }
});

Deno.test("--tolerance counts in decimals, and leaves codes and JSON strings alone", async () => {
  const codeOf = async (before, after, words) => (await diff(before, after, words)).code;
  assert.equal(await codeOf("[0.3]\n[1]", "[0.30000000000000004]\n[1]", ""), 1);
  assert.equal(await codeOf("[0.3]\n[1]", "[0.30000000000000004]\n[1.1]", "--tolerance 0.1"), 0);
  assert.equal(await codeOf("id,qty\n1,1", "id,qty\n1,1.1", "stock.ts --tolerance 0.1"), 0);
  assert.equal(
    await codeOf("id,qty\n1,1", "id,qty\n1,1.10000000000000000001", "stock.ts --tolerance 0.1"),
    1,
  );
  assert.equal(await codeOf("id,qty\n1,1", "id,qty\n1,0.9", "--tolerance 0.1"), 0);
  assert.equal(await codeOf("id,zip\n1,01", "id,zip\n1,1", "--tolerance 0.1"), 1);
  assert.equal(await codeOf('{"v": "1.10"}', '{"v": "1.1"}', "--tolerance 0.1"), 1);
  assert.equal(await codeOf("", "", "--tolerance=-1"), 2);
});

Deno.test("* is any one key, and brackets hold a key with dots or commas", async () => {
  const row = (
    stamp,
  ) => [{ id: ID, m: { a: { etag: stamp, "app.io/rev,2": stamp }, b: { etag: stamp } } }];
  for (const model of ["orders.ts", ""]) {
    const left = await diff(row("1"), row("2"), `${model} --ignore m.*.etag`);
    assert.deepEqual(changesOf(left).map(({ path }) => path), [["m", "a", "app.io/rev,2"]]);
    const none = await diff(row("1"), row("2"), `${model} --ignore m.*.etag,m.a["app.io/rev,2"]`);
    assert.deepEqual(none, { code: 0, stdout: "", stderr: "" });
  }
});

Deno.test("a path that matches nothing is never ignored", async () => {
  const rows = [{ id: ID, items: [{ sku: "a", qty: 1 }] }];
  const expected = {
    "orders.ts --ignore itms": [2, /--ignore: Order has no field "itms"; did you mean "items"/],
    "orders.ts --ignore m.*.*.deep": [2, /str has no field "deep"/],
    "orders.ts --ignore seen.qty": [2, /set\(Item\) has no field/],
    "--key Id": [2, /--key: the first record has no "Id"; did you mean "id"/],
    "--key id,items.skew": [2, /--key: no record has "items.skew"/],
    "--ignore items.etag": [0, /--ignore: no record has "items.etag"/],
  };
  for (const [words, [code, message]] of Object.entries(expected)) {
    const result = await diff(rows, rows, words);
    assert.match(result.stderr, message);
    assert.equal(result.code, code, words);
  }
});

Deno.test("a uuid is one key in either case", async () => {
  assert.equal(
    (await diff([{ id: ID }], [{ id: ID.toUpperCase() }], "orders.ts --key id")).code,
    0,
  );
});

Deno.test("two .env files are compared by variable, without the environment", async () => {
  const files = [
    "APP_PORT=8080\nAPP_HOST=a\nAPP_KEY=hunter2\nOTHER=1",
    "APP_KEY=hunter3\nAPP_URL=u",
  ];
  const run = (words) => diff(files[0], files[1], words, "env");
  assert.deepEqual(await run("config.ts --format text"), {
    code: 1,
    stdout:
      '~ APP_PORT: 8080 → 80\n+ APP_URL: "u"\n~ APP_KEY: *** → ***\n- APP_HOST: "a"\n1 added, 1 removed, 2 changed\n',
    stderr: "before.env: not compared, as no field reads them: OTHER\n",
  });
  assert.deepEqual(parseLines((await run("--ignore OTHER,APP_PORT,APP_HOST")).stdout), [
    { op: "change", key: "APP_KEY", line: 1, changes: [{ path: [], before: "***", after: "***" }] },
    { op: "add", key: "APP_URL", line: 2, record: "***" },
  ]);
  assert.match((await run("--show-secrets")).stdout, /hunter3/);
  assert.equal((await diff("APP_PORT=80", 'APP_PORT="80" # so', "config.ts", "env")).code, 0);
  const bad = await diff("APP_PORT=80", "APP_PORT=eighty", "config.ts", "env");
  assert.deepEqual([bad.code, bad.stderr], [
    2,
    'APP_PORT: expected int, got "eighty" (in after.env:1)\n',
  ]);
  const asJson = await diff("", "APP_PORT=eighty", "config.ts --errors json", "env");
  assert.deepEqual(parseLines(asJson.stderr).at(-1).issues[0].path, ["APP_PORT"]);
  assert.match((await run("--rejects bad")).stderr, /--rejects is for records/);
});

Deno.test("no form of diff prints a secret", async () => {
  const order = (n, id = ID) => ({
    id,
    token: { [`hunter${n}`]: [`hunter${n}`] },
    items: [{ sku: "a", qty: n, pin: `hunter${n}` }],
  });
  const other = ID.replace("7", "8");
  const twice = { id: other, items: [order(5).items[0], order(5).items[0]] };
  for (const format of ["text", "json", "summary"]) {
    for (const key of ["id", "id,items.pin", "id,items.sku", "token"]) {
      const result = await diff(
        [order(1), order(3, other)],
        [order(2), twice],
        `orders.ts --key ${key} --format ${format}`,
      );
      assert.match(result.stdout, /\*\*\*|added/);
      assert.doesNotMatch(result.stdout + result.stderr, /hunter/);
    }
    for (const model of ["", "config.ts --expand"]) {
      const env = (n) => `APP_KEY=hunter${n}\nAPP_URL=a:\${APP_KEY}`;
      const result = await diff(env(1), env(2), `${model} --format ${format}`, "env");
      assert.equal(result.code, 1);
      assert.doesNotMatch(result.stdout + result.stderr, /hunter/);
    }
  }
});

Deno.test("the old file is held outside the heap", async () => {
  const rows = (changed) =>
    Array.from({ length: 400_000 }, (_, id) => `{"id":${id},"qty":${+(id === changed)}}\n`).join(
      "",
    );
  workspace.write("a.jsonl", rows(-1));
  workspace.write("b.jsonl", rows(399_999));
  const grant = ["-R", "--v8-flags=--max-old-space-size=20"];
  for (const words of ["stock.ts a.jsonl b.jsonl", "a.jsonl b.jsonl"]) {
    const { code, stdout } = await workspace.cli(`diff ${words} --key id`, "", { grant });
    assert.deepEqual([code, parseLines(stdout).map(({ key }) => key)], [1, [399_999]]);
  }
});

Deno.test("with no model, a header alone is an empty table, and a mistake gets its advice", async () => {
  assert.deepEqual(
    parseLines((await diff("id,a\n1,2\n", "id,a\n", "--key id")).stdout).map(({ op }) => op),
    ["remove"],
  );
  const variables = "HOSTS=a,b\nTOKEN=hunter2,x\n";
  const mistakes = [
    ["id,q\n1,3\n", '{"id": 1, "q": 3}', "--key id", /name a model file/],
    ["q\n2.000\n", "q\n2\n", "--locale de-DE", /--locale needs a model file/],
    ['{"rows": [{"id": 1}]}', "", "--key id", /--at rows/],
    ["", "", "--ignore a --ignore b", /with commas/],
    [variables, variables.replace("2", "3"), "", /this is a .env file/],
  ];
  for (const [before, after, words, advice] of mistakes) {
    assert.match((await diff(before, after, words)).stderr, advice);
  }
  const { code, stdout } = await diff(
    variables,
    variables.replace("2", "3"),
    "--input env --format text",
  );
  assert.deepEqual([code, stdout.split("\n")[0]], [1, "~ TOKEN: *** → ***"]);
});
