// What a script does with readRecords, writeRecords and saveRecords.

import { createReadStream } from "node:fs";
import { defineDataclass, field, readRecords, saveRecords, t, writeRecords } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { inChunks, readAll, utf8, writeAll } from "../support/records.ts";
import { latin1, Workspace } from "../support/workspace.ts";

const Stock = defineDataclass("Stock", { sku: field(t.str, { alias: "SKU" }), qty: t.int });

Deno.test("saveRecords may replace the file that is being read, and leaves it whole on an error", async () => {
  const workspace = new Workspace({ "a.csv": `SKU,qty\n${"mug,02\n".repeat(50_000)}` });
  const path = workspace.path("a.csv");
  assert.equal(
    await saveRecords(path, readRecords(path, Stock), Stock, { names: "fields" }),
    50_000,
  );
  const saved = `sku,qty\n${"mug,2\n".repeat(50_000)}`;
  assert.equal(workspace.read("a.csv"), saved);
  await assert.rejects(
    saveRecords(path, [{ sku: "a", qty: 1 }, { sku: "b" }], Stock),
    /qty: missing/,
  );
  await assert.rejects(
    saveRecords(workspace.path("a.parquet"), []),
    /\.parquet file is not written/,
  );
  await assert.rejects(saveRecords(workspace.path("no/a.csv"), []), /no such folder/);
  assert.deepEqual([...Deno.readDirSync(workspace.folder)].map(({ name }) => name), ["a.csv"]);
  assert.equal(workspace.read("a.csv"), saved);
});

Deno.test("with no model, records are plain objects and cells stay text", async () => {
  const rows = await readRecords({ text: "id;sum\n007;-1.50\n008;=A1\n" }).toArray();
  assert.deepEqual(rows, [{ id: "007", sum: "-1.50" }, { id: "008", sum: "=A1" }]);
  assert.deepEqual(await readRecords({ text: "a,b\n1,2" }, t.any).toArray(), [{ a: "1", b: "2" }]);
  assert.equal(await writeAll(rows, { format: "tsv" }), "id\tsum\n007\t-1.50\n008\t'=A1\n");
  assert.equal(
    await writeAll([{ a: 1.5, b: [1], c: null }, { c: new Date(0) }], undefined, {
      format: "csv",
      locale: "de-DE",
    }),
    'a,b,c\n"1,5",[1],\n,,1970-01-01T00:00:00.000Z\n',
  );
  assert.equal(
    await writeAll([Stock.of("a", 1), { sku: "b", qty: "2" }], { format: "csv" }),
    "SKU,qty\na,1\nb,2\n",
  );
  assert.equal(await writeAll([], { format: "csv" }), "");
  await assert.rejects(
    writeAll([{ a: 1 }, { b: 2 }], { format: "csv" }),
    /b: the header has no column/,
  );
  await assert.rejects(writeAll([1], { format: "csv" }), /expected an object/);
});

Deno.test("entries gives each record's line", async () => {
  const entries = readRecords({ text: 'sku,qty\n\n"a\nb",1\nc,2' }, Stock).entries();
  assert.deepEqual((await Array.fromAsync(entries)).map(({ record, line }) => [record.qty, line]), [
    [1, 3],
    [2, 5],
  ]);
});

Deno.test("names: fields applies at every depth, in every format", async () => {
  const Order = defineDataclass("Order", { topItem: Stock, moreItems: t.list(Stock) }, {
    aliases: "snake_case",
  });
  const order = Order.from({ topItem: ["a", 1], moreItems: [["b", 2]] });
  assert.equal(
    await writeAll([order], Order, { names: "fields" }),
    '{"topItem":{"sku":"a","qty":1},"moreItems":[{"sku":"b","qty":2}]}\n',
  );
  assert.equal(
    await writeAll([order], Order, { names: "fields", format: "tsv" }),
    'topItem.sku\ttopItem.qty\tmoreItems\na\t1\t[{"sku":"b","qty":2}]\n',
  );
});

Deno.test("cancelling a write returns, and closes a source that is idle", async () => {
  for (const isRead of [false, true]) {
    let isClosed = false;
    const source = new ReadableStream({
      start: (controller) =>
        controller.enqueue(isRead ? utf8('{"sku":"a","qty":1}\n') : { sku: "a", qty: 1 }),
      cancel: () => void (isClosed = true),
    });
    const reader = writeRecords(isRead ? readRecords(source, Stock) : source, Stock).getReader();
    await reader.read();
    const waiting = reader.read();
    await reader.cancel();
    assert.deepEqual([(await waiting).done, isClosed], [true, true]);
  }
  async function* stalled() {
    yield { sku: "a", qty: 1 };
    await new Promise(() => {});
  }
  const reader = writeRecords(stalled(), Stock).getReader();
  await reader.read();
  await reader.cancel();
});

Deno.test("a response's charset is used, unless its text is UTF-8", async () => {
  const headers = { "content-type": "text/csv; charset=windows-1252" };
  for (const encode of [latin1, utf8]) {
    const bytes = encode("sku,qty\ncafé,1\n");
    for (const body of [bytes, ReadableStream.from(inChunks(bytes))]) {
      assert.deepEqual((await readAll(new Response(body, { headers }), Stock)).records, [{
        SKU: "café",
        qty: 1,
      }]);
    }
  }
});

Deno.test("a stream that other code has consumed is an error", async () => {
  const web = new Blob(["sku,qty\na,1"]).stream();
  const node = createReadStream(new Workspace().write("a.csv", "sku,qty\na,1"));
  for (const stream of [web, node]) {
    await Array.fromAsync(stream);
    assert.match((await readAll(stream, Stock)).error, /read already/);
  }
});

Deno.test("katakana in cp932 is taken for Shift_JIS", async () => {
  const row = Uint8Array.of(
    0x83,
    0x41,
    0x83,
    0x43,
    0x83,
    0x58,
    0x83,
    0x4e,
    0x83,
    0x4a,
    ...utf8(",1\n"),
  );
  const { rejected } = await readAll(
    await new Blob(["sku,qty\n", ...Array(120).fill(row)]).bytes(),
    Stock,
  );
  assert.match(rejected[0].issues[0].hint, /shift_jis/);
});
