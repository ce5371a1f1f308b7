import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const Item = defineDataclass("Item", { sku: t.str, qty: field(t.int, { default: 1 }) });
const Query = defineDataclass("Query", {
  tag: field(t.list(t.str), { default: [] }),
  page: field(t.int, { default: 1 }),
  items: t.optional(t.list(Item)),
  gift: t.optional(Item),
  note: field(t.str, { default: "none", keepEmpty: true }),
});
const DEFAULTS = { tag: [], page: 1, note: "none" };
const read = (query) => Query.from(new URLSearchParams(query)).asDict();

Deno.test("a form is read by name", () => {
  const mug = { sku: "mug", qty: 2 };
  const cases = {
    "page=3": { page: 3 },
    "page=&gift.sku=&items=": {},
    "note=": { note: "" },
    "tag=a": { tag: ["a"] },
    "tag=a&tag=b,c": { tag: ["a", "b,c"] },
    "tag[]=a&tag[]=b": { tag: ["a", "b"] },
    'tag=["a","b"]': { tag: ["a", "b"] },
    "gift.sku=mug&gift[qty]=2": { gift: mug },
    'gift={"sku":"mug","qty":2}': { gift: mug },
    "items.1.sku=pen&items[0].sku=mug&items[0][qty]=2": { items: [mug, { sku: "pen", qty: 1 }] },
  };
  for (const [query, expected] of Object.entries(cases)) {
    assert.deepEqual(read(query), { ...DEFAULTS, ...expected }, query);
  }
});

Deno.test("what a form leaves in doubt is refused", () => {
  const cases = {
    "page=1&page=2": "page type",
    "items.4000000000.sku=a": "items missing",
    "gift={}&gift.sku=a": "gift type",
    "gift={oops": "gift syntax",
    "items.0.sku=a&items.0.qty=x": "items.0.qty type",
    "__proto__.page=1": "__proto__.page unknown_key",
  };
  for (const [query, fault] of Object.entries(cases)) {
    assert.deepEqual(issuesOf(() => read(query)), [fault], query);
  }
});

Deno.test("FormData and Headers are forms, and so is an object with form: true", () => {
  const data = new FormData();
  data.append("sku", "");
  data.append("qty", "");
  assert.deepEqual(new Item(data).asDict(), { sku: "", qty: 1 });
  const Request = defineDataclass("Request", { size: field(t.int, { alias: "Content-Length" }) });
  assert.equal(Request.from(new Headers({ "CONTENT-LENGTH": "5" })).size, 5);
  assert.deepEqual(powercast(new URLSearchParams("a=1"), t.record(t.int)), { a: 1 });

  const input = { tag: "a", page: "", "gift.sku": "mug" };
  const expected = { ...DEFAULTS, tag: ["a"], gift: { sku: "mug", qty: 1 } };
  assert.deepEqual(Query.from(input, { form: true }).asDict(), expected);
  assert.deepEqual(Query.extend("Form", {}, { form: true }).from(input).asDict(), expected);
  assert.equal(issuesOf(() => Query.from(input)).length, 3);
});

Deno.test("merge takes a form", () => {
  assert.equal(
    Query.from({ tag: ["a"] }).merge(new URLSearchParams("page=2")).asJson(),
    '{"tag":["a"],"page":2,"note":"none"}',
  );
});
