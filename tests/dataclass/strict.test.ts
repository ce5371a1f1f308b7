import { defineDataclass, field, powercast, PowerConfig, readRecords, t } from "../../mod.ts";
import { kinds, modelsWithInputs } from "../support/arbitraries.ts";
import { assertCasts, assertRefuses, forAll, issuesOf } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";

const strict = { strict: true };

Deno.test("strict takes a value of the type, or its JSON form, and nothing else", () => {
  const date = new Date("2024-01-31T00:00:00Z");
  assertCasts(t.date, [[date, date], [date.toISOString(), date]], strict);
  assertCasts(t.bigint, [[1n, 1n], ["1", 1n]], strict);
  assertCasts(t.set(t.int), [[[1], new Set([1])]], strict);
  const refused = [
    [t.int, ["1", 1.5, true]],
    [t.float, ["1.5"]],
    [t.bool, ["true", 1]],
    [t.str, [1]],
    [t.enum([1]), ["1"]],
    [t.date, ["2024-01-31", 0]],
    [t.decimal, [1.5]],
    [t.nullable(t.int), [""]],
    [t.list(t.int), [["1"]]],
    [t.split(",", t.str), ["a,b"]],
  ];
  for (const [tag, inputs] of refused) assertRefuses(tag, inputs, strict);
});

Deno.test("a strict class is strict by every way in", async () => {
  const Failure = defineDataclass(
    "Failure",
    { code: t.int, data: t.object({ retry: t.bool }) },
    strict,
  );
  const Reply = defineDataclass("Reply", { error: Failure });
  const good = { code: -32600, data: { retry: true } };
  for (
    const [bad, issue] of [[{ ...good, code: "-32600" }, "code type"], [{
      ...good,
      data: { retry: 1 },
    }, "data.retry type"]]
  ) {
    const text = JSON.stringify(bad);
    assert.deepEqual(issuesOf(() => Failure.from(bad)), [issue]);
    assert.deepEqual(issuesOf(() => new Failure(bad)), [issue]);
    assert.deepEqual(issuesOf(() => Failure.fromJson(text)), [issue]);
    assert.deepEqual(issuesOf(() => Failure.from(good).replace(bad)), [issue]);
    assert.deepEqual(issuesOf(() => Reply.from({ error: bad })), [`error.${issue}`]);
    await assert.rejects(readRecords({ text }, Failure).toArray(), /expected/);
  }
  assert.deepEqual(issuesOf(() => Failure.from([-32600, good.data])), ["type"]);
});

Deno.test("text sources are read as under exact, and a default as its author wrote it", async () => {
  const fields = { qty: t.int, wait: field(t.duration("s"), { default: "1m" }) };
  const Item = defineDataclass("Item", fields, strict);
  const item = Item.from({ qty: 7 });
  assert.equal(item.wait, 60);
  assert.deepEqual(Item.from(new URLSearchParams("qty=7")), item);
  assert.deepEqual(await readRecords({ text: "qty,wait\n7,\n" }, Item).toArray(), [item]);
  assert.deepEqual(issuesOf(() => Item.from(new URLSearchParams("qty=007"))), ["qty loss"]);
  const Config = PowerConfig.extend("Config", fields, { ...strict, envvarPrefix: "A" });
  assert.equal(Config.fromEnviron({ A_QTY: "7" }).qty, 7);
});

Deno.test("what a subclass adds is an unknown key under strict", () => {
  const Public = defineDataclass("Public", { id: t.int });
  const stored = Public.extend("Stored", { hash: t.str }).of(1, "abc");
  const Reply = defineDataclass("Reply", { user: Public });
  assert.match(Reply.of(stored).asJson(), /hash/);
  assert.deepEqual(issuesOf(() => Reply.from({ user: stored }, strict)), ["user.hash unknown_key"]);
  assert.equal(
    Reply.from({ user: stored }, { ...strict, unknownKeys: "ignore" }).asJson(),
    '{"user":{"id":1}}',
  );
});

Deno.test("under strict, a model takes its own JSON", async () => {
  await forAll([modelsWithInputs(1)], ([{ tag: Model }, input]) => {
    const instance = Model.from(input);
    assert.ok(Model.fromJson(instance.asJson(), strict).equals(instance));
    assert.ok(Model.extend("Strict", {}, strict).tryFromJson(instance.asJson()).ok);
  }, 500);
});

const typeOf = (json) => json === null ? "null" : Array.isArray(json) ? "array" : typeof json;

/** Whether `json` has a type that `schema` allows, at every depth. */
function hasAllowedTypes(json, schema, root) {
  const allows = (part, inner) => !inner || inner === true || hasAllowedTypes(part, inner, root);
  if (schema.$ref) return allows(json, root.$defs[schema.$ref.split("/").pop()]);
  if (schema.anyOf && !schema.anyOf.some((member) => allows(json, member))) return false;
  const types = schema.enum?.map(typeOf) ?? (schema.type && [schema.type].flat());
  if (
    types && !types.includes(typeOf(json)) && !(types.includes("integer") && Number.isInteger(json))
  ) return false;
  return typeof json !== "object" ||
    Object.entries(json ?? {}).every(([key, part]) =>
      allows(
        part,
        Array.isArray(json)
          ? schema.prefixItems?.[key] ?? schema.items
          : Object.hasOwn(schema.properties ?? {}, key)
          ? schema.properties[key]
          : schema.additionalProperties,
      )
    );
}

Deno.test("under strict, a model takes no JSON value of a type that its output schema refuses", async () => {
  const scalar = fc.constantFrom(
    null,
    true,
    0,
    1,
    2,
    1.5,
    "",
    "1",
    "true",
    "red",
    "2024-01-31",
    "[1]",
  );
  const json = fc.oneof(
    scalar,
    fc.array(scalar, { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "1", "US"), scalar),
  );
  const verdicts = new Set();
  await forAll([kinds, json], (kind, given) => {
    const { tag } = kind;
    // `JSON.stringify` writes a bare number in quotes, so that is its JSON too.
    fc.pre(!/bare/.test(fc.stringify(kind)));
    const Model = defineDataclass("Model", { given: tag }, strict);
    const schema = Model.jsonSchema();
    const { ok } = Model.tryFromJson(JSON.stringify({ given }));
    assert.equal(Model.tryFrom({ given }).ok, ok);
    verdicts.add(ok);
    if (ok) assert.ok(hasAllowedTypes({ given }, schema, schema));
  }, 2000);
  assert.equal(verdicts.size, 2);
});

Deno.test("a union does not get past a bad field by picking an object that ignores it", () => {
  const either = t.union(t.object({ a: t.str, b: t.int }), t.object({ a: t.str }));
  assert.deepEqual(
    issuesOf(() => powercast({ a: "x", b: "no" }, either, { ...strict, unknownKeys: "ignore" })),
    ["b type"],
  );
});
