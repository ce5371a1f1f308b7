import { defineDataclass, field, t } from "../../../mod.ts";

export const Item = defineDataclass("Item", {
  qty: t.int,
  price: t.float,
});

export const ShipTo = defineDataclass("ShipTo", {
  zip: t.union(t.int, t.str),
});

export const Extra = defineDataclass("Extra", {
  n: field(t.float, { default: null }),
  big: field(t.bigint, { default: null }),
});

export const Order = defineDataclass("Order", {
  id: t.bigint,
  paid: t.bool,
  placedAt: field(t.date, { alias: "placed at" }),
  items: t.list(Item),
  note: t.nullable(t.str),
  coupon: field(t.int, { default: null }),
  shipTo: field(ShipTo, { alias: "ship to" }),
  _1990: field(t.nullable(t.int), { alias: "1990" }),
  extra: Extra,
});
