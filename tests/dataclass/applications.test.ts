import { runInNewContext } from "node:vm";
import { calculatedField, defineDataclass, field, powercast, PowerConfig, t } from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const Price = defineDataclass("Price", {
  amount: t.int,
  currency: field(t.str, { default: "EUR" }),
});
const Product = defineDataclass("Product", {
  name: field(t.str, { alias: "title", minLength: 2 }),
  note: field(t.str, { default: null }),
  stock: field(t.record(t.int), { default: {} }),
  price: Price,
  label: calculatedField(t.str, { dependsOn: ["name"] }),
}, {
  exact: true,
  fieldHandlers: {
    name: (_value, cast) => cast().trim(),
    label() {
      return this.name.toUpperCase();
    },
  },
  postInit(refuse) {
    if (this.price.amount < 0) refuse("price", "must not be negative");
  },
});
const stored = () =>
  Product.from({
    title: "mug",
    note: "blue",
    stock: { a: 1 },
    price: { amount: 3, currency: "GBP" },
  });

Deno.test("a partial leaves what it omits, and clears what it sets to null", () => {
  const Patch = Product.partial("Patch");
  assert.equal(Patch.from({}).asJson(), "{}");
  assert.ok(stored().merge(Patch.from({})).equals(stored()));
  const changed = stored().merge(Patch.from({ title: " pen ", note: null }));
  assert.deepEqual([changed.label, changed.note, changed.price.currency], ["PEN", null, "GBP"]);
  assert.deepEqual(issuesOf(() => Patch.from({ title: "x", price: 3, stock: null, label: "" })), [
    "title check",
    "stock null",
    "price type",
    "label unknown_key",
  ]);
  assert.ok(!(Patch.from({}) instanceof Product));
});

Deno.test("pick and omit keep options and handlers, but not postInit or singleton", () => {
  assert.equal(
    Product.pick("Named", ["label", "name"]).of(" mug").asJson(),
    '{"title":"mug","label":"MUG"}',
  );
  assert.equal(
    Product.omit("Priced", ["name", "label"]).from({ price: { amount: -1 } }).price.amount,
    -1,
  );
  assertBadDefinition(() => Product.pick("Bad", ["nmae"]), /did you mean "name"/);
  assertBadDefinition(() => Product.omit("Bad", ["name"]), /"label" depends on "name"/);
  assertBadDefinition(() => Product.pick("Bad"), /keys must be a list/);

  const Config = PowerConfig.extend("Config", { a: t.int, b: t.int }, {
    envvarPrefix: "APP",
    singleton: true,
  });
  const Part = Config.pick("Part", ["a"]);
  assert.deepEqual(["1", "2"].map((APP_A) => Part.fromEnviron({ APP_A }).a), [1, 2]);
});

Deno.test("a deep change keeps what it does not name, and is all or nothing", () => {
  const changes = { price: { amount: 4 }, stock: { b: "2" } };
  assert.equal(stored().replace(changes).price.currency, "EUR");
  const original = stored();
  for (
    const changed of [
      original.replace(changes, { deep: true }),
      stored().merge(changes, { deep: true }),
    ]
  ) {
    assert.deepEqual([changed.price.asTuple(), changed.stock], [[4, "GBP"], { a: 1, b: 2 }]);
  }
  const bad = { price: { amount: 4 }, stock: { b: "x" } };
  assert.deepEqual(issuesOf(() => original.merge(bad, { deep: true })), ["stock.b type"]);
  assert.ok(original.equals(stored()));
});

Deno.test("postInit files an issue at a field", () => {
  assert.deepEqual(errorOf(() => stored().replace({ price: { amount: -1 } })).issues, [
    { path: ["price"], code: "check", message: "must not be negative" },
  ]);
});

