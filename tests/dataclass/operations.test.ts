import { defineDataclass, DiffImpossible, field, t } from "../../mod.ts";
import { errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const Item = defineDataclass("Item", { sku: t.str, qty: t.int });
const Order = defineDataclass("Order", {
  id: t.bigint,
  items: t.list(Item),
  tags: field(t.set(t.str), { default: [] }),
  seen: field(t.dict(t.int, t.date), { default: {} }),
});
const order = (changes) => new Order({ id: 7, items: [["mug", 1]], ...changes });

Deno.test("asDict and asTuple are deep copies, whose other values keep their types", () => {
  const source = order({ tags: ["a"], seen: { 1: "2024-01-31" } });
  const [tags, seen] = [new Set(["a"]), new Map([[1, new Date("2024-01-31")]])];
  const dict = source.asDict();
  assert.deepEqual(dict, { id: 7n, items: [{ sku: "mug", qty: 1 }], tags, seen });
  assert.deepEqual(source.asTuple(), [7n, [["mug", 1]], tags, seen]);
  dict.tags.clear();
  dict.seen.get(1).setTime(0);
  assert.deepEqual([source.tags, source.seen], [tags, seen]);
});

Deno.test("equals is deep, ignores the order of sets and dicts, and holds within one class", () => {
  const seen = [[1, "2024-01-31"], [2, "2024-02-01"]];
  const a = order({ tags: ["a", "b"], seen: new Map(seen) });
  assert.ok(a.equals(order({ tags: ["b", "a"], seen: new Map(seen.toReversed()) })));
  class Sub extends Order {}
  for (const other of [order(), a.asDict(), Sub.from(a.asDict()), null]) {
    assert.ok(!a.equals(other));
  }
});

Deno.test("values that print alike are not equal", () => {
  const Box = defineDataclass("Box", { value: t.any }, { unsafeHash: true });
  const values = [1, "1", 1n, [1], new Set([1]), { 0: 1 }, ["a,b"], ["a", "b"], null, "null", NaN];
  assert.equal(new Set(values.map((value) => new Box({ value }).hashKey())).size, values.length);
});

Deno.test("diff gives whole fields, and changes the leaves", () => {
  const [before, after] = [order(), order({ id: "7", items: [["mug", "2"], ["pen", 1]] })];
  assert.deepEqual(before.diff(after), { items: [before.items, after.items] });
  assert.deepEqual(before.changes(after), [
    { path: ["items", 0, "qty"], before: 1, after: 2 },
    { path: ["items", 1], before: undefined, after: Item.of("pen", 1) },
  ]);
  errorOf(() => before.diff(before.items[0]), DiffImpossible);
  errorOf(() => before.changes({}), DiffImpossible);
});

Deno.test("replace casts its changes into a new instance, and applies no default", () => {
  const source = order({ tags: ["a"] });
  const replaced = source.replace({ id: "8", tags: undefined });
  assert.deepEqual([source.id, replaced.id, replaced.tags], [7n, 8n, new Set(["a"])]);
  assert.deepEqual(issuesOf(() => source.replace({ ids: 8 })), ["ids unknown_key"]);
});

Deno.test("merge works in place, all or nothing", () => {
  const item = Item.of("mug", 1);
  assert.deepEqual(issuesOf(() => item.merge({ sku: "pen", qty: "x" })), ["qty type"]);
  assert.deepEqual(item.asTuple(), ["mug", 1]);
  assert.equal(item.merge({ qty: "2" }), item);
  item.merge(defineDataclass("Other", { sku: t.int, extra: t.int }).of(5, 6));
  assert.deepEqual(Object.entries(item), [["sku", "5"], ["qty", 2]]);
});

Deno.test("handlers run on a plain object's values, and again only where a dependency changed", () => {
  const mark = (value) => `${value}!`;
  const Model = defineDataclass("Model", {
    a: t.str,
    b: t.str,
    c: field(t.str, { dependsOn: ["a"] }),
  }, { fieldHandlers: { b: mark, c: mark } });
  const source = Model.of("a", "b", "c");
  assert.deepEqual(source.replace({ b: "B" }).asTuple(), ["a", "B!", "c!"]);
  assert.deepEqual(source.replace({ a: "a" }).asTuple(), ["a", "b!", "c!"]);
  assert.deepEqual(source.replace({ a: "A" }).asTuple(), ["A", "b!", "c!!"]);
  assert.deepEqual(source.merge(Model.of("x", "y", "z")).asTuple(), ["x", "y!", "z!"]);
});

Deno.test("plain assignment is not cast, but the checks catch up on replace", () => {
  const stock = defineDataclass("Stock", { n: field(t.int, { min: 0 }), note: t.str }).of(1, "");
  stock.n = -1;
  assert.equal(stock.n, -1);
  assert.deepEqual(issuesOf(() => stock.replace({ note: "x" })), ["n check"]);
});

Deno.test("a dependent field is not cast again for a handler of some other type", () => {
  const cents = t.custom("cents", { cast: (euros) => euros * 100 });
  const Price = defineDataclass("Price", {
    shop: t.str,
    amount: field(cents, { dependsOn: ["shop"] }),
  }, {
    typeHandlers: [[t.bool, () => true]],
  });
  assert.equal(Price.of("a", 2).replace({ shop: "b" }).amount, 200);
});

Deno.test("a dependent field follows a change that equality overlooks", () => {
  const Note = defineDataclass("Note", { text: field(t.str, { compare: false }) });
  const Card = defineDataclass(
    "Card",
    { note: Note, title: field(t.str, { dependsOn: ["note"] }) },
    {
      fieldHandlers: {
        title() {
          return this.note.text;
        },
      },
    },
  );
  assert.equal(Card.of("old", "").replace({ note: "new" }).title, "new");
});
