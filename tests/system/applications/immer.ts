import assert from "node:assert/strict";
import { produce } from "immer";
import { defineDataclass, t } from "powerdataclass";

const Item = defineDataclass("Item", { qty: t.int }, { frozen: true });
const Order = defineDataclass("Order", { note: t.str, items: t.list(Item) });

const before = Order.of("", [{ qty: 1 }, { qty: 5 }]);
const after = produce(before, (draft) => {
  draft.note = "rush";
  draft.items[0].qty = 2;
});

assert.equal(String(before), 'Order(note="", items=[Item(qty=1), Item(qty=5)])');
assert.equal(String(after), 'Order(note="rush", items=[Item(qty=2), Item(qty=5)])');
assert.ok(after instanceof Order && after.items[1] === before.items[1]);
assert.equal(produce(before, (draft) => void draft.merge({ note: 7 })).note, "7");
assert.equal(before.note, "");
