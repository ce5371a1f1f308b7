import {
  calculatedField,
  defineDataclass,
  DefinitionError,
  field,
  MissingFieldHandler,
  noncastedField,
  nullableField,
  t,
} from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const holding = (value, options) => defineDataclass("Model", { value }, options);

Deno.test("undefined selects the default, and null never does", () => {
  const Model = holding(field(t.int, { default: "7" }));
  assert.equal(new Model().value, 7);
  assert.equal(new Model({ value: undefined }).value, 7);
  assert.deepEqual(issuesOf(() => Model.of(null)), ["value null"]);
  assert.deepEqual(issuesOf(() => Model.of("")), ["value type"]);
});

Deno.test("no default is shared between instances", () => {
  const Inner = holding(t.list(t.int));
  const declarations = [
    field(t.list(t.int), { default: [] }),
    field(t.any, { default: { list: [] } }),
    field(t.date, { default: new Date(0) }),
    field(Inner, { default: Inner.of([]) }),
    noncastedField(t.list(t.int), { default: [] }),
    field(t.set(t.int), { defaultFactory: () => ["1"] }),
  ];
  for (const Model of declarations.map((declared) => holding(declared))) {
    const [a, b] = [new Model(), new Model()];
    assert.notEqual(a.value, b.value);
    assert.ok(a.equals(b));
  }
});

Deno.test("a nullable field is still required, unless it has a default", () => {
  assert.equal(holding(nullableField(t.int)).of(null).value, null);
  assert.equal(holding(field(t.int, { nullable: true, min: 1 })).of("").value, null);
  assert.deepEqual(issuesOf(() => holding(nullableField(t.int)).of()), ["value missing"]);
  assert.equal(holding(field(t.int, { default: null })).of().value, null);
});

Deno.test("a noncasted field meets no cast, null check or handler", () => {
  const handlers = { fieldHandlers: { value: () => 1 }, typeHandlers: [[t.int, () => 2]] };
  const Model = holding(noncastedField(t.int), handlers);
  assert.deepEqual(["x", null].map((value) => new Model({ value }).value), ["x", null]);
  assert.deepEqual(issuesOf(() => Model.of()), ["value missing"]);
});

Deno.test("input takes the alias or the name, but not both; JSON has the alias", () => {
  const Model = holding(field(t.int, { alias: "the value" }));
  assert.equal(Model.from({ "the value": "1" }).asJson(), '{"the value":1}');
  assert.deepEqual(Model.from({ value: "1" }).asDict(), { value: 1 });
  assert.deepEqual(issuesOf(() => Model.from({ value: 1, "the value": 1 })), ["the value type"]);
  assert.deepEqual(issuesOf(() => Model.from({ value: "x" })), ["value type"]);
  assert.deepEqual(issuesOf(() => Model.from({ "the value": "x" })), ["the value type"]);
  assert.deepEqual(issuesOf(() => Model.of("x")), ["value type"]);
});

Deno.test("checks run after the cast, and take their bounds in", () => {
  const cases = [
    [field(t.int, { min: 1, max: 3 }), ["1", 3], ["0", 4]],
    [field(t.bigint, { max: 2n ** 63n }), [2n ** 63n], [2n ** 63n + 1n]],
    [field(t.date, { min: new Date("2024-01-01") }), ["2024-01-01"], ["2023-12-31"]],
    [field(t.str, { minLength: 1, maxLength: 2 }), ["😀😀", 12], ["", "abc"]],
    [field(t.set(t.int), { minLength: 2 }), [[1, 2]], [[1, "1"]]],
    [field(t.str, { pattern: /^a/g }), ["a", "a", "ab"], ["ba"]],
    [field(t.int, { validate: (n) => n % 2 === 0 }), ["2"], ["3"]],
    [field(t.str, { validate: (text) => text.match(/@/) }), ["a@b"], ["ab"]],
    [field(t.int, { validate: (n) => assert.ok(n > 0) }), ["2"], ["0"]],
  ];
  for (const [declared, good, bad] of cases) {
    const Model = holding(declared);
    for (const value of good) assert.ok(Model.tryFrom({ value }).ok);
    for (const value of bad) {
      assert.deepEqual(issuesOf(() => Model.from({ value })), ["value check"]);
    }
  }
});

