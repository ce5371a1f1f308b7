import { days, decimals, text, times } from "../support/arbitraries.ts";
import { samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { jsonLines, LIBRARY, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace();

/** Infers a model, and proves that it casts its own samples. */
async function infer(input, words = "") {
  const { stdout: model, stderr } = await workspace.cli(`infer ${words}`, input, { grant: [] });
  assert.match(
    stderr,
    /^(?:stdin: its .*\n)?(?:For a model that fits the whole file, run:\n.*\n)?$/,
  );
  workspace.write("models.ts", model);
  const cast = await workspace.cli("models.ts", input);
  assert.deepEqual([cast.code, cast.stderr], [0, ""]);
  return { model, output: cast.stdout, records: parseLines(cast.stdout) };
}

async function assertCompiles() {
  assert.equal((await workspace.deno(["check", "-q", "models.ts"])).stderr, "");
}

/** Each case is a key, the JSON of its value in each of three records, and the source of its tag. */
async function assertTags(cases) {
  const line = (row) =>
    `{${cases.map(([key, values]) => `"${key}":${values[row % values.length]}`)}}\n`;
  const { model } = await infer([0, 1, 2].map(line).join(""));
  const root = model.slice(model.lastIndexOf("export const"));
  for (const [key, , tag] of cases) {
    const line = new RegExp(
      `^  (?:${key}: (.*)|\\w+: field\\((.*), { alias: "${key}" }\\)),$`,
      "m",
    );
    assert.equal(line.exec(root)?.slice(1).find(Boolean), tag, key);
  }
}

Deno.test("infer finds classes, lists, optional and nullable fields, and types held as text", async () => {
  const { model } = await infer(
    `{"id": 9007199254740993, "paid": "true", "at": "2024-01-31", "items": [{"qty": "1", "price": "4.5"}], "note": null, "ship to": {"zip": "02134"}, "1990": "7"}
{"id": 2, "paid": "no", "at": "2024-02-01T10:00:00Z", "items": [], "note": "hi", "coupon": 5, "ship to": {"zip": "10115"}, "1990": ""}`,
    "--name Order",
  );
  assert.equal(
    model,
    `import { defineDataclass, field, t } from "${LIBRARY}";

export const Item = defineDataclass("Item", {
  qty: t.int,
  price: t.decimal,
});

export const ShipTo = defineDataclass("ShipTo", {
  zip: t.str,
});

export const Order = defineDataclass("Order", {
  id: t.bare(t.bigint),
  paid: t.bool,
  at: t.union(t.isoDate, t.isoDateTime),
  items: t.list(Item),
  note: t.nullable(t.str),
  coupon: t.optional(t.int),
  shipTo: field(ShipTo, { alias: "ship to" }),
  year1990: field(t.nullable(t.int), { alias: "1990" }),
}, { exact: true });
`,
  );
  await assertCompiles();
});

Deno.test("names stay text, money is a decimal, and other number text is a number", () =>
  assertTags([
    ["zip", ['"94103"'], "t.str"],
    ["userId", ['"17"'], "t.str"],
    ["order_ids", ['["17"]'], "t.list(t.str)"],
    ["last4", ['"4242"'], "t.str"],
    ["version", ['"1.5"'], "t.str"],
    ["id", ["17"], "t.int"],
    ["price", ["20"], "t.bare(t.decimal)"],
    ["total", ['"20"', '"4.5"'], "t.decimal"],
    ["total_count", ["20"], "t.int"],
    ["a", ['"39.98"', '"5.20"'], "t.decimal"],
    ["lat", ['"50.775000"'], "t.float"],
    ["weight", ['"1.50"'], "t.float"],
    ["country", ['"NO"'], "t.str"],
    ["precise", ["99999999999999.99"], "t.bare(t.decimal)"],
  ]));

Deno.test("an object whose keys are data is a record, and a wide one is a class", () => {
  const wide = JSON.stringify(
    Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`q${n}`, n])),
  );
  return assertTags([
    ["stock", ['{"1001":{"q":1},"1002":{"q":2}}'], "t.record(StockEntry)"],
    ["daily", ['{"2024-01-31":1}'], "t.record(t.int)"],
    ["sums", ['{"src/a.ts":"x"}'], "t.record(t.str)"],
    ["seen", ['{"9f86d081884c7d65":true}', '{"U012AB3CD":true}'], "t.record(t.bool)"],
    ["dependencies", ['{"react":"18"}'], "t.record(t.str)"],
    ["headers", ['{"host":"a","content-length":"5"}'], "t.record(t.str)"],
    ["reactions", ['{"+1":1,"laugh":2}'], "Reactions"],
    ["answers", [wide], "Answers"],
    ["statuses", ['[{"ok":true}]'], "t.list(Status)"],
    ["children", ['[{"age":1}]'], "t.list(Child)"],
  ]);
});

