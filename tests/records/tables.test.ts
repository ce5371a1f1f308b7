import { defineDataclass, field, readRecords, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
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

Deno.test("a record that holds a field's name is no second header", async () => {
  const optional = t.optional(t.str);
  const Contact = defineDataclass("Contact", { kind: optional, email: optional, phone: optional }, {
    unknownKeys: "ignore",
  });
  for (const row of ["phone,,555", "phone,,home", "phone,email,555"]) {
    const found = await read(`kind,email,phone\nfax,,1\n\n${row}\nfax,c@d.co,2`, Contact);
    assert.deepEqual([found.records.map(({ kind }) => kind), found.notices], [[
      "fax",
      "phone",
      "fax",
    ], []]);
  }
  assert.equal(
    rowsOf(await read("kind,email,x\nfax,a,\n\nphone,kind,y\n1,fax,", Contact)),
    "fax:a fax:1",
  );
  assert.equal(
    rowsOf(await read("sku,qty\na,1\n\nqty,sku\n2,b\n\nsku,qty\nc,3", Stock)),
    "a:1 b:2 c:3",
  );
});

Deno.test("a broken row that has swallowed others is rejected, never skipped", async () => {
  for (const options of [{ skipRows: 1 }, { skipFooter: 1 }]) {
    assert.deepEqual(linesOf(await read('sku,qty\n"open,1\nb,2\nc,3', Stock, options)), [2]);
  }
});

Deno.test("with the null word '', a bare blank is '' to a field that must have a string", async () => {
  const Row = defineDataclass("Row", {
    id: t.int,
    note: t.str,
    tags: t.list(t.str),
    more: field(t.nullable(t.str), { default: "x" }),
  }, { nullWords: ["", "NA"] });
  assert.deepEqual((await read("id,note,tags,more\n1,,,", Row)).records, [{
    id: 1,
    note: "",
    tags: [],
    more: null,
  }]);
  assert.deepEqual((await read("id,note\n1,", Row.pick("Part", ["id", "note"]))).records, [{
    id: 1,
    note: "",
  }]);
});

Deno.test("a quote that swallows whole rows of CSV is pointed out, but not an address", async () => {
  const Item = defineDataclass("Item", { id: t.int, item: t.str });
  assert.match(
    (await read('id,item\n1,"Rex mug\n2,cup\n3,tray 9"', Item)).notices[0],
    /^2: .*line 4.*set quoting: "none"/,
  );
  assert.deepEqual(
    (await read('id,item\n1,"12 Main St\nSpringfield, IL"\n2,"a\nb,c"', Item)).notices,
    [],
  );
});

Deno.test("a list in a cell: a blank is empty, and text with commas gets one notice", async () => {
  const Row = defineDataclass("Row", { id: t.int, tags: t.list(t.str) }, { exact: true });
  const text = 'id,tags\n1,\n2,"[""a"",""b""]"\n3,"a, b"\n4,c;d';
  const { records, notices } = await read(text, Row);
  assert.deepEqual(records.map(({ tags }) => tags), [[], ["a", "b"], ["a, b"], ["c;d"]]);
  assert.match(notices.join("\n"), /^4: .*"tags".*t\.split\(",", …\)[^\n]*$/);
  const Split = Row.extend("Split", { tags: t.split(",", t.str) });
  assert.deepEqual(await read('id,tags\n1,\n3,"a, b"', Split), {
    records: [{ id: 1, tags: [] }, { id: 3, tags: ["a", "b"] }],
    rejected: [],
    notices: [],
  });
  await assert.rejects(
    writeAll([{ id: 1, tags: ["a", "b,c"] }], Split, { format: "csv" }),
    /tags\[1\]: it holds the separator/,
  );
});

Deno.test("a field is read from any one of its names, and written under its own", async () => {
  const Row = defineDataclass("Row", {
    state: field(t.str, { alias: "State", from: ["Province/State", "prov"] }),
    n: field(t.int, { from: "count" }),
  });
  for (const header of ["State,n", "province/state,COUNT", "prov,count"]) {
    assert.deepEqual((await read(`title\n${header}\nBY,1`, Row)).records, [{ State: "BY", n: 1 }]);
  }
  for (let turn = 0; turn < 3; turn++) {
    assert.equal(Row.fromJson('{"prov": "BY", "count": "1"}').asJson(), '{"State":"BY","n":1}');
    for (
      const input of [{ State: "a", prov: "b", n: 1 }, { state: "a", n: 1, count: 1 }, {
        prov: "a",
        "Province/State": "b",
        n: 1,
      }]
    ) {
      assert.throws(
        () => Row.from(input, turn === 0 ? undefined : { unknownKeys: "ignore" }),
        /also given as/,
      );
      assert.throws(() => Row.fromJson(JSON.stringify(input)), /also given as/);
    }
  }
  assert.match(
    (await read("State,PROV,n\na,b,1", Row)).rejected[0].issues[0].message,
    /"State" and "PROV"/,
  );
  assert.throws(() => Row.extend("Clash", { prov: t.str }), /two fields read the key "prov"/);
});

Deno.test("COPY's text format has no quotes, and only \\N is null", async () => {
  const Row = defineDataclass("Row", { a: t.nullable(t.str), b: t.str });
  const cellsOf = async (text, options) =>
    (await read(text, Row, { input: "copy", ...options })).records.map(Object.values);
  assert.deepEqual(
    await cellsOf('"open\t"quoted"\nmid\tDoe, J\n\\\\N\t\n\\N\tclose"\nb\ta\n\t\n\\.\n'),
    [
      ['"open', '"quoted"'],
      ["mid", "Doe, J"],
      ["\\N", ""],
      [null, 'close"'],
      ["b", "a"],
      ["", ""],
    ],
  );
  assert.deepEqual(await cellsOf("a\\\tb\\\nc\t\\012\\Z\r\n\\303\\xa9\t\\b\\f\\n\\r\\t\\v\\\\\n"), [
    ["a\tb\nc", "\x0012\x1a\r"],
    ["é", "\b\f\n\r\t\v\\"],
  ]);
  assert.deepEqual(await cellsOf("b\ta\r\n1\t\\N\r\n", { header: 1 }), [[null, "1"]]);
  assert.deepEqual(
    linesOf(await read("a\\\nb\tc\nx\t\\N\nx\nx\t\\377\n", Row, { input: "copy" })),
    [3, 4, 5],
  );
  const { notices } = await read("a\tb\n", Row, {
    header: false,
    quoting: "backslash",
    nullWords: ["\\N"],
  });
  assert.match(notices[0], /set input: "copy"/);
});

Deno.test("what a spreadsheet would run is guarded, and PostgreSQL's end mark is quoted", async () => {
  const Row = defineDataclass("Row", { a: t.str });
  for (const start of "=+-@＝＋－＠\t\r\n\0") {
    assert.match(await writeAll([{ a: `${start}x` }], Row, { format: "csv" }), /^a\n"?'/);
  }
  assert.equal(await writeAll([{ a: "\\." }], Row, { format: "csv" }), 'a\n"\\."\n');
});

Deno.test("a title is narrower than the table, even where many rows end with a blank", async () => {
  const { records } = await read("Stock,March,\nsku,shop,note\na,x,\nb,y,late\nc,z,new");
  assert.deepEqual([Object.keys(records[0]), records.length], [["sku", "shop", "note"], 3]);
});

Deno.test("a row is a header again after an empty one, and if most of its cells name fields", async () => {
  const Pair = defineDataclass("Pair", { a: t.optional(t.str), b: t.optional(t.str) }, {
    unknownKeys: "ignore",
  });
  assert.equal(rowsOf(await read("a,b\n1,2\n\na,b\n3,4", Pair)), "1:2 3:4");
  assert.equal(rowsOf(await read("a,b,c,d\n1,2,,\n\nb,a,x,y", Pair)), "1:2 b:a");
});
