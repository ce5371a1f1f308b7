import { gzipSync } from "node:zlib";
import { defineDataclass, readRecords, t, writeRecords } from "../../mod.ts";
import { forAllAsync } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { inChunks, linesOf, readAll } from "../support/records.ts";
import { number, sheetXml, typed, workbook, workbookParts, zip } from "../support/workbooks.ts";
import { latin1, utf16 } from "../support/workspace.ts";

const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
const ROWS = [["sku", "qty"], ["mug", 2]];
const MUG = [{ sku: "mug", qty: 2 }];

/** The JSON value that one cell gives, or its issue. */
async function valueOf(cell, tag, { settings, strings, ...options } = {}) {
  const Row = defineDataclass("Row", { id: t.int, a: tag }, { exact: true });
  const book = workbook({ S: [["id", "a"], [1, cell]] }, { settings, strings });
  const { records, rejected, error } = await readAll(book, Row, options);
  return error ?? rejected[0]?.issues.map(({ message }) => message).join() ?? records[0].a;
}

Deno.test("a cell is read as its value, in the form that its field needs", async () => {
  const ERROR = typed("e", "<v>#N/A</v>");
  const cases = [
    [number("0.30000000000000004", "money"), t.decimal, "0.3"],
    [number("0.30000000000000004"), t.float, 0.30000000000000004],
    [number("2.9999999999999996"), t.int, 3],
    [2.5, t.int, /fraction/],
    [number("9007199254740993"), t.bigint, "9007199254740993"],
    [number("1.2345678901234568E+17"), t.decimal, "123456789012345680"],
    [number("1E-7"), t.str, "0.0000001"],
    [number(2134, "zip"), t.str, "02134"],
    [number(2134, "zip"), t.int, 2134],
    [number(0.125, "percent"), t.float, 0.125],
    [number("7.0000000000000007E-2", "percent"), t.amount("%", t.float), 7],
    [number(45351, "day"), t.isoDate, "2024-02-29"],
    [number(45351, "month"), t.isoDateTime, "2024-02-29T00:00:00"],
    [number(45351, "dateTime"), t.isoDate, "2024-02-29"],
    [number(45351.5, "day"), t.isoDate, /it has a time/],
    [number("45351.99999999999", "dateTime"), t.date, "2024-03-01T00:00:00.000Z"],
    [number(59, "day"), t.isoDate, "1900-02-28"],
    [number(60, "day"), t.isoDate, /no valid number or date/],
    [number(1, "day"), t.isoDate, "1904-01-02", { settings: '<workbookPr date1904="true"/>' }],
    [number(1, "day"), t.isoDate, "1904-01-02", { settings: '<workbookPr date1904="1"/>' }],
    [number(45351, "day"), t.int, /expected int/],
    [number("0.39583333333333", "time"), t.isoTime, "09:30:00"],
    [number(1.5, "duration"), t.duration("s"), 129_600],
    [typed("d", "<v>2024-02-29T09:30:00.000Z</v>"), t.isoDateTime, "2024-02-29T09:30:00"],
    [typed("b", "<v>1</v>"), t.bool, true],
    [1, t.bool, true],
    [1.125, t.float, 1.125, { locale: "de-DE" }],
    ["1.125", t.float, 1125, { locale: "de-DE" }],
    [-999, t.nullable(t.int), -999, { nullWords: ["-999"] }],
    [7, t.list(t.int), [7]],
    [typed("n", "<f>1+1</f><v>2</v>"), t.int, 2],
    [typed("str", '<f>""</f><v></v>'), t.str, ""],
    [typed("n", "<f>1+1</f><v/>"), t.nullable(t.int), /no stored result/],
    [ERROR, t.str, /^the cell has the error #N\/A$/],
    [ERROR, t.str, /error #N\/A/, { nullWords: ["#N/A"] }],
    [ERROR, t.nullable(t.int), null, { nullWords: ["#N/A"] }],
    ["a_x000D_&#10;&lt;_x005F_x0041_<![CDATA[<b>]]>", t.str, "a\r\n<_x0041_<b>"],
    [typed("s", "<v>1</v>"), t.str, "東 京", {
      strings: "<si/><si><r><t>東 </t></r>\n<r><t>京</t></r><rPh><t>とう</t></rPh></si>",
    }],
    [typed("s", "<v>1</v>"), t.str, /B2 has a string that is missing/],
  ];
  for (const [cell, tag, expected, options] of cases) {
    const found = await valueOf(cell, tag, options);
    const label = `${JSON.stringify(cell)} as ${tag.name}`;
    if (expected instanceof RegExp) assert.match(`${found}`, expected, label);
    else assert.deepEqual(found, expected, label);
  }
});

Deno.test("a workbook is read however it is packed, and from any source", async () => {
  const parts = workbookParts({ S: ROWS });
  const prefixed = parts["0.xml"].replace(/<(\/?)/g, "<$1x:").replaceAll('"', "'");
  const books = [
    zip(parts, { isStored: true }),
    zip(parts, { isZip64: true }),
    zip({ ...parts, "0.xml": utf16(`\ufeff<?xml version="1.0"?><!-- > -->${prefixed}`) }),
    zip(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [`/${name}`, xml]))),
  ];
  for (const bytes of books) {
    for (
      const source of [
        bytes,
        new Blob([bytes]),
        new Response(bytes),
        inChunks(bytes, [3]),
        gzipSync(bytes),
      ]
    ) {
      assert.deepEqual(await readAll(source, Stock), { records: MUG, rejected: [], notices: [] });
    }
  }
});