Deno.test("aliases spells each key, unless its field has an alias", () => {
  const fields = {
    parseXMLFeed: t.int,
    k8sHost: t.int,
    _id: t.int,
    user_id: t.int,
    own: field(t.int, { alias: "O" }),
  };
  const keysIn = (aliases) => {
    const Model = defineDataclass("Api", {}, { aliases }).extend("Row", fields);
    const json = Model.of(1, 2, 3, 4, 5).toJSON();
    assert.deepEqual(Model.from(json).asTuple(), [1, 2, 3, 4, 5]);
    return Object.keys(json).join(" ");
  };
  assert.equal(keysIn("snake_case"), "parse_xml_feed k8s_host _id user_id O");
  assert.equal(keysIn("kebab-case"), "parse-xml-feed k8s-host _id user-id O");
  assert.equal(keysIn("PascalCase"), "ParseXMLFeed K8sHost _id UserId O");
  assert.equal(keysIn((name) => `$${name}`), "$parseXMLFeed $k8sHost $_id $user_id O");
  assertBadDefinition(() => keysIn("snake"), /aliases must be/);
  assertBadDefinition(() => keysIn(() => {}), /aliases returned undefined/);
  assertBadDefinition(() => keysIn(() => "same"), /two fields read the key "same"/);
});

Deno.test("validation takes only an object, and checks the fields of an instance", () => {
  const { validate } = Price["~standard"];
  for (const value of [true, 1, [1], null]) assert.equal(validate(value).issues.length, 1);
  assert.deepEqual(validate(Object.assign(Price.of(1), { amount: "banana" })).issues[0].path, [
    "amount",
  ]);
  assert.deepEqual(t.list(t.int)["~standard"].validate(["1"]), { value: [1] });
});

Deno.test("values from another realm are taken", () => {
  const [date, list] = runInNewContext("[new Date(0), [{ amount: 1 }]]");
  assert.deepEqual([powercast(date, t.date), powercast(list, t.list(Price))], [new Date(0), [
    Price.of(1),
  ]]);
});

Deno.test("a schema allows the model's own output, and on input asks for that form", () => {
  const Row = defineDataclass("Row", {
    pair: field(t.tuple(t.int, t.int), { minLength: 1 }),
    half: field(t.str, { pattern: /^..$/ }),
    word: field(t.str, { pattern: /^\w+$/ }),
    at: t.timestamp("s"),
  });
  const { pair, half, word } = Row.jsonSchema().properties;
  assert.deepEqual([pair.minItems, half.pattern, word.pattern], [2, undefined, "^\\w+$"]);
  const { at } = Row["~standard"].jsonSchema.input({ target: "draft-07" }).properties;
  assert.deepEqual(at, { type: "string", format: "date-time" });
});

Deno.test("an input schema says what to send", () => {
  const Row = defineDataclass("Row", {
    level: t.enum(["info", "warn"], { ignoreCase: true }),
    mixed: t.enum([1, "a"]),
    tags: field(t.json(t.list(t.str)), { maxLength: 2 }),
    price: field(t.bare(t.decimal), { default: "1.50" }),
    long: field(t.bare(t.decimal), { default: "0.10000000000000000001" }),
    inner: field(defineDataclass("Inner", {}), { description: "Inside" }),
    total: calculatedField(t.int),
  }, { fieldHandlers: { total: () => 1 } });
  const { properties, required } = Row["~standard"].jsonSchema.input({ target: "draft-07" });
  assert.deepEqual(properties, {
    level: { type: "string", enum: ["info", "warn"] },
    mixed: { anyOf: [{ type: "integer", enum: [1] }, { type: "string", enum: ["a"] }] },
    tags: { type: "array", items: { type: "string" }, maxItems: 2 },
    price: { type: "number", default: 1.5 },
    long: { type: "number" },
    inner: { anyOf: [{ $ref: "#/definitions/Inner" }], description: "Inside" },
    total: { type: "integer", readOnly: true },
  });
  assert.deepEqual(required, ["level", "mixed", "tags", "inner"]);
});

Deno.test("the issues of a Standard Schema can be sent as JSON, whatever their limit", () => {
  const { issues } = t.refine(t.bigint, { min: 9n })["~standard"].validate("1");
  assert.equal(JSON.parse(JSON.stringify(issues))[0].limit, "9");
});