Deno.test("init, repr and compare each leave a field out of one thing", () => {
  const Model = defineDataclass("Model", {
    fixed: field(t.int, { init: false, default: 1 }),
    hidden: field(t.int, { repr: false }),
    noise: field(t.int, { compare: false }),
  }, { order: true, unsafeHash: true });
  const [a, b] = [new Model({ fixed: "ignored", hidden: 2, noise: 3 }), Model.of(2, 4)];
  assert.equal(String(a), "Model(fixed=1, noise=3)");
  assert.ok(a.equals(b) && a.hashKey() === b.hashKey());
  assert.deepEqual([a.diff(b), a.changes(b), Model.compare(a, b)], [{}, [], 0]);
});

Deno.test("fields and meta read back what was resolved, and cannot be changed", () => {
  const metadata = { unit: "kg" };
  const Model = holding(field(t.int, { default: null, description: "Mass", metadata }), {
    order: true,
  });
  const info = Model.fields.value;
  assert.deepEqual([info.name, info.tag, info.nullable, info.init], ["value", t.int, true, true]);
  assert.deepEqual([info.description, info.metadata], ["Mass", metadata]);
  assert.deepEqual([Model.meta.order, Model.meta.eq, Model.meta.unknownKeys], [
    true,
    true,
    "reject",
  ]);
  assert.ok([Model.fields, info, Model.meta].every(Object.isFrozen));
});

Deno.test("a field may hide a method, and all else still works", () => {
  const Model = defineDataclass("Model", {
    diff: t.int,
    hash: t.int,
    valueOf: t.int,
    asDict: t.int,
  });
  const [a, b] = [Model.of(1, 2, 3, 4), Model.of(5, 2, 3, 4)];
  assert.equal(a.diff, 1);
  assert.deepEqual(a.changes(b), [{ path: ["diff"], before: 1, after: 5 }]);
  assert.ok(a.replace({ diff: 5 }).equals(b));
  assert.equal(`${a}`, "Model(diff=1, hash=2, valueOf=3, asDict=4)");
  assert.deepEqual(holding(Model).of(a).asDict(), {
    value: { diff: 1, hash: 2, valueOf: 3, asDict: 4 },
  });
});

Deno.test("a bad definition is refused at once, by name", () => {
  const define = (fields, options) => () => defineDataclass("Bad", fields, options);
  const needing = (...dependsOn) => field(t.int, { dependsOn });
  const mistakes = [
    [define({ a: String }), /Bad\.a: expected a tag/],
    [define({ constructor: t.int }), /alias/],
    [define({ ["__proto__"]: t.int }), /alias/],
    [define({ a: field(t.int, { defualt: 1 }) }), /did you mean "default"/],
    [define({ a: field(t.int, { default: "x" }) }), /Bad\.a.*expected int/],
    [define({ a: field(t.int, { default: 1, defaultFactory: () => 1 }) }), /not both/],
    [define({ a: field(t.int, { min: 2, max: 1 }) }), /minimum/],
    [define({ a: field(t.str, { min: 2 }) }), /str has no min/],
    [define({ a: field(t.int, { init: false }) }), /needs a default/],
    [define({ a: t.int, b: field(t.int, { alias: "a" }) }), /two fields/],
    [define({ total: t.int, b: needing("totl") }), /"b" depends on "totl".*"total"/],
    [define({ a: needing("b"), b: needing("a"), c: needing("a") }), /cycle of "a", "b"$/],
    [define({ a: needing("a") }), /cycle of "a"/],
    [define({ a: t.int }, { fieldHandlers: { b: () => 1 } }), /"b"/],
    [define({ a: t.int }, { frozn: true }), /did you mean "frozen"/],
    [define({ a: t.int }, { order: true, eq: false }), /order needs eq/],
    [define({ a: t.record(t.int) }, { order: true }), /no order/],
    [() => defineDataclass({ a: t.int }), /expected a name/],
  ];
  for (const [mistake, pattern] of mistakes) assertBadDefinition(mistake, pattern);
  assert.ok(
    errorOf(define({ a: calculatedField(t.int) }), MissingFieldHandler) instanceof DefinitionError,
  );
});

Deno.test("an async check is refused, since its verdict would come too late", () => {
  const Model = holding(field(t.int, { validate: () => Promise.reject(new Error("late")) }));
  assertBadDefinition(() => Model.of(1), /async/);
});

Deno.test("a default is read in the locale of its class, not in that of the input", () => {
  const declared = field(t.float, { default: "1.500" });
  assert.equal(holding(declared).from({}, { locale: "de-DE" }).value, 1.5);
  assert.equal(holding(declared, { locale: "de-DE" }).from({}, { locale: "en-US" }).value, 1500);
});
