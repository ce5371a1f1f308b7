// Uses what version 3 added to the public API.

import assert from "node:assert/strict";
import {
  CastError,
  defineDataclass,
  type DiffOptions,
  diffRecords,
  field,
  type Infer,
  type InputOptions,
  type Notice,
  powercast,
  type Quoting,
  type ReadOptions,
  readRecords,
  type RecordEdit,
  type RecordSource,
  type RecordStream,
  type Rejection,
  type Suggestion,
  t,
  type WriteOptions,
  writeRecords,
} from "../../../mod.ts";

const Sale = defineDataclass("Sale", {
  id: field(t.int, { alias: "Order ID" }),
  day: t.dateFormat("%d.%m.%y", t.isoDate),
  opens: t.isoTime,
  price: t.amount("€"),
  note: t.nullable(t.str),
});

const quoting: Quoting = "double";
const layout: InputOptions = { input: "csv", delimiter: ";", quoting, skipFooter: 1, comment: "#" };
const rejections: Rejection[] = [];
const notices: Notice[] = [];
const options: ReadOptions = {
  ...layout,
  locale: "de-DE",
  nullWords: ["NA"],
  onReject: (rejection) => rejections.push(rejection),
  onNotice: (notice) => notices.push(notice),
};
const source: RecordSource = {
  text: "Order ID;day;opens;price;note\n1;02.03.26;9:30 AM;1.204,50 €;NA\n# later\n" +
    "two;02.03.26;10:00;1;\n3;17.03.26;15:05;-2 €;=A1\nTotal",
};
const stream: RecordStream<Infer<typeof Sale>> = readRecords(source, Sale, options);
const sales = await stream.toArray();
assert.deepEqual(sales.map((sale) => sale.asDict()), [
  { id: 1, day: "2026-03-02", opens: "09:30:00", price: "1204.50", note: null },
  { id: 3, day: "2026-03-17", opens: "15:05:00", price: "-2", note: "=A1" },
]);
assert.deepEqual(rejections.map(({ line, text }) => [line, text]), [[4, "two;02.03.26;10:00;1;"]]);
assert.deepEqual(notices.map(({ line }) => line), [3, 6]);

const failure = await readRecords({ text: '{"Order ID": "1,5"}' }, Sale).toArray().catch((error) =>
  error
);
assert.ok(failure instanceof CastError && failure.line === 1);
const suggestion: Suggestion | undefined = failure.issues[0].details?.suggestion;
assert.equal(suggestion?.option, "locale");

const written = (options?: WriteOptions) => new Response(writeRecords(sales, Sale, options)).text();
assert.equal(await written(), sales.map((sale) => `${sale.asJson()}\n`).join(""));
assert.equal(
  await written({ format: "csv", delimiter: ";", locale: "de-DE", nullWords: ["NA"] }),
  'Order ID;day;opens;price;note\n1;2026-03-02;09:30:00;"1204,50";NA\n' +
    "3;2026-03-17;15:05:00;-2;'=A1\n",
);
const tabs = await written({ format: "tsv", formulaGuard: false, nullWords: [""], bom: true });
const again = readRecords(new File([tabs], "sales.tsv"), Sale, { nullWords: [""] });
assert.deepEqual(await again.toArray(), sales);

const pairing: DiffOptions = { key: ["id"], ignore: ["note"], tolerance: "0.01", align: true };
const later = [sales[0].replace({ price: "1204.51", note: "paid" }), { ...sales[1], price: "3" }];
const edits: RecordEdit<Infer<typeof Sale>>[] = await Array.fromAsync(
  diffRecords(sales, later, Sale, pairing),
);
assert.deepEqual(edits, [
  { op: "change", key: 3, line: 2, changes: [{ path: ["price"], before: "-2", after: "3" }] },
]);

assert.deepEqual(await readRecords({ text: '{"a": 1}\n[2]' }, t.any).toArray(), [{ a: 1 }, [2]]);
assert.equal(powercast("12.5%", t.amount("%", t.float)), 12.5);
assert.equal(Sale.jsonSchema({ target: "openapi-3.0" }).type, "object");
