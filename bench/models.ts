import { defineDataclass, t } from "../mod.ts";

export const User = defineDataclass("User", {
  id: t.int,
  name: t.str,
  email: t.str,
  age: t.int,
  score: t.float,
  active: t.bool,
  city: t.str,
  visits: t.int,
});

const Customer = defineDataclass("Customer", { id: t.int, name: t.str, email: t.str });
const Item = defineDataclass("Item", { sku: t.str, qty: t.int, price: t.float });

export const Order = defineDataclass("Order", {
  id: t.int,
  note: t.str,
  paid: t.bool,
  total: t.float,
  customer: Customer,
  items: t.list(Item),
});

export default Order;
