import { defineDataclass, field, t } from "../../../mod.ts";

export const Customer = defineDataclass("Customer", {
  name: t.str,
  zip: t.str,
});

export const Order = defineDataclass("Order", {
  orderId: field(t.str, { alias: "Order ID" }),
  Placed: t.isoDate,
  customer: Customer,
  unitPrice: field(t.decimal, { alias: "Unit price" }),
  Qty: t.nullable(t.int),
  Note: t.str,
}, { exact: true, locale: "de-DE", nullWords: ["NA"] });