Deno.test("titles, skipped rows and merged ranges are counted, and a line is a row's number", async () => {
  const rows = [["Stock"], [], ...ROWS, ["hidden", 3], ["cup", "x"], ["Total", 5], [null], [null]];
  const book = workbook({
    S: sheetXml(rows, '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A4:A5"/></mergeCells>'),
  });
  const found = await readAll(book, Stock, { skipFooter: 1 });
  assert.deepEqual([found.records, linesOf(found), found.rejected[0].text], [
    [...MUG, { sku: "", qty: 3 }],
    [6],
    "cup,x",
  ]);
  assert.deepEqual(found.notices.map((notice) => notice.split(";")[0]), [
    "3: took this for the header, and skipped 1 title row above it",
    "7: skipped 1 row at the end",
    "4: 1 merged range among the records",
  ]);
  assert.equal((await readAll(book, undefined, { header: 3, skipRows: 2 })).records.length, 2);
  assert.match((await readAll(book, Stock, { header: 2 })).error, /row 2 .* is empty/);
  assert.deepEqual(
    (await readAll(workbook({ S: [ROWS[1]] }), Stock, { header: false })).records,
    MUG,
  );
});

Deno.test("the sheet is the only one with data, or the only one that fits, or it must be named", async () => {
  const read = async (sheets, options) => {
    const { records, error } = await readAll(workbook(sheets), Stock, options);
    return error ?? records;
  };
  assert.deepEqual(
    await read({ Chart: "<chartsheet/>", Empty: [[null]], Hidden: ROWS, S: ROWS }),
    MUG,
  );
  assert.deepEqual(await read({ Notes: [["Read me"]], S: ROWS }), MUG);
  const two = { Jan: [ROWS[0]], Feb: ROWS, Hidden: ROWS };
  assert.match(
    await read(two),
    /several sheets fit.*"Jan", "Feb", "Hidden" \(hidden\).*set sheet: "Jan"/,
  );
  for (const sheet of ["Feb", "feb", 2, "2", "Hidden"]) {
    assert.deepEqual(await read(two, { sheet }), MUG);
  }
  assert.match(await read(two, { sheet: 4 }), /no sheet 4/);
  assert.match(await read({ Empty: [], Hidden: ROWS }), /only hidden sheets/);
});

Deno.test("a placeholder for a formula's result gets a notice", async () => {
  const book = workbook({ S: [ROWS[0], ["mug", typed("n", "<f>1+1</f><v>0</v>")]] }, {
    settings: '<calcPr fullCalcOnLoad="1"/>',
  });
  assert.match((await readAll(book, Stock)).notices[0], /^2: .*asks to be calculated/);
});

