import { defineDataclass, field, readRecords, t } from "../../mod.ts";
import { modelsWithInputs } from "../support/arbitraries.ts";
import { forAllAsync } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { inChunks, linesOf, readAll, utf8, writeAll } from "../support/records.ts";

const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
const rowsOf = ({ records }) => records.map((record) => Object.values(record).join(":")).join(" ");

/** Reads a table, and proves that no chunk's end changes the result. */
async function read(text, model, options) {
  const found = await readAll(text, model, options);
  assert.deepEqual(await readAll(inChunks(utf8(text)), model, options), found);
  return found;
}

Deno.test("each option says what the reader cannot know, and what it leaves out is counted", async () => {
  const cases = [
    ['"Stock\nsku,qty\n\nsku;qty\na;1', { header: 4 }, [
      "4: took this for the header, and skipped 2 title rows above it",
    ]],
    ["a,1", { header: false }, []],
    ["sku,qty\n\ntext,pieces\na,1", { skipRows: 1 }, ["3: skipped 1 row at the start"]],
    ["sku,qty\na,1\nTotal,1\n\nMade up, by, us\n,\n", { skipFooter: 2 }, [
      "3: skipped 2 rows at the end, from this one on",
    ]],
    ['sku,qty\n% "note\na,1', { comment: "%" }, ["2: skipped 1 comment line"]],
    ["sku,qty\na,1,, ", {}, []],
    ['sku,qty\n"a"\t,1', {}, []],
  ];
  for (const [text, options, notices] of cases) {
    assert.deepEqual(await read(text, Stock, options), {
      records: [{ sku: "a", qty: 1 }],
      rejected: [],
      notices,
    });
  }
  assert.equal(rowsOf(await read('sku,qty\n"a,1', Stock, { quoting: "none" })), '"a:1');
  assert.equal(
    rowsOf(await read('sku,qty\n"a\\",\\\\",1\nb\\,\\N,2', Stock, { quoting: "backslash" })),
    'a",\\:1 b,\\N:2',
  );
  assert.match((await read("sku,qty\na,1", Stock, { header: 9 })).error, /no line 9/);
});

Deno.test("a short row is refused, with the option that takes it", async () => {
  const Row = Stock.extend("Row", { note: field(t.str, { default: "-" }) });
  assert.match(
    (await read("sku,qty,note\na,1", Row)).rejected[0].issues[0].hint,
    /set ragged: true/,
  );
  const found = await read("sku,qty,note\na,1\nb", Row, { ragged: true });
  assert.deepEqual([rowsOf(found), found.rejected[0].issues[0].code], ["a:1:-", "missing"]);
});

Deno.test("the header is the first row that names all the required fields", async () => {
  const Row = defineDataclass("Row", { name: t.str, type: t.str, id: t.optional(t.int) });
  const found = await read("name,type\na,x\nb,y\nname,type,id\nc,z,3", Row);
  assert.deepEqual([rowsOf(found), linesOf(found)], ["a:x b:y", [4, 5]]);
  assert.equal(rowsOf(await read(`sku,x\n${"note,1\n".repeat(100)}qty,sku\n1,a`, Stock)), "a:1");
  const { error } = await read("hunter2,1\nb,2", Stock);
  assert.match(error, /set header: false/);
  assert.doesNotMatch(error, /hunter2/);
});

Deno.test("a .tsv name means tabs, unless another delimiter fits the model", async () => {
  const Note = defineDataclass("Note", { note: t.str });
  assert.equal(rowsOf(await readAll(new File(["note\na, b"], "x.tsv"), Note)), "a, b");
  assert.equal(rowsOf(await readAll(new File(["sku,qty\na,1"], "x.tsv"), Stock)), "a:1");
});

Deno.test("a quote that swallows whole rows of TSV is pointed out", async () => {
  const Pair = defineDataclass("Pair", { a: t.str, b: t.str });
  const text = 'a\tb\n"open\ty\nmid\tz\ndisk 5"\tw';
  assert.match((await read(text, Pair)).notices[0], /^2: .*line 4.*set quoting: "none"/);
  assert.equal((await read(text, Pair, { quoting: "none" })).records.length, 3);
  assert.deepEqual((await read('a\tb\n"two\nlines"\ty', Pair)).notices, []);
});

Deno.test("an empty row that the model would take is counted, or with the null word '' is a record", async () => {
  const Pair = defineDataclass("Pair", { a: t.nullable(t.int), b: t.nullable(t.int) });
  const text = "a,b\n1,2\n,\n3,4\n";
  assert.match(
    (await read(`${text},\n`, Pair)).notices.join(),
    /^3: skipped 1 empty row; .*nullWords: \[""\]$/,
  );
  assert.equal(rowsOf(await read(text, Pair, { nullWords: [""] })), "1:2 : 3:4");
});