Deno.test("objects told apart by a field are a union, at the root too", async () => {
  const events = [{ type: "click", x: 1 }, { type: "tap", x: 2 }, { type: "view", url: "/" }];
  const { model, records } = await infer(jsonLines(...events));
  assert.match(
    model,
    /type: t\.enum\(\["click", "tap"\]\)[^]*export default t\.union\(Click, View\);/,
  );
  assert.deepEqual(records, events);
  await assertCompiles();
  const later = await workspace.cli(
    "models.ts",
    jsonLines({ type: "drag" }, { type: "tap", x: 1.5 }),
  );
  assert.match(later.stderr, /1: type: .*"click", "tap", "view".*\n.*2: x: /);
  assert.match((await workspace.cli("schema models.ts")).stdout, /"anyOf"/);
  assert.match(
    (await workspace.cli("diff models.ts", jsonLines(...events))).stdout,
    /"path":\["x"\]/,
  );
  assert.doesNotMatch(
    (await infer(jsonLines({ type: "a", x: 1 }, { type: "b", x: 2 }))).model,
    /union/,
  );
});

Deno.test("a later record that does not fit is refused, never altered", async () => {
  await infer('{"zip":"94103","n":20,"price":20,"u":{"name":"x"},"at":"2024-01-31"}');
  const good = { zip: "02134", n: 1, price: 19.99, u: { name: "y" }, at: "2024-02-01" };
  const changes = [{ n: 19.99 }, { n: "007" }, { u: "deleted" }, { zip: 2134 }, {
    at: "2024-02-01T00:00:00Z",
  }];
  const { stdout, stderr } = await workspace.cli(
    "models.ts",
    jsonLines(good, ...changes.map((change) => ({ ...good, ...change }))),
  );
  assert.equal(stdout, jsonLines(good));
  assert.match(stderr, /5 of 6 records rejected/);

  assert.match((await infer('{"1001":1}')).model, /export default t\.record\(t\.int\)/);
  assert.equal((await workspace.cli("models.ts", '{"1002":1.5}')).code, 1);
});

Deno.test("text that a cast would alter stays text", async () => {
  const texts = [
    "02134",
    "1.10",
    "+4420",
    "1e3",
    "1_000",
    " 1",
    "-0",
    "NO",
    "1,234",
    "03/04/2024",
    "2024-01-31T16:04:05+01:00[Europe/Paris]",
  ];
  const record = Object.fromEntries(texts.map((value, index) => [`k${index}`, value]));
  assert.deepEqual((await infer(jsonLines(record))).records, [record]);
});

Deno.test("a comment says why a column stayed text, and its advice works", async () => {
  const columnOf = (...values) => jsonLines(...values.map((n) => ({ n })));
  for (
    const [input, remark, values] of [
      [columnOf("1", "2", "3", "NA"), /1 of 4 \(25%\) .*"NA"; try (--null NA)$/m, [1, 2, 3, null]],
      [columnOf("1,234.5", "2"), /try (--locale en-US)$/m, [1234.5, 2]],
      [columnOf("25.11.2024", "01.02.2024"), /try (--locale de-DE)$/m, [
        "2024-11-25",
        "2024-02-01",
      ]],
    ]
  ) {
    const [, advice] = remark.exec((await infer(input)).model);
    assert.deepEqual((await infer(input, advice)).records.map(({ n }) => n), values);
  }
  assert.match((await infer(columnOf("1", "2", "about 3\n"))).model, /such as "about 3\\n"$/m);
});