Deno.test("what is no whole workbook is refused by name", async () => {
  const parts = workbookParts({ S: ROWS });
  const flipped = zip(parts, { isStored: true });
  flipped[new TextDecoder("latin1").decode(flipped).indexOf("<v>2") + 3]++;
  const cases = [
    [zip(parts).slice(0, -30), /damaged: it is cut off/],
    [flipped, /damaged: 0\.xml cannot be unpacked/],
    [zip(parts, { flags: 1 }), /encrypted/],
    [latin1("\xd0\xcf\x11\xe0\xa1"), /\.xls workbook, or an encrypted/],
    [zip({ "xl/workbook.bin": "" }), /\.xlsb/],
    [zip({ "content.xml": "" }), /\.ods/],
    [zip({ "a.csv": "a" }), /zip archive, but no workbook/],
    [zip(parts, { claimedSize: { "t.xml": 2 ** 29 } }), /limit of 256 MiB/],
    [zip(parts, { claimedSize: { "0.xml": 2 ** 29 } }), /limit of 256 MiB/],
    [zip(parts, { claimedSize: { "0.xml": 10 } }), /larger than it says/],
    [zip({ ...parts, "t.xml": '<!DOCTYPE a [<!ENTITY b "c">]><sst>&b;</sst>' }), /DOCTYPE/],
    [zip({ ...parts, "0.xml": parts["0.xml"].slice(0, -20) }), /XML is cut off/],
    [zip({ ...parts, "t.xml": `<sst><si><t>${"a".repeat(5e6)}` }), /never ends/],
  ];
  for (const [bytes, pattern] of cases) assert.match((await readAll(bytes, Stock)).error, pattern);
});

Deno.test("damage to the ZIP or its XML gives records or a clear error, never a crash", async () => {
  const parts = workbookParts({ S: [...ROWS, [typed("s", "<v>0</v>"), number(5, "day")]] }, {
    strings: "<si><t>a&amp;</t></si>",
  });
  const check = async (bytes) => {
    const { error = "Cannot read" } = await readAll(bytes, Stock);
    assert.match(error, /^Cannot read/);
  };
  const edits = (item) => fc.array(fc.tuple(fc.nat(), item), { minLength: 1, maxLength: 4 });
  await forAllAsync(
    [fc.boolean(), edits(fc.constantFrom(0, 1, 0x7f, 0xff))],
    async (isZip64, changes) => {
      const bytes = zip(parts, { isZip64 });
      for (const [at, byte] of changes) bytes[4 + at % (bytes.length - 4)] = byte;
      await check(bytes);
      // Damage that goes unnoticed must not change a value.
      const { error, records } = await readAll(bytes, Stock);
      if (!error && records.length > 0) assert.deepEqual(records[0], MUG[0]);
    },
    300,
  );
  const pieces = fc.constantFrom(
    ..."<>/\"'&=: -9",
    "&#x110000;",
    "<!--",
    "<row r='0'>",
    "<c r='ZZZZ1'>",
    "<v>",
    "<is>",
    "1e999",
  );
  await forAllAsync([fc.constantFrom(...Object.keys(parts)), edits(pieces)], (name, changes) => {
    const xml = changes.reduce(
      (text, [at, piece]) =>
        text.slice(0, at % text.length) + piece + text.slice(at % text.length + 1),
      parts[name],
    );
    return check(zip({ ...parts, [name]: xml }));
  }, 600);
});

Deno.test("a long sheet reads back, and Excel's limit on a cell is an error", async () => {
  const write = (records) => new Response(writeRecords(records, Stock, { format: "xlsx" })).bytes();
  const records = Array.from({ length: 20_000 }, (_, qty) => Stock.of(`é & ${qty}`, qty));
  assert.deepEqual(await readRecords(await write(records), Stock).toArray(), records);
  assert.deepEqual(await readRecords(await write([]), Stock).toArray(), []);
  await assert.rejects(write([Stock.of("a".repeat(32_768), 1)]), /sku: .*32767 characters/);
});

Deno.test("a header is as wide as the rows below it, and the widest sheet is suggested", async () => {
  const wide = [["sku", "qty"], ["mug", 2, "a note"]];
  assert.deepEqual(
    (await readAll(workbook({ S: wide }), Stock, { unknownKeys: "ignore" })).records,
    MUG,
  );
  assert.match(
    (await readAll(workbook({ Notes: [["Read me"]], Data: wide }))).error,
    /set sheet: "Data"/,
  );
});
