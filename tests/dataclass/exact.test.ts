import { defineDataclass, extrasOf, field, powercast, t } from "../../mod.ts";
import {
  assertBadDefinition,
  assertCasts,
  assertRefuses,
  errorOf,
  issuesOf,
} from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const exact = { exact: true };
const User = defineDataclass("User", { name: t.str });

Deno.test("an optional field that is absent stays absent", () => {
  const Row = defineDataclass("Row", {
    id: t.int,
    note: t.optional(t.nullable(t.str)),
    n: t.optional(t.int),
  });
  const [absent, nulled] = [Row.from({ id: 1 }), Row.from({ id: 1, note: null })];
  assert.deepEqual([absent.asJson(), JSON.stringify(absent), String(absent)], [
    '{"id":1}',
    '{"id":1}',
    "Row(id=1)",
  ]);
  assert.deepEqual(absent.asDict(), { id: 1 });
  assert.deepEqual(absent.changes(nulled), [{ path: ["note"], before: undefined, after: null }]);
  assert.equal(Row.from({ id: 2, note: "kept" }).merge(absent).note, "kept");
  assert.deepEqual(Row.jsonSchema().required, ["id"]);
  assert.deepEqual(issuesOf(() => Row.from({ id: 1, n: null })), ["n null"]);
  assertBadDefinition(() => t.list(t.optional(t.int)), /outermost/);
});

Deno.test("blank text for a nullable class is null", () => {
  assertCasts(t.nullable(User), [["", null], [" ", null]]);
});

Deno.test("exact refuses what could change a meaning", () => {
  assertRefuses(User, ["deleted", ["x"]], exact);
  for (const tag of [t.int, t.float, t.bigint, t.decimal]) {
    assertRefuses(tag, ["02134", "+4420", true], exact);
  }
  assertRefuses(t.int, [19.99], exact);
  assertRefuses(t.str, [5, true], exact);
  assertRefuses(t.float, ["0.12345678901234567890"], exact);
  assertCasts(t.float, [["0.10000000000000001", 0.1], ["0.5", 0.5], ["0", 0]], exact);
  assert.equal(defineDataclass("Pair", { a: t.int, b: t.int }, exact).of(1, 2).b, 2);
});

Deno.test("exact refuses what parsing JSON would drop, at any depth", () => {
  const Row = defineDataclass("Row", {
    a: t.optional(t.int),
    raw: t.optional(t.any),
    map: t.optional(t.record(t.int)),
  }, exact);
  const issuesIn = (json) => issuesOf(() => Row.fromJson(json));
  assert.deepEqual(issuesIn('{"a": 1, "a": 2}'), ["a loss"]);
  assert.deepEqual(issuesIn('{"map": {"k": 1, "k": 2}}'), ["map.k loss"]);
  assert.deepEqual(issuesIn('{"raw": [{"k": 1, "k": 2}, 0.12345678901234567890]}'), [
    "raw.0.k loss",
    "raw.1 loss",
  ]);
  assert.equal(Row.fromJson('{"a": 1, "a": 2}', { exact: false }).a, 2);
});

Deno.test("exact does not pick a smaller class by ignoring a bad key", () => {
  const Aged = defineDataclass("Aged", { name: t.str, age: t.int });
  const [tag, input] = [t.union(Aged, User), { name: "x", age: "old" }];
  assert.ok(powercast(input, tag, { unknownKeys: "ignore" }) instanceof User);
  assert.deepEqual(issuesOf(() => powercast(input, tag, { unknownKeys: "ignore", exact: true })), [
    "age type",
  ]);
});

Deno.test("kept keys pass through untouched, and count as the fields do", () => {
  const Row = defineDataclass("Row", { id: t.int, user: t.optional(User) }, {
    unknownKeys: "keep",
  });
  const kept = '"x":[1.50,0.12345678901234567890,505874924095815701],"7":null,"__proto__":{"a":1}';
  const row = Row.fromJson(
    `{"x":[1.50,0.12345678901234567890,505874924095815701],"id":"1","user":{"name":"n","y":"007"}}`,
  );
  assert.equal(
    row.replace({ id: 2 }).asJson(),
    '{"id":2,"user":{"name":"n","y":"007"},"x":[1.50,0.12345678901234567890,505874924095815701]}',
  );
  assert.deepEqual(extrasOf(row.user), { y: "007" });
  assert.deepEqual(
    JSON.parse(Row.fromJson(`{"id":1,${kept}}`).asJson()),
    JSON.parse(`{"id":1,${kept}}`),
  );
  const [one, two] = [Row.from({ id: 1, z: 1 }), Row.from({ id: 1, z: 2 })];
  assert.deepEqual([one.equals(two), one.equals(Row.from({ z: 1, id: 1 }))], [false, true]);
  assert.deepEqual(one.changes(two), [{ path: ["z"], before: 1, after: 2 }]);
  assert.deepEqual(extrasOf(User.of("x")), {});
});

Deno.test("a null word is null wherever null is allowed, and nowhere else", () => {
  const Row = defineDataclass("Row", {
    a: t.nullable(t.int),
    b: t.str,
    c: t.list(t.nullable(t.str)),
    d: field(t.int, { default: null }),
  }, { nullWords: ["NA"] });
  assert.deepEqual(Row.of("NA", "NA", ["NA", "na"], " NA ").asTuple(), [
    null,
    "NA",
    [null, "na"],
    null,
  ]);
  assertRefuses(t.int, ["NA"], { nullWords: ["NA"] });
});

Deno.test("a shared enum field picks a union's class, and its error lists every choice", () => {
  const Click = defineDataclass("Click", { kind: t.enum(["click", "tap"]), x: t.int });
  const View = defineDataclass("View", { kind: t.enum(["view"]), url: t.str });
  const event = t.union(Click, View);
  assert.ok(powercast({ kind: "view", url: "/" }, event) instanceof View);
  assert.deepEqual(issuesOf(() => powercast({ kind: "tap", url: "/" }, event)), [
    "x missing",
    "url unknown_key",
  ]);
  const { issues } = errorOf(() => powercast({ kind: "drag", x: 1 }, event));
  assert.deepEqual(issues.map(({ path }) => path), [["kind"]]);
  assert.match(issues[0].message, /"click", "tap", "view"/);
});
