import { text } from "../support/arbitraries.ts";
import { samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { jsonLines, LIBRARY, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace();

/** Infers a model, and proves that it casts its own samples without loss. */
async function infer(input, words = "") {
  const { stdout: model, stderr } = await workspace.cli(`infer ${words}`, input, { grant: [] });
  assert.equal(stderr, "");
  workspace.write("models.ts", model);
  const cast = await workspace.cli("models.ts --lossless", input);
  assert.deepEqual([cast.code, cast.stderr], [0, ""]);
  return { model, records: parseLines(cast.stdout) };
}

async function assertCompiles() {
  assert.equal((await workspace.deno(["check", "-q", "models.ts"])).stderr, "");
}

Deno.test("infer finds classes, lists, optional and nullable fields, and types held as text", async () => {
  const { model } = await infer(
    `{"id": 9007199254740993, "paid": "true", "at": "2024-01-31", "items": [{"qty": "1", "price": "4.5"}], "note": null, "ship to": {"zip": "02134"}, "1990": "7"}
     {"id": "2", "paid": "no", "at": "2024-02-01T10:00:00Z", "items": [], "note": "hi", "coupon": 5, "ship to": {"zip": "10115"}, "1990": ""}`,
    "--name Order",
  );
  assert.equal(
    model,
    `import { defineDataclass, field, t } from "${LIBRARY}";

export const Item = defineDataclass("Item", {
  qty: t.int,
  price: t.float,
});

export const ShipTo = defineDataclass("ShipTo", {
  zip: t.str,
});

export const Order = defineDataclass("Order", {
  id: t.bigint,
  paid: t.bool,
  at: t.date,
  items: t.list(Item),
  note: t.nullable(t.str),
  coupon: field(t.int, { default: null }),
  shipTo: field(ShipTo, { alias: "ship to" }),
  _1990: field(t.nullable(t.int), { alias: "1990" }),
});
`,
  );
  await assertCompiles();
});

Deno.test("text that a cast would alter stays text", async () => {
  const texts = ["02134", "1.10", "+4420", "1e3", "1_000", " 1", "-0", "NO", "1,234", "03/04/2024"];
  const record = Object.fromEntries(texts.map((value, index) => [`k${index}`, value]));
  assert.deepEqual((await infer(jsonLines(record))).records, [record]);
});

Deno.test("--locale finds grouped numbers, and --import names the library", async () => {
  assert.deepEqual((await infer('{"n": "1,234"}', "--locale en-US")).records, [{ n: 1234 }]);
  assert.match((await infer('{"n": "1,234"}')).model, /n: t\.str,[^]*\/\/ .*--locale/);
  const { stdout } = await workspace.cli('infer --import pdc"', '{"a": 1}');
  assert.ok(stdout.startsWith('import { defineDataclass, t } from "pdc\\"";'));
});

Deno.test("keys and values never become code", async () => {
  const keys = [
    '"}); throw 1; //',
    "`${x}`",
    "*/",
    "\u2028",
    "__proto__",
    "constructor",
    "",
    "t",
    "a b",
    "aB",
  ];
  const leaf = Object.fromEntries(keys.map((key) => [key, `${key}!`]));
  const record = Object.fromEntries(keys.map((key) => [key, { [key]: leaf }]));
  assert.deepEqual((await infer(jsonLines(record))).records, [record]);
  await assertCompiles();
});

Deno.test("any records give a model that casts them, and keeps each value", async () => {
  const key = fc.constantFrom("a", "b", "items", "A b");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, "", 0, 1, 2.5, 1e300, true),
      text.map((text) => `~${text}`),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(key, tie("value"), { maxKeys: 2 }),
    ),
  }));
  // Each key is a case of its own, so that one run tries many.
  const columns = await samples(fc.tuple(value, value, value), 300);
  const records = [0, 1, 2].map((row) =>
    Object.fromEntries(columns.map((cells, n) => [`c${n}`, cells[row]]))
  );
  const withoutBlanks = (_key, value) => {
    if (value === null || value === "") return undefined;
    return value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1))
      : value;
  };
  const essence = (all) => JSON.parse(JSON.stringify(all, withoutBlanks));
  assert.deepEqual(essence((await infer(jsonLines(...records))).records), essence(records));
});

Deno.test("infer says when it has nothing to go on", async () => {
  assert.equal((await workspace.cli("infer", "")).code, 2);
  assert.match((await workspace.cli("infer", "[1, 2]\n")).stderr, /^stdin:1: expected an object/);
});

Deno.test("among booleans and big ids, 1 stays a number", async () => {
  const { records } = await infer('{"a": 9007199254740993}\n{"a": 1}\n{"a": true}');
  assert.deepEqual(records.map(({ a }) => a), ["9007199254740993", "1", true]);
});
