import { defineDataclass, powercast, t } from "../../mod.ts";
import { assertCasts, assertRefuses, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("list takes any iterable but text and bytes", () => {
  assertCasts(t.list(t.int), [[["1"], [1]], [new Set(["2"]), [2]], [["3"].values(), [3]]]);
  assertRefuses(t.list(t.int), ["12", "1,2", 1, null, {}, Uint8Array.of(1), [, 1]]);
});

Deno.test("every bad item is reported, at its own path", () => {
  const tag = t.record(t.list(t.int));
  assert.deepEqual(issuesOf(() => powercast({ a: ["x", 1, null], b: 2 }, tag)), [
    "a.0 type",
    "a.2 null",
    "b type",
  ]);
});

Deno.test("a set drops members that are equal by value", () => {
  const Point = defineDataclass("Point", { x: t.int });
  assertCasts(t.set(t.int), [[["1", 1, "2"], new Set([1, 2])]]);
  assert.equal(powercast(["2024-01-31", "31 Jan 2024"], t.set(t.date)).size, 1);
  assert.equal(powercast([{ x: 1 }, ["1"], { x: 2 }], t.set(Point)).size, 2);
});

Deno.test("a frozen set and a tuple cannot be changed", () => {
  const set = powercast(["1"], t.frozenSet(t.int));
  for (const change of ["add", "delete", "clear"]) assert.throws(() => set[change](1), TypeError);
  assert.deepEqual([...set], [1]);
  assert.throws(() => powercast([1], t.tuple(t.int)).push(2), TypeError);
});

Deno.test("a tuple has one tag for each position, and no other length", () => {
  assertCasts(t.tuple(t.int, t.bool), [[["1", "no"], [1, false]]]);
  assertRefuses(t.tuple(t.int, t.bool), [[1], [1, true, 3], "1y", null]);
});

Deno.test("dict casts its keys, and refuses two that become one", () => {
  const expected = new Map([[1, true]]);
  assertCasts(t.dict(t.int, t.bool), [[{ 1: "y" }, expected], [new Map([["1", 1]]), expected]]);
  assertRefuses(t.dict(t.int, t.bool), [{ "1": true, "01": false }, { x: true }, [], "{}"]);
  assertRefuses(t.dict(t.date, t.int), [{ "2024-01-31": 1, "31 Jan 2024": 2 }]);
  assertRefuses(t.record(t.int), [new Map([[1, 1], ["1", 2]]), new Date(0), [1]]);
});

Deno.test("__proto__ and constructor are ordinary keys", () => {
  const input = JSON.parse('{"__proto__": {"polluted": "1"}, "constructor": {"x": 2}}');
  const result = powercast(input, t.record(t.record(t.int)));
  assert.deepEqual(Object.entries(result), [["__proto__", { polluted: 1 }], ["constructor", {
    x: 2,
  }]]);
  assert.equal(Object.getPrototypeOf(result), Object.prototype);
  assert.equal({}.polluted, undefined);
});

Deno.test("input that throws when it is read gives a CastError", () => {
  const broken = {
    get a() {
      throw new RangeError("no");
    },
  };
  assertRefuses(t.record(t.int), [broken]);
  assertRefuses(defineDataclass("Model", { a: t.int }), [broken]);
});
