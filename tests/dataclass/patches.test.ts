import { defineDataclass, field, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";

const Price = defineDataclass("Price", {
  amount: t.int,
  currency: field(t.str, { default: "USD" }),
});
const Product = defineDataclass("Product", {
  price: Price,
  old: t.nullable(Price),
  byShop: t.record(Price),
  history: t.list(Price),
  next: t.optional(t.lazy(() => Product)),
});
const euros = { amount: 1, currency: "EUR" };
const stored = () => Product.of(euros, euros, { a: euros }, [euros], [euros, null, {}, []]);
const four = { amount: 4 };

Deno.test("a deep merge of a patch changes only what its input named", () => {
  const changes = { price: four, old: four, byShop: { a: four } };
  for (const Patch of [Product.partial("Patch"), Product.partial("Patch", { deep: true })]) {
    const form = new URLSearchParams(
      "price.amount=4&price.currency=&old.amount=4&byShop.a.amount=4",
    );
    for (
      const patch of [
        Patch.from(changes),
        Patch.fromJson(JSON.stringify(changes)),
        Patch.from(form),
      ]
    ) {
      const paths = stored().changes(stored().merge(patch, { deep: true })).map(({ path }) =>
        path.join(".")
      );
      assert.deepEqual(paths, ["price.amount", "old.amount", "byShop.a.amount"]);
    }
    const assigned = Patch.from({ price: four });
    assigned.price.currency = "CHF";
    assert.equal(stored().merge(assigned, { deep: true }).price.currency, "CHF");
    assert.equal(
      stored().merge(Patch.from({ price: { ...four, currency: "USD" } }), { deep: true }).price
        .currency,
      "USD",
    );
  }
});

Deno.test("a deep partial makes nested classes partial, but not the items of a list", () => {
  const Patch = Product.partial("Patch", { deep: true });
  const patch = Patch.from({ next: { price: { currency: "CHF" } } });
  assert.equal(patch.asJson(), '{"next":{"price":{"currency":"CHF"}}}');
  assert.deepEqual(stored().merge(patch, { deep: true }).next.price, Price.of(1, "CHF"));
  assert.throws(() => Patch.from({ history: [{}] }), /history\[0\].amount: missing/);
  const noOld = () => stored().merge({ old: null });
  assert.deepEqual(noOld().merge(Patch.from({ old: four }), { deep: true }).old, Price.of(4));
  assert.throws(
    () => noOld().merge(Patch.from({ old: {} }), { deep: true }),
    /old.amount: missing/,
  );
});

Deno.test("with keepEmpty, an edit form can clear a field", () => {
  const User = defineDataclass("User", { name: t.str, bio: t.str, age: t.nullable(t.int) });
  const edit = (options) =>
    User.of("a", "b", 7).merge(
      User.partial("Edit").from(new URLSearchParams("bio=&age="), options),
    );
  assert.deepEqual([edit().asTuple(), edit({ keepEmpty: true }).asTuple()], [["a", "b", 7], [
    "a",
    "",
    null,
  ]]);
});

Deno.test("a getter of the input's class is read, and a method is not", () => {
  const Item = defineDataclass("Item", {
    qty: field(t.int, { default: 1 }),
    save: t.optional(t.str),
    valueOf: t.optional(t.int),
  });
  class Base {
    #qty = "5";
    get qty() {
      return this.#qty;
    }
    save() {}
  }
  class Row extends Base {}
  for (const item of [Item.from(new Row()), new Item(new Row()), Item.of().merge(new Row())]) {
    assert.equal(item.asJson(), '{"qty":5}');
  }
  assert.throws(() => Item.from(Object.create(Row.prototype)), { name: "CastError" });
});

Deno.test("a patch's values meet each handler and each check of the whole once", () => {
  const Sum = defineDataclass("Sum", { cents: t.int, note: t.optional(t.str) }, {
    fieldHandlers: { cents: (_, cast) => cast() * 100 },
  });
  const Bill = defineDataclass("Bill", {
    sum: field(t.nullable(Sum), { validate: ({ cents }) => cents > 0 }),
  });
  const Patch = Bill.partial("Patch", { deep: true });
  const merged = (bill, sum) => bill.merge(Patch.from({ sum }), { deep: true }).sum.asDict();
  assert.deepEqual(merged(Bill.of(null), { cents: 2 }), { cents: 200 });
  assert.deepEqual(merged(Bill.of([1]), { note: "a" }), { cents: 100, note: "a" });
  assert.throws(() => merged(Bill.of([1]), { cents: 0 }), /validate refused/);
});

Deno.test("an instance that is taken out of a patch is an ordinary one", () => {
  const { price } = Product.partial("Patch").from({ price: four });
  assert.equal(stored().merge(stored().replace({ price }), { deep: true }).price.currency, "USD");
});

Deno.test("with keepEmpty, a blank is an empty list", () => {
  const Edit = defineDataclass("Post", { tags: t.list(t.int) }).partial("Edit");
  assert.deepEqual(Edit.from(new URLSearchParams("tags="), { keepEmpty: true }).tags, []);
});

Deno.test("an absent field with the name of a method is undefined, and is not written", () => {
  class Parent extends defineDataclass("Parent", { id: t.int, size: t.optional(t.int) }) {
    size() {}
    total() {}
  }
  const names = ["changes", "merge", "total"];
  const Event = Parent.extend(
    "Event",
    Object.fromEntries(names.map((name) => [name, t.optional(t.int)])),
  );
  for (const event of [Event.from({ id: 1 }), Event.fromJson('{"id":1}'), new Event({ id: 1 })]) {
    assert.deepEqual([...names, "size"].map((name) => event[name]), Array(4).fill(undefined));
    assert.deepEqual([event.asJson(), Object.keys(event)], ['{"id":1}', ["id"]]);
    assert.equal(event.replace({ changes: "2" }).asJson(), '{"id":1,"changes":2}');
  }
  assert.deepEqual(Parent.of(1).changes(Parent.of(1)), []);
});
