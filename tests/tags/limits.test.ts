import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const codesOf = (action) => errorOf(action).issues.map((issue) => issue.code);
const nest = (levels, wrap, leaf) => Array(levels).fill().reduce(wrap, leaf);
const tree = t.union(t.int, t.list(t.lazy(() => tree)));
const Node = defineDataclass("Node", { next: field(t.lazy(() => Node), { default: null }) });

Deno.test("256 levels are cast, and 257 refused", () => {
  const levels = (count) => nest(count, (inner) => [inner], 1);
  assert.deepEqual(powercast(levels(256), tree), levels(256));
  assert.deepEqual(codesOf(() => powercast(levels(257), tree)), ["limit"]);
  assert.deepEqual(codesOf(() => Node.from(nest(100_000, (next) => ({ next }), null))), ["limit"]);
  assert.deepEqual(codesOf(() => Node.fromJson("[".repeat(1e6))), ["limit"]);
});

Deno.test("cyclic input is refused, even where it branches", () => {
  const list = [];
  list.push(list, list);
  assert.deepEqual(codesOf(() => powercast(list, tree)), ["limit"]);
  const node = {};
  node.next = node;
  assert.deepEqual(codesOf(() => Node.from(node)), ["limit"]);
});

Deno.test("a cycle made by assignment can be shown, but not written or copied", () => {
  const node = new Node();
  node.next = node;
  assert.equal(String(node), "Node(next=[Circular])");
  assert.deepEqual(codesOf(() => node.asJson()), ["limit"]);
  assert.deepEqual(codesOf(() => node.asDict()), ["limit"]);
});

Deno.test("an integer has at most 10,000 digits", () => {
  assert.equal(powercast("9".repeat(10_000), t.bigint), 10n ** 10_000n - 1n);
  for (const value of ["9".repeat(10_001), "1e10000", "1e999999999999", 10n ** 10_000n]) {
    assert.deepEqual(issuesOf(() => powercast(value, t.bigint)), ["limit"]);
  }
});

Deno.test("an error holds the first 100 faults", () => {
  const { issues } = errorOf(() => powercast(Array(1e5).fill("x"), t.list(t.int)));
  assert.deepEqual(issues.map(({ path }) => path[0]), [...Array(100).keys()]);
});

Deno.test("a recursive union casts each piece of its input a bounded number of times", () => {
  let casts = 0;
  const leaf = t.custom("leaf", { cast: (value) => (casts++, powercast(value, t.int)) });
  const next = t.lazy(() => branch);
  const Left = defineDataclass("Left", { next, size: t.int, left: field(t.int, { default: 0 }) });
  const Right = defineDataclass("Right", { next, size: t.float });
  const branch = t.union(Left, Right, t.list(leaf));
  const chain = (end) => nest(40, (next) => ({ next, size: "1.5" }), [end]);
  assert.ok(powercast(chain("1"), branch) instanceof Right);
  errorOf(() => powercast(chain("x"), branch));
  assert.equal(casts, 2);
});
