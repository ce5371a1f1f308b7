import {
  calculatedField,
  defineDataclass,
  field,
  fieldHandler,
  MissingFieldHandler,
  powercast,
  t,
  typeHandler,
} from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const double = (value, cast) => cast(value) * 2;

Deno.test("a field handler gets the raw value, null too, and the cast that it replaces", () => {
  const Price = defineDataclass("Price", { amount: t.float }, {
    fieldHandlers: { amount: (value, cast) => value === null ? 0 : cast(value.replace("$", "")) },
  });
  assert.deepEqual(["$4.5", null].map((amount) => new Price({ amount }).amount), [4.5, 0]);
  assert.deepEqual(issuesOf(() => Price.of("$x")), ["amount type"]);
  assert.deepEqual(issuesOf(() => Price.of()), ["amount missing"]);
});

Deno.test("a handler may recover from a cast that it tried", () => {
  const orZero = (value, cast) => {
    try {
      return cast(value);
    } catch {
      return 0;
    }
  };
  assert.deepEqual(powercast(["1", "n/a"], t.list(t.int), { typeHandlers: [[t.int, orZero]] }), [
    1,
    0,
  ]);
});

Deno.test("a type handler reaches into containers, but not into nested classes or null", () => {
  const Inner = defineDataclass("Inner", { n: t.int });
  const Outer = defineDataclass("Outer", {
    n: t.int,
    deep: t.record(t.list(t.nullable(t.int))),
    inner: Inner,
    after: t.int,
  }, { typeHandlers: [[t.int, double]] });
  assert.deepEqual(Outer.of(1, { a: [2, null] }, { n: 3 }, 4).asTuple(), [
    2,
    { a: [4, null] },
    [3],
    8,
  ]);
});

Deno.test("tags match by structure", () => {
  const split = (value, cast) => cast(value.split(";"));
  const Model = defineDataclass("Model", { ints: t.list(t.int), texts: t.list(t.str) }, {
    typeHandlers: [[t.list(t.int), split]],
  });
  assert.deepEqual(Model.of("1;2", []).ints, [1, 2]);
  assert.deepEqual(issuesOf(() => Model.of("1", "a;b")), ["texts type"]);
});

Deno.test("a field handler wins over a type handler; both are inherited and overridden", () => {
  const Parent = defineDataclass("Parent", { a: t.int, b: t.int }, {
    typeHandlers: [[t.int, double]],
    fieldHandlers: { a: () => -1 },
  });
  const valuesOf = (options) => Parent.extend("Child", { c: t.int }, options).of(1, 2, 3).asTuple();
  assert.deepEqual(valuesOf(), [-1, 4, 6]);
  assert.deepEqual(valuesOf({ typeHandlers: [[t.int, () => 0]] }), [-1, 0, 0]);
  assert.deepEqual(valuesOf({ fieldHandlers: { a: double } }), [4, 4, 6]);
  assert.deepEqual(Parent.of(1, 2).asTuple(), [-1, 4]);
});

Deno.test("fields are handled once each, by dependency depth, and stored as declared", () => {
  const order = [];
  const needing = (...dependsOn) => field(t.int, { default: 0, dependsOn });
  const fields = { c: needing("d", "b"), b: needing("a"), d: needing("a"), a: needing() };
  const logging = (name) => [name, (value) => (order.push(name), value)];
  const fieldHandlers = Object.fromEntries(Object.keys(fields).map(logging));
  const instance = defineDataclass("Model", fields, { fieldHandlers }).from({});
  assert.deepEqual(order, ["a", "b", "d", "c"]);
  assert.deepEqual(Object.keys(instance), ["c", "b", "d", "a"]);
});

Deno.test("a handler runs on a default, and its result meets the null rule and the checks", () => {
  const returning = (handler) =>
    defineDataclass("Model", { n: field(t.int, { default: 2, max: 9 }) }, {
      fieldHandlers: { n: handler },
    });
  assert.equal(returning(double).of().n, 4);
  assert.deepEqual(issuesOf(() => returning(double).of(5)), ["n check"]);
  assert.deepEqual(issuesOf(() => returning(() => null).of()), ["n null"]);
  for (const failure of [undefined, NaN, new Date(NaN), Promise.resolve(1)]) {
    assert.deepEqual(issuesOf(() => returning(() => failure).of()), ["n handler"]);
  }
});

Deno.test("what a handler throws is an issue with that cause", () => {
  const cause = new RangeError("too far");
  const thrower = () => {
    throw cause;
  };
  const Model = defineDataclass("Model", { n: t.int }, { fieldHandlers: { n: thrower } });
  const error = errorOf(() => Model.of(1));
  assert.deepEqual(error.issues, [{ path: ["n"], code: "handler", message: "too far", cause }]);
  assert.equal(error.cause, cause);
});

const Square = defineDataclass("Square", {
  label: calculatedField(t.str, { dependsOn: ["area"] }),
  area: calculatedField(t.float, { dependsOn: ["side"] }),
  side: t.float,
}, {
  fieldHandlers: {
    area() {
      return this.side ** 2;
    },
    label() {
      return this.area.toFixed(1);
    },
  },
});

Deno.test("a calculated field is always set by its handler", () => {
  assert.deepEqual(new Square({ side: "3" }).asTuple(), ["9.0", 9, 3]);
  assert.deepEqual(new Square({ side: "3", area: "stale" }).asTuple(), ["9.0", 9, 3]);
  assert.deepEqual(new Square({ side: 3 }).replace({ side: "2" }).asTuple(), ["4.0", 4, 2]);
});

Deno.test("a handler whose dependency failed is skipped, so one fault gives one issue", () => {
  assert.deepEqual(issuesOf(() => new Square({ side: "x" })), ["side type"]);
  assert.deepEqual(issuesOf(() => new Square({ side: 1 }).replace({ side: "x" })), ["side type"]);
});

class Shouted extends defineDataclass("Shouted", { word: t.str, others: t.list(t.str) }) {
  @typeHandler(t.str)
  readText(_value, cast) {
    return cast().toUpperCase();
  }

  @fieldHandler("word")
  readWord(value, cast) {
    return `${this.readText(value, cast)}!`;
  }
}

Deno.test("marked methods are handlers, which a subclass inherits and overrides", () => {
  class Whispered extends Shouted {
    readText(_value, cast) {
      return cast().toLowerCase();
    }
  }
  class Asked extends Shouted.extend("Asked", { more: t.str }) {
    @fieldHandler("word")
    ask(value) {
      return `${value}?`;
    }
  }
  assert.deepEqual(Shouted.of("Hi", ["Yo"]).asTuple(), ["HI!", ["YO"]]);
  assert.deepEqual(Whispered.of("Hi", ["Yo"]).asTuple(), ["hi!", ["yo"]]);
  assert.deepEqual(Asked.of("Hi", ["Yo"], "Ho").asTuple(), ["Hi?", ["YO"], "HO"]);
});

Deno.test("a handler that is missing or misplaced is a mistake in the definition", () => {
  const Square = defineDataclass("Square", {
    n: t.int,
    area: calculatedField(t.int, { dependsOn: ["n"] }),
  });
  errorOf(() => Square.tryFrom({ n: 1 }), MissingFieldHandler);
  class Misspelt extends Square {
    @fieldHandler("aera")
    calculate() {}
  }
  assertBadDefinition(() => Misspelt.of(1), /did you mean "area"/);
  assertBadDefinition(() =>
    class extends Square {
      @fieldHandler("area")
      static calculate() {}
    }, /static/);
});
