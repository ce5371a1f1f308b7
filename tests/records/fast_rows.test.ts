// A row that is bound to the fields, and a cell that is written bare, must give what the plain way gives.

import { defineDataclass, field, readRecords, t } from "../../mod.ts";
import { forAllAsync } from "../support/assertions.ts";
import { assert, fc, parseWithCsvParse } from "../support/deps.ts";
import { readAll, writeAll } from "../support/records.ts";
import { CAN_GENERATE, spyTag } from "../support/spies.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const TAGS = [
  t.str,
  t.int,
  t.decimal,
  t.bool,
  t.isoDateTime,
  t.any,
  t.union(t.int, t.str),
  t.amount("$"),
];
const declared = fc.tuple(
  fc.constantFrom(...TAGS),
  fc.constantFrom(
    (tag) => tag,
    t.nullable,
    t.optional,
    (tag) => t.optional(t.nullable(tag)),
    (tag) => field(tag, { default: null }),
    (tag) => field(t.optional(tag), { keepEmpty: true }),
  ),
).map(([tag, wrap]) => wrap(tag));
const cell = fc.constantFrom(
  "",
  '""',
  " ",
  "\u00a0",
  "1",
  "1",
  "1.200",
  '"2,5"',
  "007",
  "NA",
  "é",
  "$3",
  "2024-01-31 10:00:00",
);
const options = fc.record({
  locale: fc.constant("de-DE"),
  nullWords: fc.constantFrom(["NA"], [""]),
  unknownKeys: fc.constantFrom("ignore", "keep"),
  keepEmpty: fc.constant(true),
  exact: fc.constant(true),
  ragged: fc.constant(true),
}, { requiredKeys: [] });

Deno.test("a table is read alike through bound fields and through forms", async () => {
  const header = fc.constantFrom("a,b", "B,a", " a ,b,other", "a");
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 4 });
  let good = 0;
  await forAllAsync(
    [declared, declared, header, rows, options],
    async (a, b, header, rows, options) => {
      const text = [header, ...rows.map((cells) => cells.slice(0, header.split(",").length))].join(
        "\n",
      );
      // A reviver needs the form, and a type handler turns every shortcut off.
      const plain = {
        jsonDecoder: (_, value) => value,
        typeHandlers: [[t.bytes, (value) => value]],
      };
      const [fast, slow] = await Promise.all(
        [{}, plain].map((own) =>
          readAll(text, defineDataclass("Row", { a, b }, own), { input: "csv", ...options })
        ),
      );
      assert.deepEqual(fast, slow);
      good += fast.records.length;
    },
    1500,
  );
  assert.ok(good > 1000, `${good}`);
});

Deno.test({
  name: "a row takes shortcuts in generated code, also under a locale and null words",
  ignore: !CAN_GENERATE,
  async fn() {
    const { tag, callers } = spyTag();
    const Event = defineDataclass("Event", { at: t.nullable(tag) });
    await readRecords({ text: "at\n1.000\n" }, Event, { locale: "de-DE", nullWords: ["NA"] })
      .toArray();
    assert.equal(callers.cast, undefined);
    assert.ok(callers.shortcut[1]);
  },
});

Deno.test("a line with no quote is split without a look at each cell", async () => {
  const Row = defineDataclass("Row", { a: t.str, b: t.str });
  const { charCodeAt } = String.prototype;
  let looks = 0;
  String.prototype.charCodeAt = function (index) {
    if (this.length > 100 && this[index] === "y") looks++;
    return charCodeAt.call(this, index);
  };
  try {
    await readRecords({ text: `a,b\n${"x,y\n".repeat(100)}` }, Row, { delimiter: "," }).toArray();
  } finally {
    String.prototype.charCodeAt = charCodeAt;
  }
  assert.ok(looks > 0 && looks < 20, `${looks}`);
});

Deno.test("a record does not keep the table that it was read from in memory", async () => {
  const workspace = new Workspace({
    "keep.ts": modelFile(`
      const Row = defineDataclass("Row", { id: t.str, body: t.str });
      const ids = [];
      // Of short lines one in 200 is kept, and of long ones more.
      for (const [body, every] of [["x".repeat(200), 200], ["x".repeat(31_000), 2], [\`"\${"x".repeat(40_000)}"\`, 1]]) {
        const rows = new TextEncoder().encode(\`a-long-enough-identifier,\${body}\\n\`.repeat(every));
        async function* chunks() {
          yield new TextEncoder().encode("id,body\\n");
          for (let count = 0; count < 1000; count++) yield rows;
        }
        let count = 0;
        for await (const { id } of readRecords(chunks(), Row)) if (count++ % every === 0) ids.push(id);
      }
      gc();
      console.log(Deno.memoryUsage().heapUsed < 30e6, ids.length);`),
  });
  const { stdout, stderr } = await workspace.deno(["run", "--v8-flags=--expose-gc", "keep.ts"]);
  assert.equal(stdout, "true 3000\n", stderr);
});

Deno.test("each written cell is what another parser reads, whatever the delimiter", async () => {
  const Row = defineDataclass("Row", { text: t.str, size: t.float, ok: t.bool });
  const texts = fc.string({ unit: fc.constantFrom(...' a=-@,;|"\\\t\né^'), maxLength: 4 });
  const sizes = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1e4),
  );
  await forAllAsync(
    [texts, sizes, fc.constantFrom(...",\t^.e§")],
    async (text, size, delimiter) => {
      const written = await writeAll([Row.of(text, size, true)], Row, { format: "csv", delimiter });
      const guarded = /^[=\-@\t\n]/.test(text) ? `'${text}` : text;
      assert.deepEqual(parseWithCsvParse(written, { delimiter, relax_quotes: true })[1], [
        guarded,
        `${size}`,
        "true",
      ]);
    },
    1000,
  );
});

Deno.test("a plain cell is written without the checks that other text needs", async () => {
  const { isWellFormed } = String.prototype;
  const Row = defineDataclass("Row", { text: t.str, size: t.float });
  const rows = [Row.of("first", 1), Row.of("a b", 1.5), Row.of("é", 2)];
  assert.equal(await writeAll([rows[1]], Row, { format: "csv" }), "text,size\na b,1.5\n");
  for (const format of ["csv", "postgres", "sqlite"]) {
    const checked = [];
    String.prototype.isWellFormed = function () {
      checked.push(`${this}`);
      return isWellFormed.call(this);
    };
    try {
      await writeAll(rows, Row, { format });
    } finally {
      String.prototype.isWellFormed = isWellFormed;
    }
    assert.deepEqual([checked.includes("a b"), checked.includes("é")], [false, true], format);
  }
});

Deno.test("a script spells a later row as it does the first, which takes no shortcut", async () => {
  const Row = defineDataclass("Row", { text: t.nullable(t.str), count: t.int, size: t.float });
  const sizes = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.tuple(fc.maxSafeInteger(), fc.integer(), fc.nat(9)).chain(([large, small, places]) =>
      fc.constantFrom(large / 10 ** places, small / 10 ** places)
    ),
  );
  const texts = fc.option(fc.string({ unit: fc.constantFrom(..."a '\\\t\n\x7fé.") }));
  await forAllAsync([texts, fc.maxSafeInteger(), sizes], async (text, count, size) => {
    const record = Row.of(text, count, size);
    for (const [format, row] of [["postgres", /^.*\t.*/gm], ["sqlite", /^\(.*\)/gm]]) {
      const script = await writeAll([record, record], Row, { format });
      const [first, second] = script.match(row);
      assert.equal(second, first);
    }
  }, 300);
});
