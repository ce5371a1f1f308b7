import { defineDataclass, field, t } from "../../../mod.ts";

export const Customer = defineDataclass("Customer", {
  name: t.str,
  zip: t.str,
});

export const Sale = defineDataclass("Sale", {
  orderId: field(t.str, { alias: "Order ID" }),
  Placed: t.str, // try t.dateFormat("%d.%m.%y", t.isoDate) or t.dateFormat("%y.%m.%d", t.isoDate)
  Opens: t.str, // try t.isoTime
  Price: t.amount("$"),
  Share: t.amount("%", t.float),
  customer: Customer,
  Qty: t.nullable(t.int),
  Note: t.str,
}, { exact: true, locale: "en-US", nullWords: ["NA"] });

// Cast with --skip-footer 1
