// Totals the unpaid sales of an export, and writes them to a file of their own.
//
//   deno run -RW examples/unpaid.ts

// deno-lint-ignore no-import-prefix -- A script needs no import map.
import Big from "npm:big.js@7.0.1";
import { defineDataclass, field, readRecords, saveRecords, t } from "../mod.ts";

const Sale = defineDataclass("Sale", {
  id: field(t.int, { alias: "Order ID" }),
  shop: t.str,
  qty: t.int,
  price: field(t.decimal, { alias: "Unit price" }),
  paid: t.bool,
}, { locale: "en-US", unknownKeys: "ignore" });

const sales = await readRecords(new URL("sales.csv", import.meta.url), Sale, {
  onReject: ({ line, issues }) => console.error(`line ${line}: ${issues[0].message}`),
}).toArray();

const unpaid = sales.filter((sale) => !sale.paid);
const total = unpaid.reduce((sum, sale) => sum.plus(Big(sale.price).times(sale.qty)), Big(0));
console.log(`${unpaid.length} unpaid sales, worth ${total.toFixed(2)}`);

await saveRecords("unpaid.csv", unpaid, Sale);
