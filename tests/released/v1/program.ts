import assert from "node:assert/strict";
import * as library from "../../../mod.ts";
import {
  type Accepted,
  calculatedField,
  CastError,
  type CastOptions,
  type CastResult,
  type Change,
  type ClassOptions,
  type ConfigClass,
  type ConfigMethods,
  type ConfigSources,
  configure,
  type Dataclass,
  defineDataclass,
  DefinitionError,
  DiffImpossible,
  type EnvFormat,
  type Environment,
  type Explanation,
  type Extended,
  type Field,
  field,
  type FieldInfo,
  type FieldOptions,
  type Fields,
  FrozenInstanceError,
  GlobalPowerConfig,
  type Handler,
  type Infer,
  type Input,
  type Instance,
  type Issue,
  type IssueCode,
  type Json,
  type JsonSchema,
  type JsonSchemaOptions,
  type Methods,
  MissingFieldHandler,
  type NamedInput,
  noncastedField,
  nullableField,
  type Path,
  powercast,
  PowerConfig,
  PowerDataclass,
  PowerDataclassError,
  type Scalar,
  type StandardProps,
  type Statics,
  t,
  type Tag,
  type Tags,
  type TypeHandlers,
  type TypeTag,
  type Values,
} from "../../../mod.ts";

configure({ codegen: true });

// Tags
const tags: Tags = library.t;
let whole: TypeTag<number, Scalar> = tags.int;
whole = t.float;
let either = t.int;
either = t.float;
const list: TypeTag<number[], Iterable<Scalar>> = t.list(whole);
const loose: Accepted<typeof list> = new Set(["1"]);
const options: CastOptions = { lossless: true, unknownKeys: "ignore", locale: "de-DE" };
assert.deepEqual(powercast(loose, list), [1]);
assert.equal(powercast("1.234,5", either, options), 1234.5);
assert.equal(t.list(t.nullable(t.int)).name, "list(nullable(int))");
const doubling: TypeHandlers<[typeof t.int], undefined> = [[t.int, (_, cast) => cast() * 2]];
assert.deepEqual(powercast(["2"], t.list(t.int), { typeHandlers: doubling }), [4]);
const url = t.custom("url", { cast: (value) => new URL(String(value)), encode: (url) => url.href });
const Every = defineDataclass("Every", {
  big: t.bigint,
  flag: t.bool,
  day: t.date,
  at: t.timestamp("s"),
  raw: t.bytes,
  word: t.enum(["a", 2]),
  set: t.set(t.int),
  fixed: t.frozenSet(t.str),
  pair: t.tuple(t.str, t.int),
  dict: t.dict(t.int, t.bool),
  record: t.record(t.any),
  mixed: t.union(t.int, t.str),
  url,
});
const every = Every.of(
  "7",
  "on",
  "31 Jan 2024",
  1.5,
  "aGk=",
  "2",
  [1, "1"],
  ["x"],
  [1, "2"],
  { 1: 0 },
  { n: 2n ** 64n },
  2.5,
  "a://b",
);
assert.equal(
  every.asJson(),
  '{"big":"7","flag":true,"day":"2024-01-31T00:00:00.000Z","at":"1970-01-01T00:00:01.500Z",' +
    '"raw":"aGk=","word":2,"set":[1],"fixed":["x"],"pair":["1",2],"dict":{"1":false},' +
    '"record":{"n":18446744073709551616},"mixed":"2.5","url":"a://b"}',
);

// Classes, with their types spelt out
const itemFields = { sku: t.str, qty: field(t.int, { default: 1, min: 1 }) } satisfies Fields;
type ItemFields = typeof itemFields;
const Item: Dataclass<ItemFields> = defineDataclass("Item", itemFields);
const statics: Statics<ItemFields, Instance<ItemFields>> = Item;
const named: NamedInput<ItemFields> & Input<typeof Item> = { sku: 5 };
const item: Infer<typeof Item> & Values<ItemFields> & Methods<ItemFields> = new statics(named);
assert.equal(String(item), 'Item(sku="5", qty=1)');
assert.ok(item instanceof PowerDataclass && Item.from("5").equals(item));
const limits: FieldOptions<typeof t.int> = { max: 9, validate: (value) => value !== 7 };
const bounded: Field<typeof t.int> = field(t.int, limits);
assert.equal(bounded.tag, t.int);
const info: FieldInfo = Item.fields.qty;
assert.deepEqual([info.name, info.min, info.tag], ["qty", 1, t.int]);
const meta: ClassOptions = Item.meta;
assert.deepEqual([meta.frozen, meta.unknownKeys], [false, "reject"]);
const Dear = Item.extend("Dear", { price: t.float }, { frozen: true, order: true });
const dear: Extended<Infer<typeof Item>, ItemFields, { price: typeof t.float }, true> = Dear.of(
  "a",
  1,
  2,
);
assert.equal(Dear.compare(dear, Dear.of("b", 1, 2)), -1);
assert.equal(dear.hashKey(), dear.replace({ price: "2" }).hashKey());
assert.throws(() => dear.merge({ price: 3 }), FrozenInstanceError);
assert.throws(() => dear.diff(item), DiffImpossible);