Deno.test("--import names the library", async () => {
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
    "имя",
  ];
  const leaf = Object.fromEntries(keys.map((key) => [key, `${key}!`]));
  const record = Object.fromEntries(keys.map((key) => [key, { [key]: leaf }]));
  assert.deepEqual((await infer(jsonLines(record))).records, [record]);
  await assertCompiles();
});

/** What a reader could miss of JSON: quotes on a number, blanks and the spelling of a date aside. */
function essenceOf(json) {
  const byValue = (digits) => {
    const [, sign, whole, fraction = "", exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(
      digits,
    );
    const significant = `${whole}${fraction}`.replace(/^0+/, "");
    const scale = +exponent - fraction.length + significant.length;
    return significant && `${sign}${significant.replace(/0+$/, "")}e${scale}`;
  };
  return JSON.parse(json, (_key, value, { source }) => {
    if (typeof value === "number") return { number: byValue(source), isBare: true };
    if (typeof value !== "string") return value;
    if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value)) {
      return { number: byValue(value), isBare: false };
    }
    return value === ""
      ? null
      : value.replace(/^(\d{4}-.....)[T ](\d\d:\d\d)(:\d\d)?/, (_, day, clock, seconds = ":00") =>
        `${day}T${clock}${seconds}`);
  });
}

function assertUnaltered(before, after, path) {
  if (before?.number !== undefined) {
    assert.equal(after.number, before.number, path);
    assert.ok(after.isBare || !before.isBare, `${path} gained quotes`);
  } else if (typeof before !== "object" || before === null) assert.equal(after, before, path);
  else {
    assert.deepEqual(Object.keys(after).sort(), Object.keys(before).sort(), path);
    for (const key in before) assertUnaltered(before[key], after[key], `${path}.${key}`);
  }
}

Deno.test("any records give a model that casts them all, and alters nothing", async () => {
  const quoted = (values) => values.map((value) => JSON.stringify(value));
  // Sixteen or seventeen digits may be a longer spelling of a float, which is written shorter.
  const numbers = decimals.filter((digits) =>
    !digits.includes(".") || digits.length < 16 || digits.length > 24
  );
  const families = [
    fc.constantFrom(
      "0",
      "1",
      "2.50",
      "1e300",
      "1E-7",
      "-0.0",
      "505874924095815701",
      "4503599627370497.5",
    ),
    numbers,
    quoted(numbers),
    quoted(fc.oneof(days, times)),
    quoted(fc.constantFrom("02134", "+1", "NA", "7", true)),
    quoted(text.map((text) => `~${text}`)),
  ];
  const key = fc.constantFrom("a", "id", "price", "items", "A b", "1001", "type");
  const valueOf = (leaf) =>
    fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        { arbitrary: leaf, weight: 4 },
        fc.constantFrom("null", '""'),
        fc.array(tie("value"), { maxLength: 2 }).map((items) => `[${items}]`),
        fc.dictionary(key, tie("value"), { maxKeys: 3 })
          .map((members) =>
            `{${Object.entries(members).map(([key, value]) => `"${key}":${value}`)}}`
          ),
      ),
    })).value;
  const leaves = [...families, fc.oneof(...families)];
  const column = fc.constantFrom(...leaves, ...leaves.map(valueOf))
    .chain((value) => fc.array(fc.option(value), { minLength: 3, maxLength: 3 }));
  // Each key is a case of its own, so that one run tries many.
  const columns = await samples(column, 600);
  const lines = [0, 1, 2].map((row) =>
    `{${
      columns.flatMap((cells, n) =>
        cells[row] ? `"c${n}_${["x", "id", "price"][n % 3]}":${cells[row]}` : []
      )
    }}`
  );
  const output = (await infer(lines.join("\n"))).output.trimEnd().split("\n");
  lines.forEach((line, row) => assertUnaltered(essenceOf(line), essenceOf(output[row]), row));
});

Deno.test("infer says when it has nothing to go on", async () => {
  assert.equal((await workspace.cli("infer", "")).code, 2);
  assert.match((await workspace.cli("infer", "[1, 2]\n")).stderr, /^stdin:1: expected an object/);
});

Deno.test("among booleans and big ids, 1 stays a number", async () => {
  const input = '{"a":9007199254740993}\n{"a":1}\n{"a":true}\n';
  assert.equal((await infer(input)).output, input);
});
