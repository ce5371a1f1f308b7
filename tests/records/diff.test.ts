import { defineDataclass, diffRecords, field, readRecords, t } from "../../mod.ts";
import { forAllAsync } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const Item = defineDataclass("Item", { sku: t.str, qty: t.int, tags: t.list(t.str) });
const Order = defineDataclass("Order", { id: t.int, note: t.optional(t.str), items: t.list(Item) });
const editsOf = (...given) => Array.fromAsync(diffRecords(...given));
const asFile = (records, model) => readRecords({ text: jsonLines(...records) }, model);
const plain = (value) => JSON.parse(JSON.stringify(value));

const word = fc.constantFrom(..."abcdé😀");
const item = fc.record({ sku: word, qty: fc.nat(2), tags: fc.array(word, { maxLength: 4 }) });
const orders = fc.uniqueArray(
  fc.record({
    id: fc.nat(4),
    note: word,
    items: fc.uniqueArray(item, { selector: ({ sku }) => sku }),
  }, {
    requiredKeys: ["id", "items"],
  }),
  { selector: ({ id }) => id },
).map(plain);

/** An item is removed by its old index, and added or changed by its new one, or else by its key. */
function applyChanges(holder, changes) {
  const isList = Array.isArray(holder);
  const find = (step) => step.sku ? holder.findIndex(({ sku }) => sku === step.sku) : step;
  const own = changes.filter(({ path }) => path.length === 1);
  for (const { path: [step] } of own.filter((change) => !("after" in change)).reverse()) {
    if (isList) holder.splice(find(step), 1);
    else delete holder[step];
  }
  for (const { path: [step], before, after } of own.filter((change) => "after" in change)) {
    if (isList && before === undefined) holder.splice(step.sku ? 0 : step, 0, after);
    else {
      assert.deepEqual(holder[find(step)], before);
      holder[find(step)] = after;
    }
  }
  const deeper = changes.filter(({ path }) => path.length > 1);
  for (const group of Map.groupBy(deeper, ({ path }) => JSON.stringify(path[0])).values()) {
    applyChanges(
      holder[find(group[0].path[0])],
      group.map((change) => ({ ...change, path: change.path.slice(1) })),
    );
  }
}

function apply(records, edits) {
  const byId = new Map(plain(records).map((record) => [record.id, record]));
  for (const { op, key, record, changes } of plain(edits)) {
    assert.equal(byId.has(key), op !== "add");
    if (op === "add") byId.set(key, record);
    else if (op === "remove") byId.delete(key);
    else applyChanges(byId.get(key), changes);
  }
  return [...byId.values()];
}

Deno.test("applying the edits to the old records rebuilds the new ones", async () => {
  const options = fc.record({
    key: fc.constantFrom(["id"], ["id", "items.sku"]),
    align: fc.boolean(),
  });
  const models = fc.constantFrom(Order, t.any);
  await forAllAsync([orders, orders, options, models], async (before, after, options, model) => {
    const inOrder = (records) =>
      records.toSorted((a, b) => a.id - b.id).map((record) => ({
        ...record,
        items: options.key[1]
          ? record.items.toSorted((a, b) => a.sku < b.sku ? -1 : 1)
          : record.items,
      }));
    const edits = await editsOf(before, after, model, options);
    assert.deepEqual(inOrder(apply(before, edits)), inOrder(after));
    assert.deepEqual(
      await editsOf(asFile(before, model), asFile(after, model), model, options),
      edits,
    );
  });
});

