import { defineDataclass, field, t } from "../../mod.ts";
import { errorOf, forAll, issuesOf } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";

const holding = (value, options) => defineDataclass("Model", { value }, options);
const Box = holding(t.any);

Deno.test("each type has its JSON form", () => {
  const forms = [
    [t.date, "2024-01-31T01:00+01:00", '"2024-01-31T00:00:00.000Z"'],
    [t.timestamp("s"), 1, '"1970-01-01T00:00:01.000Z"'],
    [t.bigint, 5, '"5"'],
    [t.bytes, Uint8Array.of(104, 105), '"aGk="'],
    [t.set(t.int), [1, "1"], "[1]"],
    [t.tuple(t.int, t.bigint), [1, 2], '[1,"2"]'],
    [t.dict(t.int, t.bool), new Map([[2, 1], [1, 0]]), '{"2":true,"1":false}'],
    [t.union(t.list(t.int), t.list(t.bigint)), [2n ** 64n], '["18446744073709551616"]'],
    [t.custom("url", { cast: (text) => new URL(text), encode: String }), "a://b", '"a://b"'],
  ];
  for (const [tag, value, json] of forms) {
    const instance = new (holding(tag))({ value });
    assert.equal(instance.asJson(), `{"value":${json}}`);
    assert.deepEqual(JSON.parse(JSON.stringify(instance)), { value: JSON.parse(json) });
  }
});

Deno.test("reading JSON never rounds an integer", () => {
  const json = '{"value": 9007199254740993}';
  assert.equal(holding(t.bigint).fromJson(json).value, 9007199254740993n);
  assert.equal(holding(t.str).fromJson(json).value, "9007199254740993");
  assert.deepEqual(issuesOf(() => holding(t.int).fromJson(json)), ["value type"]);
  const box = Box.fromJson(json);
  assert.equal(box.value, 9007199254740993n);
  assert.equal(box.asJson(), '{"value":9007199254740993}');
  assert.equal(box.asJson({ indent: 1 }), '{\n "value": 9007199254740993\n}');
  assert.deepEqual(box.toJSON(), { value: "9007199254740993" });
});

Deno.test("a long integer is found wherever it lies in the text", async () => {
  await forAll(
    [fc.nat(40), fc.bigInt({ min: 2n ** 53n }), fc.boolean()],
    (gap, size, isNegative) => {
      const integer = isNegative ? -size : size;
      assert.deepEqual(
        Box.fromJson(`{"value":["${"1".repeat(gap)}",${integer}]}`).value[1],
        integer,
      );
    },
    500,
  );
});

Deno.test("JSON keeps its own rules", () => {
  assert.equal(holding(t.str).fromJson('{"value": 1, "value": 1.10}').value, "1.1");
});

Deno.test("bad JSON is a CastError that says where and why", () => {
  const { issues } = errorOf(() => Box.fromJson('{\n  "value": 1,\n}'));
  assert.equal(issues[0].code, "syntax");
  assert.match(issues[0].message, /trailing comma.*line 3/);
  assert.deepEqual(issuesOf(() => Box.fromJson({ value: 1 })), ["type"]);
});

Deno.test("writing what JSON cannot hold is an error with its path", () => {
  for (const bad of [NaN, Infinity, () => 1, Symbol("s"), undefined, new Date(NaN)]) {
    assert.deepEqual(issuesOf(() => Box.of([bad]).asJson()), ["value.0 type"]);
  }
  const assigned = holding(t.float).of(1);
  assigned.value = NaN;
  assert.deepEqual(issuesOf(() => JSON.stringify(assigned)), ["value type"]);
  assert.deepEqual(
    issuesOf(() => holding(t.dict(t.list(t.int), t.int)).of(new Map([[[1], 1]])).asJson()),
    [
      "value type",
    ],
  );
});

Deno.test("an alias keeps an integer-like key in its place", () => {
  const Row = defineDataclass("Row", { name: t.str, y1990: field(t.int, { alias: "1990" }) });
  assert.equal(Row.of("a", 1).asJson(), '{"name":"a","1990":1}');
});

Deno.test("jsonEncoder sees each value before it is encoded, and jsonDecoder revives", () => {
  const Model = holding(t.list(t.date), {
    jsonEncoder: (_key, value) => value instanceof Date ? value.getTime() : value,
    jsonDecoder: (_key, value) => typeof value === "number" ? new Date(value) : value,
  });
  const instance = Model.of([new Date(5)]);
  assert.deepEqual([instance.asJson(), JSON.stringify(instance)], Array(2).fill('{"value":[5]}'));
  assert.ok(Model.fromJson(instance.asJson()).equals(instance));
});
