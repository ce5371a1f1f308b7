import {
  CastError,
  defineDataclass,
  field,
  powercast,
  PowerDataclass,
  PowerDataclassError,
  t,
} from "../../mod.ts";
import { errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const Point = defineDataclass("Point", { x: t.int, y: field(t.int, { default: 0 }) });
const Line = defineDataclass("Line", { from: Point, to: Point });

Deno.test("each way in gives the same real instance", () => {
  const instances = [
    new Point({ x: "1", y: 2 }),
    Point.of("1", "2"),
    Point.from({ y: 2, x: 1 }),
    Point.from(Object.assign(Object.create(null), { x: 1, y: 2 })),
    Point.from(new Map([["x", 1], ["y", 2]])),
    Point.from(new Set([1, 2])),
    Point.tryFrom([1, 2]).value,
    Point.fromJson('{"x": "1", "y": 2}'),
    powercast({ x: 1, y: 2 }, Point),
  ];
  for (const point of instances) {
    assert.ok(point instanceof Point && point instanceof PowerDataclass);
    assert.deepEqual(Object.entries(point), [["x", 1], ["y", 2]]);
  }
  assert.equal(Point.name, "Point");
});

Deno.test("a nested class takes an instance as it is, positions, or a single value", () => {
  class Labelled extends Point {}
  const from = Labelled.of(1);
  const line = new Line({ from, to: "5" });
  assert.equal(line.from, from);
  assert.equal(String(line.to), "Point(x=5, y=0)");
  assert.deepEqual(issuesOf(() => Line.of([1, 2, 3], [1, "y"])), ["from type", "to.y type"]);
});

Deno.test("input is not changed, and only its own keys are read", () => {
  const input = Object.freeze({ from: Object.freeze({ x: "1" }), to: Object.freeze(["2"]) });
  assert.equal(Line.from(input).to.x, 2);
  assert.deepEqual(issuesOf(() => Point.from(Object.create({ x: 1 }))), ["x missing"]);
  const Odd = defineDataclass("Odd", { valueOf: t.any });
  assert.deepEqual(issuesOf(() => Odd.from({})), ["valueOf missing"]);
});

Deno.test("one error has every fault, each with its path", () => {
  const Item = defineDataclass("Item", { qty: t.int });
  const Order = defineDataclass("Order", {
    items: t.list(Item),
    paid: field(t.bool, { default: 0 }),
  });
  const error = errorOf(() => Order.from({ items: [[1], [2], { qty: "two" }], payed: true }));
  assert.ok(error instanceof PowerDataclassError);
  assert.deepEqual(error.message.split("\n"), [
    "Cannot cast Order: 2 issues",
    '  items[2].qty: expected int, got "two"',
    '  payed: unknown key; did you mean "paid"? (to allow it, set unknownKeys: "ignore" or "keep")',
  ]);
  assert.deepEqual(error.issues.map(({ path, code }) => [path, code]), [
    [["items", 2, "qty"], "type"],
    [["payed"], "unknown_key"],
  ]);
});

Deno.test("a quoted value is cut short, and cannot steer a terminal", () => {
  const { message } = errorOf(() =>
    Point.from({ x: `\x1b[2J\x9b${"x".repeat(999)}`, "\n\x07": 1 })
  );
  assert.ok(message.length < 300);
  assert.doesNotMatch(message.replaceAll("\n  ", ""), /\p{Cc}/u);
});

Deno.test("tryFrom returns the error", () => {
  const { ok, error } = Point.tryFrom({});
  assert.equal(ok, false);
  assert.ok(error instanceof CastError);
});

Deno.test("an unknown key is found though a known one is absent, and undefined is no key", () => {
  assert.deepEqual(issuesOf(() => Point.from({ x: 1, z: 1 })), ["z unknown_key"]);
  assert.deepEqual(issuesOf(() => Point.fromJson('{"x":1,"__proto__":{}}')), [
    "__proto__ unknown_key",
  ]);
  assert.equal(Point.from({ x: 1, y: undefined, z: undefined }).y, 0);
});

Deno.test("the options of a call win over a nested class's, and those over its container's", () => {
  const Own = defineDataclass("Own", { n: t.float }, { locale: "en-US" });
  const Bare = defineDataclass("Bare", { n: t.float });
  const Outer = defineDataclass("Outer", { own: Own, bare: Bare }, { locale: "de-DE" });
  const read = (options) => Outer.from({ own: { n: "1.234" }, bare: { n: "1.234" } }, options);
  assert.deepEqual(read().asTuple(), [[1.234], [1234]]);
  assert.deepEqual(read({ locale: "de-DE" }).asTuple(), [[1234], [1234]]);
  assert.deepEqual(read({ locale: "en-US" }).asTuple(), [[1.234], [1.234]]);
  assert.equal(
    Line.from({ from: { x: 1, z: 1 }, to: 2 }, { unknownKeys: "ignore" }).from.z,
    undefined,
  );
});

Deno.test("a failed cast leaves nothing behind for the next", () => {
  const Strict = defineDataclass("Strict", { point: Point }, { lossless: true });
  const throwing = {
    get x() {
      throw new Error("no");
    },
  };
  for (let round = 0; round < 300; round++) errorOf(() => Strict.from({ point: throwing }));
  assert.equal(Point.from({ x: 1.5 }).x, 1);
});

Deno.test("a cast may start another while it runs", () => {
  const nested = t.custom("nested", { cast: (value) => Point.tryFrom(value).ok });
  const Outer = defineDataclass("Outer", { a: t.int, b: nested, c: t.int });
  assert.deepEqual(Outer.from({ a: 1, b: { x: "bad" }, c: 3 }).asTuple(), [1, false, 3]);
  assert.deepEqual(issuesOf(() => Outer.from({ a: "x", b: { x: 1 }, c: "x" })), [
    "a type",
    "c type",
  ]);
});

Deno.test("statics build the class that they are read from, also when passed on", () => {
  class Vector extends Point {
    #unit = "m";
    get length() {
      return Math.hypot(this.x, this.y) + this.#unit;
    }
  }
  const { of } = Vector;
  const built = [of(3, 4), ...[[3, 4]].map(Vector.from), ...["[3, 4]"].map(Vector.fromJson)];
  assert.deepEqual(built.map((vector) => vector.length), ["5m", "5m", "5m"]);
  assert.equal(Vector.of(0, 4).replace({ x: "3" }).length, "5m");
  assert.equal(powercast([[3, 4]], t.list(Vector))[0].length, "5m");
  assert.equal(Point.of(1) instanceof Vector, false);
});

Deno.test("extend inherits fields, methods and options, and may override each", () => {
  class Shape extends defineDataclass("Shape", { id: t.int, size: t.int }, { frozen: true }) {
    label() {
      return `#${this.id}`;
    }
  }
  const Circle = Shape.extend("Circle", { colour: t.str, size: t.float });
  const circle = Circle.of("1", "2.5", "red");
  assert.equal(String(circle), 'Circle(id=1, size=2.5, colour="red")');
  assert.equal(circle.label(), "#1");
  assert.ok(circle instanceof Shape && Object.isFrozen(circle));
  assert.equal(Object.isFrozen(Circle.extend("Soft", {}, { frozen: false }).of(1, 2, "")), false);
  assert.deepEqual(Object.keys(Shape.fields), ["id", "size"]);
});

Deno.test("a model may contain itself", () => {
  const Tree = defineDataclass("Tree", {
    n: t.int,
    kids: field(t.list(t.lazy(() => Tree)), { default: [] }),
  });
  assert.equal(Tree.from({ n: 1, kids: [{ n: 2, kids: ["3"] }] }).kids[0].kids[0].n, 3);
  const Loop = defineDataclass("Loop", { inner: t.lazy(() => Loop) });
  assert.deepEqual(issuesOf(() => Loop.from(5)), ["inner type"]);
});

Deno.test("a field's name is never run as code", () => {
  const names = ['"]; throw 1; //', "`${throw_}`", "\\", "\u2028", "*/", "", "input", "self"];
  const Odd = defineDataclass("Odd", Object.fromEntries(names.map((name) => [name, t.int])));
  const input = Object.fromEntries(names.map((name, index) => [name, index]));
  assert.deepEqual(JSON.parse(Odd.from(input).asJson()), input);
});