Deno.test("a script gets what the command line prints, bad records and new columns included", async () => {
  const Stock = defineDataclass("Stock", { id: t.int, at: t.date });
  const workspace = new Workspace({
    "models.ts": modelFile('export default defineDataclass("Stock", { id: t.int, at: t.date });'),
    "old.csv": "Report\nid,at\n1,2024-01-01\n2,never\n3,2024-01-03\n",
    "new.csv": "id,at,by\n2,2024-01-02,x\n1,2024-02-01,x\n4,2024-01-04,x\n4,2024-01-05,x\n",
  });
  const lines = [];
  const read = (name) =>
    readRecords(workspace.path(name), Stock, { onReject: ({ line }) => lines.push(line) });
  const edits = await editsOf(read("old.csv"), read("new.csv"), Stock, {
    key: ["id"],
    ignore: ["by"],
  });
  const { stdout } = await workspace.cli("diff models.ts old.csv new.csv --key id --ignore by");
  assert.deepEqual(plain(edits), parseLines(stdout));
  assert.deepEqual([edits.map(({ op }) => op), lines], [["change", "add", "remove"], [4, 5]]);
  assert.deepEqual(edits[0].changes[0].after, new Date("2024-02-01"));
  assert.ok(edits[2].record instanceof Stock);
});

Deno.test("the same text in two locales is two values", async () => {
  const Price = defineDataclass("Price", { amount: t.decimal });
  const read = (locale) => readRecords({ text: "amount\n1.200\n" }, Price, { locale });
  const [{ changes }] = await editsOf(read("en-US"), read("de-DE"), Price);
  assert.deepEqual(changes, [{ path: ["amount"], before: "1.200", after: "1200" }]);
});

Deno.test("an edit holds a secret, but does not print it", async () => {
  const Login = defineDataclass("Login", { pin: field(t.str, { secret: true }) });
  const edits = await editsOf([{ pin: "hunter1" }], [{ pin: "hunter2" }], Login);
  const byPin = await editsOf([{ pin: "hunter1" }], [], Login, { key: ["pin"] });
  assert.deepEqual([edits[0].changes[0].after, byPin[0].key], ["hunter2", "hunter1"]);
  assert.doesNotMatch(Deno.inspect([edits, edits[0].changes, byPin], { depth: 9 }), /hunter/);
});

Deno.test("a mistake in the call throws at once, and one in the data says where", async () => {
  assert.throws(() => diffRecords([], [], Order, { key: "id" }), /key must be a list/);
  assert.throws(() => diffRecords([], [], Order, { key: ["di"] }), /Order has no field "di"/);
  assert.throws(() => diffRecords("old.csv", [], Order), /expected an iterable/);
  const order = { id: 1, items: [] };
  await assert.rejects(editsOf([order, order], [], Order, { key: ["id"] }), {
    line: 2,
    message: /repeated key/,
  });
});

Deno.test("leaving the loop closes the source", async () => {
  let isClosed = false;
  async function* endless() {
    try {
      for (let id = 0;; id++) yield { id, items: [] };
    } finally {
      isClosed = true;
    }
  }
  for await (const _ of diffRecords([], endless(), Order)) break;
  assert.ok(isClosed);
});

Deno.test("a record whose text is unchanged is cast only once", async () => {
  const seen = [];
  const Row = defineDataclass("Row", { id: t.int }, {
    fieldHandlers: { id: (id, cast) => (seen.push(id), cast()) },
  });
  const read = (...ids) =>
    readRecords({ text: ["id", ...ids].join("\n") }, Row, { onReject: () => seen.push("repeat") });
  const edits = await editsOf(read(1, 2), read(1, 2, 3, 2), Row, { key: ["id"] });
  assert.deepEqual([edits.map(({ key }) => key), seen], [[3], ["1", "2", "3", "2", "repeat"]]);
});

Deno.test("plain values are cast at every depth, and without loss, before they are compared", async () => {
  assert.deepEqual(await editsOf([{ a: "1" }], [{ a: 1 }], t.record(t.int)), []);
  const item = (qty) => [{ sku: "mug", qty, tags: [] }];
  await assert.rejects(editsOf(item(1), item(1.9), Item), /loses its fraction/);
});

Deno.test("a tolerance applies to durations", async () => {
  const within = (tolerance) => editsOf([1], [1.001], t.duration("s"), { tolerance });
  assert.deepEqual([(await within(0.01)).length, (await within(0.0001)).length], [0, 1]);
});