function castAll<F extends Fields<keyof F>>(fields: F, rows: unknown[]): Instance<F>[] {
  const Row = defineDataclass("Row", fields);
  return rows.map((row) => Row.from(row));
}
assert.equal(castAll({ n: t.int }, [["1"]])[0].n, 1);

// Subclasses, handlers and JSON
const trim: Handler<string, unknown> = (value, cast) => cast(String(value).trim());
class Order extends defineDataclass("Order", {
  id: field(t.int, { alias: "order_id" }),
  note: nullableField(t.str),
  items: t.list(Item),
  memo: noncastedField(t.int, { default: 0 }),
  size: calculatedField(t.int, { dependsOn: ["items"] }),
}, {
  fieldHandlers: {
    size() {
      return this.items.length;
    },
  },
  typeHandlers: [[t.str, trim]],
  postInit() {
    if (this.id < 0) throw new Error("negative");
  },
}) {
  #reads = 0;
  get reads(): number {
    return ++this.#reads;
  }
}
const order = Order.fromJson(
  '{"order_id": "1", "note": " a ", "items": [["mug", 2]], "memo": 1.10}',
);
assert.deepEqual([order.reads, order.note, order.memo, order.size], [1, "a", 1.1, 1]);
const changes: Change[] = order.changes(order.replace({ items: [{ sku: "mug", qty: "3" }] }));
assert.deepEqual(changes, [{ path: ["items", 0, "qty"], before: 2, after: 3 }]);
assert.deepEqual(order.asDict().items, [{ sku: "mug", qty: 2 }]);
assert.deepEqual(item.asTuple(), ["5", 1]);
const json: { [key: string]: Json } = order.toJSON();
for (const key of Object.keys(json)) assert.deepEqual(order.toJSON()[key], json[key]);
assert.equal(order.toJSON().absent, undefined);
class Terse extends Item {
  override toJSON(): { [key: string]: Json } {
    return { label: `${super.toJSON().sku}` };
  }
}
assert.equal(JSON.stringify(Terse.of("mug")), '{"label":"mug"}');
class Tree extends defineDataclass("Tree", {
  children: field(t.list(t.lazy((): Tag<Tree> => Tree)), { default: [] }),
}) {}
assert.ok(Tree.from({ children: [{}] }).children[0] instanceof Tree);

// Errors
const result: CastResult<Order> = Order.tryFrom({ id: "x", note: null, items: [{}], stray: 1 });
const issues: readonly Issue[] = result.error?.issues ?? [];
const found: [Path, IssueCode][] = issues.map(({ path, code }) => [path, code]);
assert.deepEqual(found, [[["id"], "type"], [["items", 0, "sku"], "missing"], [
  ["stray"],
  "unknown_key",
]]);
assert.ok(new CastError("cast", issues) instanceof PowerDataclassError);
assert.throws(() => defineDataclass("Bad", { n: calculatedField(t.int) }), MissingFieldHandler);
assert.throws(() => defineDataclass("Bad", { n: field(t.int, { pattern: "a" }) }), DefinitionError);

// Schemas
const draft: JsonSchemaOptions = { target: "draft-07" };
const schema: JsonSchema = Item.jsonSchema(draft);
assert.deepEqual(schema.properties, {
  sku: { type: "string" },
  qty: { type: "integer", minimum: 1, default: 1 },
});
const standard: StandardProps<NamedInput<ItemFields>, Infer<typeof Item>> = Item["~standard"];
assert.deepEqual(standard.validate({ sku: 5 }), { value: item });

// Config
const appFields = { port: t.int, item: Item };
const App: ConfigClass<typeof appFields, Instance<typeof appFields> & ConfigMethods> = PowerConfig
  .extend("App", appFields, { envvarPrefix: "APP" });
const env: Environment = { APP_PORT: "80", APP_ITEM__SKU: "mug" };
const sources: ConfigSources = { env, envFiles: [], overrides: { port: 81 } };
const explained: Explanation = App.explain(sources)[0];
assert.deepEqual(explained, { name: "APP_PORT", value: 81, source: "overrides" });
const format: EnvFormat = "shell";
assert.match(App.fromEnviron(env).asEnv({ format }), /^export APP_PORT=80$/m);
assert.deepEqual(App.fromEnviron(env).reload(sources), [{ path: ["port"], before: 80, after: 81 }]);
const Global = GlobalPowerConfig.extend("Global", { debug: t.bool });
assert.equal(Global.load({ env: { POWERCONFIG_DEBUG: "1" } }), Global.getInstance());
