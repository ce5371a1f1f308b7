import { calculatedField, defineDataclass, field, t } from "../mod.ts";

export const Customer = defineDataclass("Customer", {
  name: t.str,
  zip: t.str,
  newsletter: field(t.bool, { default: false }),
});

export const Item = defineDataclass("Item", {
  sku: t.str,
  qty: field(t.int, { min: 1 }),
  price: t.float,
});

export const Order = defineDataclass("Order", {
  id: t.bigint,
  placedAt: field(t.date, { alias: "placed_at" }),
  status: t.enum(["open", "shipped", "returned"]),
  customer: Customer,
  items: t.list(Item),
  discount: field(t.float, { default: null }),
  total: calculatedField(t.float, { dependsOn: ["items", "discount"] }),
}, {
  fieldHandlers: {
    total() {
      const sum = this.items.reduce((sum, item) => sum + item.qty * item.price, 0);
      return Math.round((sum - (this.discount ?? 0)) * 100) / 100;
    },
  },
});
