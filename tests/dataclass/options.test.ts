import { inspect } from "node:util";
import { defineDataclass, field, FrozenInstanceError, PowerDataclassError, t } from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const point = (options) =>
  defineDataclass("Point", { x: t.int, y: field(t.int, { default: "0" }) }, options);

Deno.test("init: false leaves construction to a subclass, and sets only defaults", () => {
  class Diagonal extends point({ init: false }) {
    constructor(size) {
      super();
      this.x = size;
      this.unit = "m";
    }
  }
  assert.equal(String(new Diagonal(3)), "Point(x=3, y=0)");
  assert.equal(new Diagonal(3).replace({ y: 1 }).unit, "m");
  assert.ok(Diagonal.fromJson('{"x": "3"}').equals(new Diagonal(3)));
  errorOf(() => new (point({ init: false }))({ x: 1 }));
});

Deno.test("toString and console.log show the same fields, unless repr is off", () => {
  const [shown, plain] = [point().of(1, 2), point({ repr: false }).of(1, 2)];
  assert.deepEqual(
    [`${shown}`, inspect(shown), Deno.inspect(shown)],
    Array(3).fill("Point(x=1, y=2)"),
  );
  assert.equal(`${plain}`, "[object Object]");
  assert.equal(Deno.inspect(plain), "Point { x: 1, y: 2 }");
});

Deno.test("eq: false goes by identity", () => {
  const Point = point({ eq: false });
  const [a, b] = [Point.of(1), Point.of(1)];
  assert.deepEqual([a.equals(a), a.equals(b)], [true, false]);
  assert.deepEqual([a.hashKey() === a.hashKey(), a.hashKey() === b.hashKey()], [true, false]);
});

Deno.test("order compares field by field, null first, and can be passed to sort", () => {
  const Row = defineDataclass("Row", { n: t.nullable(t.int), s: t.list(t.str) }, { order: true });
  const sorted = [[null, []], [2, ["a"]], [2, ["a", "a"]], [2, ["b"]], [10, []]];
  const rows = sorted.toReversed().map(Row.from).sort(Row.compare);
  assert.deepEqual(rows.map((row) => row.asTuple()), sorted);
  errorOf(() => Row.compare(rows[0], point().of(1)), PowerDataclassError);
  const Unordered = point();
  assertBadDefinition(() => Unordered.compare(Unordered.of(1), Unordered.of(2)), /order: true/);
});

Deno.test("a frozen class casts and runs handlers, and then refuses change", () => {
  const frozen = point({ frozen: true, fieldHandlers: { x: (x, cast) => -cast(x) } }).of("1");
  assert.throws(() => frozen.x = 2, TypeError);
  errorOf(() => frozen.merge({ x: 2 }), FrozenInstanceError);
  const replaced = frozen.replace({ y: "5" });
  assert.deepEqual([replaced.asTuple(), Object.isFrozen(replaced)], [[-1, 5], true]);
});

Deno.test("hashKey needs frozen or unsafeHash", () => {
  assertBadDefinition(() => point().of(1).hashKey(), /frozen or unsafeHash/);
  for (const Point of [point({ frozen: true }), point({ unsafeHash: true })]) {
    const names = new Map([[Point.of(1, 2).hashKey(), "found"]]);
    assert.equal(names.get(Point.of("1", "2").hashKey()), "found");
    assert.equal(names.get(Point.of(12).hashKey()), undefined);
  }
});

Deno.test("a singleton is built once, and each subclass has its own", () => {
  const Point = point({ singleton: true });
  class Child extends Point {}
  errorOf(() => Point.of("x"));
  assert.equal(Point.getInstance(), null);
  const first = Point.of(1);
  for (const later of [new Point({ x: 2 }), Point.from({ x: 3 }), Point.getInstance()]) {
    assert.equal(later, first);
  }
  assert.deepEqual([first.x, Child.getInstance(), Child.of(4).x, new Child().x], [1, null, 4, 4]);
  errorOf(() => first.replace({ x: 2 }), PowerDataclassError);
  Point.resetInstance();
  assert.equal(Point.of(5).x, 5);
});

Deno.test("as a field, a singleton takes only its instance", () => {
  const Point = point({ singleton: true });
  const Holder = defineDataclass("Holder", { point: Point });
  assert.deepEqual(issuesOf(() => Holder.of({ x: 1 })), ["point type"]);
  assert.equal(Holder.of(Point.of(1)).point, Point.getInstance());
});

Deno.test("asDictIgnoredWhenNested keeps the instance, unless forced", () => {
  const inner = point({ asDictIgnoredWhenNested: true }).of(1);
  const outer = defineDataclass("Outer", { all: t.list(inner.constructor) }).of([inner]);
  assert.equal(outer.asDict().all[0], inner);
  assert.deepEqual(outer.asDict({ force: true }), { all: [{ x: 1, y: 0 }] });
  assert.deepEqual(inner.asDict(), { x: 1, y: 0 });
});

Deno.test("postInit runs last, before freezing, and throws to refuse", () => {
  const Point = point({
    frozen: true,
    postInit() {
      if (this.x < 0) throw new Error("left of the origin");
      this.y ||= this.x;
    },
  });
  assert.deepEqual(Point.of("3").asTuple(), [3, 3]);
  assert.deepEqual(issuesOf(() => point({ postInit: () => false }).of(1)), ["handler"]);
  assert.deepEqual(issuesOf(() => Point.from({ x: -1 })), ["handler"]);
  assert.deepEqual(issuesOf(() => Point.of(1).replace({ x: -1 })), ["handler"]);
  assert.deepEqual(issuesOf(() => Point.of(-1, "y")), ["y type"]);
});