Deno.test("the null word '' keeps null apart from the empty string, both ways", async () => {
  const Inner = defineDataclass("Inner", { x: t.str });
  const Row = defineDataclass("Row", {
    a: t.nullable(t.str),
    b: t.optional(t.str),
    c: t.nullable(Inner),
  }, { nullWords: [""] });
  const text = 'a,b,c.x\n,,\n"","",""\n" "," "," "\n';
  const records = await readRecords({ text }, Row).toArray();
  assert.deepEqual(records.map((record) => record.asDict()), [{ a: null, c: null }, {
    a: "",
    b: "",
    c: { x: "" },
  }, { a: " ", b: " ", c: { x: " " } }]);
  assert.equal(await writeAll(records, Row, { format: "csv" }), text);
});

Deno.test("a null word is null for a list, and no item of it", async () => {
  const Row = defineDataclass("Row", { tags: t.nullable(t.list(t.str)) });
  assert.deepEqual((await read("tags\nNA\nx", Row, { nullWords: ["NA"] })).records, [
    { tags: null },
    { tags: ["x"] },
  ]);
});

Deno.test("under a locale, only numbers are respelt, and what would be misread is refused", async () => {
  const options = { format: "csv", locale: "de-DE", nullWords: ["NA"] };
  const write = (tag, a) => writeAll([{ a }], defineDataclass("Row", { a: tag }), options);
  assert.equal(await write(t.list(t.decimal), ["1.250"]), "a\n[1.250]\n");
  assert.equal(await write(t.union(t.decimal, t.str), "192.168.0.1"), "a\n192.168.0.1\n");
  await assert.rejects(write(t.union(t.decimal, t.str), "1.250"), /a: .*another value/);
  await assert.rejects(write(t.nullable(t.str), "NA"), /a: .*another value/);
});

/** The manual's exceptions: a cell has no type, and without the null word "" a blank is no value. */
function hasException(value, declared, hasNulls) {
  if (declared.fields) {
    const blanks = Object.values(value.toJSON()).every((one) =>
      one === null || `${one}`.trim() === "" || `${JSON.stringify(one)}` === "{}"
    );
    return blanks ||
      Object.values(declared.fields).some(({ name, tag }) =>
        hasException(value[name], tag, hasNulls)
      );
  }
  const { name } = declared;
  if (value?.toJSON && value.constructor.fields) {
    return hasException(value, value.constructor, hasNulls);
  }
  if (value === undefined) return /^optional\(nullable/.test(name) && hasNulls;
  const isBlank = typeof value === "string"
    ? value.trim() === ""
    : value === null || value.length === 0 && !Array.isArray(value);
  if (isBlank && !hasNulls) return /^(?:optional|nullable)/.test(name);
  return /^(?:optional\(|nullable\()*(?:union|enum\("red")/.test(name) && !Array.isArray(value) &&
    (typeof value !== "string" || /^\s*[[{]/.test(value));
}

Deno.test("what is written as a table reads back equal, or is refused by field", async () => {
  const notations = fc.record({
    locale: fc.constantFrom(undefined, "de-DE", "fr-FR", "en-IN"),
    nullWords: fc.constantFrom(undefined, ["NA"], [""], ["null", ""]),
    quoting: fc.constantFrom(undefined, undefined, "backslash", "none"),
  });
  const counts = { equal: 0, refused: 0, excepted: 0 };
  await forAllAsync(
    [modelsWithInputs(1), notations, fc.constantFrom("csv", "tsv")],
    async ([{ tag: Model }, input], notation, format) => {
      const record = Model.from(input);
      if (hasException(record, Model, notation.nullWords?.includes(""))) return counts.excepted++;
      const text = await writeAll([record, record], Model, {
        ...notation,
        format,
        formulaGuard: false,
      }).catch((error) => error);
      if (text.issues) return assert.ok(text.issues[0].path.length > 0 && ++counts.refused, text);
      const back = await readRecords({ text }, Model, { ...notation, input: format }).toArray();
      assert.deepEqual(back.map((one) => one.equals(record)), [true, true], text);
      counts.equal++;
    },
    2500,
  );
  assert.ok(
    counts.equal > 4 * counts.refused && counts.equal > 4 * counts.excepted,
    JSON.stringify(counts),
  );
});

Deno.test("each class of a union writes a shared column in its own locale", async () => {
  const German = defineDataclass("German", { kind: t.enum(["de"]), sum: t.decimal }, {
    locale: "de-DE",
  });
  const Plain = defineDataclass("Plain", { kind: t.enum(["en"]), sum: t.decimal });
  const records = [German.of("de", "1,250"), Plain.of("en", "1.250")];
  for (const Sum of [t.union(German, Plain), t.union(Plain, German)]) {
    const text = await writeAll(records, Sum, { format: "csv" });
    assert.equal(text, 'kind,sum\nde,"1,250"\nen,1.250\n');
    assert.deepEqual(await readRecords({ text }, Sum).toArray(), records);
  }
});

Deno.test("an empty string that a nested class would read back as null is refused", async () => {
  const Inner = defineDataclass("Inner", { note: t.nullable(t.str), id: t.int }, {
    nullWords: [""],
  });
  const Outer = defineDataclass("Outer", { inner: Inner });
  const write = (note) => writeAll([{ inner: { note, id: 1 } }], Outer, { format: "csv" });
  assert.equal(await write(null), "inner.note,inner.id\n,1\n");
  await assert.rejects(write(""), /inner\.note: .*another value/);
});
