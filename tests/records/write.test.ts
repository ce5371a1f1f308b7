import { CastError, defineDataclass, field, t, writeRecords } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { writeAll } from "../support/records.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const Stock = defineDataclass("Stock", { sku: field(t.str, { alias: "SKU" }), qty: t.int });
const RECORDS = [Stock.of("=A1", -1), Stock.of("a, b", 2)];

Deno.test("records are written in each format, from a list or as they come", async () => {
  assert.equal(await writeAll(RECORDS, Stock), '{"SKU":"=A1","qty":-1}\n{"SKU":"a, b","qty":2}\n');
  const csv = { format: "csv" };
  assert.equal(
    await writeAll(ReadableStream.from(RECORDS), Stock, csv),
    `SKU,qty\n'=A1,-1\n"a, b",2\n`,
  );
  assert.equal(
    await writeAll(RECORDS, Stock, { format: "tsv", formulaGuard: false }),
    "SKU\tqty\n=A1\t-1\na, b\t2\n",
  );
  assert.equal(await writeAll([], Stock, { ...csv, delimiter: ";", bom: true }), "\ufeffSKU;qty\n");
});

Deno.test("a plain object is cast first, and a bad one is an error after those before it", async () => {
  const reader = writeRecords([{ ...RECORDS[1], qty: "3" }, { sku: "tin" }], Stock).getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), '{"SKU":"a, b","qty":3}\n');
  await assert.rejects(reader.read(), CastError);
});

Deno.test("records are taken only as bytes are read, and cancelling closes them", async () => {
  let [taken, isClosed] = [0, false];
  function* endless() {
    try {
      for (;; taken++) yield RECORDS[0];
    } finally {
      isClosed = true;
    }
  }
  const reader = writeRecords(endless(), Stock).getReader();
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 20));
  assert.ok(taken > 0 && taken < 10_000, `${taken}`);
  await reader.cancel();
  assert.ok(isClosed);
});

Deno.test("a record is written while the next is still awaited", async () => {
  const next = Promise.withResolvers();
  const reader = writeRecords(
    (async function* () {
      yield RECORDS[0];
      await next.promise;
    })(),
    Stock,
  ).getReader();
  assert.equal((await reader.read()).value.length, 23);
  next.resolve();
  assert.ok((await reader.read()).done);
});

Deno.test("a million records pass through both in a heap of 24 MiB", async () => {
  const workspace = new Workspace({
    "main.ts": modelFile(`const Row = defineDataclass("Row", { n: t.int, note: t.str });
      async function* rows() {
        for (let n = 0; n < 1e6; n++) yield Row.of(n, "a note that is long enough to be sliced");
      }
      const table = writeRecords(rows(), Row, { format: "csv" });
      const kept = [];
      for await (const row of readRecords(writeRecords(readRecords(table, Row), Row), Row)) {
        if (row.n % 500 === 0) kept.push(row);
      }
      console.log(kept.length);`),
  });
  const { stdout, stderr } = await workspace.deno([
    "run",
    "--v8-flags=--max-old-space-size=24",
    "main.ts",
  ]);
  assert.equal(stdout, "2000\n", stderr);
});

Deno.test("a null word is text in t.any, and is written as it is", async () => {
  const Row = defineDataclass("Row", { a: t.any });
  assert.equal(
    await writeAll([Row.of("NA")], Row, { format: "csv", nullWords: ["NA"] }),
    "a\nNA\n",
  );
});

Deno.test("a container is cast at every depth, and a cast that would lose a value is an error", async () => {
  assert.equal(await writeAll([{ a: "1" }], t.record(t.int)), '{"a":1}\n');
  await assert.rejects(
    writeAll([[{ sku: "mug", qty: "two" }]], t.list(Stock)),
    /qty: expected int/,
  );
  await assert.rejects(writeAll([{ sku: "mug", qty: 1.9 }], Stock), /loses its fraction/);
  const shouted = t.list(t.refine(t.str, { transform: (text) => `${text}!` }));
  assert.equal(await writeAll([["a!"]], shouted), '["a!"]\n');
});

Deno.test("a stream of records is not locked until bytes are asked for", async () => {
  const records = ReadableStream.from(RECORDS);
  await writeRecords(records, Stock).cancel();
  assert.equal(records.locked, false);
});
