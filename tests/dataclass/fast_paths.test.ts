// Shortcuts, readers and generated code must give what the plain path gives.

import { configure, defineDataclass, field, powercast, t } from "../../mod.ts";
import { text } from "../support/arbitraries.ts";
import { errorOf, forAll, issuesOf, samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { numberTexts, sketchesWithTexts } from "../support/json_texts.ts";
import { spyTag } from "../support/spies.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const same = (_, value) => value;

/** A class generates its code on first use, so all of its use must be inside `use`. */
function withoutCodegen(use) {
  configure({ codegen: false });
  try {
    return use();
  } finally {
    configure({ codegen: true });
  }
}

const defineWith = (added) => (fields, options) =>
  defineDataclass("Model", fields, { ...options, ...added });
const defineFast = defineWith({});
/** A reviver needs the general parser. */
const defineLooped = defineWith({ jsonDecoder: same });
/** A type handler turns every shortcut off, even one that matches nothing. */
const definePlain = defineWith({ jsonDecoder: same, typeHandlers: [[t.bytes, same]] });

function outcomeOf(cast, options) {
  const losses = [];
  try {
    const instance = cast({ ...options, onLoss: (loss) => losses.push(loss) });
    const written = [instance.asJson(), JSON.stringify(instance), String(instance)];
    const isEqual = instance.equals(cast(options));
    return {
      written,
      dict: instance.asDict(),
      isFrozen: Object.isFrozen(instance),
      isEqual,
      losses,
    };
  } catch (error) {
    if (!error.issues) throw error;
    return { issues: error.issues };
  }
}

function parseOrKeep(json) {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

function outcomesOf(Model, json, options) {
  return [
    outcomeOf((options) => Model.fromJson(json, options), options),
    outcomeOf((options) => Model.from(parseOrKeep(json), options), options),
    // Only a call with no options takes the shortcut of a whole class.
    outcomeOf(() => Model.from(parseOrKeep(json))),
  ];
}

Deno.test("each fast path gives the same value, or the same issues, as the plain one", async () => {
  const callOptions = fc.constantFrom(
    {},
    {},
    { exact: true },
    { lossless: true },
    { unknownKeys: "keep" },
    { locale: "de-DE" },
    { nullWords: ["a", "1", ""] },
  );
  const counts = { good: 0, bad: 0 };
  await forAll([sketchesWithTexts, callOptions, fc.nat()], ([make, texts], options, cut) => {
    const [Fast, Looped, Plain] = [defineFast, defineLooped, definePlain].map(make);
    const broken = texts[0].slice(0, cut % texts[0].length) +
      texts[0].slice(cut % texts[0].length + 1);
    for (const json of [...texts, broken]) {
      const fast = outcomesOf(Fast, json, options);
      counts[fast[0].issues ? "bad" : "good"]++;
      assert.deepEqual(fast, withoutCodegen(() => outcomesOf(Looped, json, options)), json);
      // Under a type handler a union tries each class, and may blame another.
      if (json.includes('"kind"')) continue;
      assert.deepEqual(fast, withoutCodegen(() => outcomesOf(Plain, json, options)), json);
    }
  }, 1600);
  assert.ok(counts.good > 1600 && counts.bad > 1600, JSON.stringify(counts));
});

Deno.test("the shortcut of a class leaves unusual objects to the full cast", () => {
  const Item = defineDataclass("Item", { unitPrice: t.int }, { aliases: "snake_case" });
  const Order = defineDataclass("Order", { items: t.list(Item) });
  const Loose = defineDataclass("Loose", { item: Item }, { unknownKeys: "ignore" });
  const item = Item.of(1);
  assert.equal(Order.from({ items: [item] }).items[0], item);
  assert.deepEqual(Order.from({ items: new Set([{ unitPrice: 1 }]) }), Order.of([item]));
  assert.deepEqual(issuesOf(() => Order.from({ items: Array(1) })), ["items.0 missing"]);
  errorOf(() => Loose.from({ item: { unit_price: 1, unitPrice: 2 } }));
  const Sizes = defineDataclass("Sizes", { all: field(t.list(t.decimal), { minLength: 1 }) });
  assert.deepEqual(issuesOf(() => Sizes.from({ all: [] })), ["all check"]);
  const { all } = defineDataclass("Raw", { all: t.any }).fromJson('{"all": [1.50]}');
  const Plain = defineDataclass("Plain", { all: t.list(t.decimal) });
  assert.deepEqual(Plain.from({ all }), Plain.from({ all }, {}));
  const getter = {
    get items() {
      throw new Error("gone");
    },
  };
  assert.match(Order.tryFrom(getter).error.message, /gone/);
});

Deno.test("a model that uses each class many times is not generated for each use", () => {
  let Node = defineDataclass("Leaf", { id: t.int });
  for (let level = 0; level < 40; level++) {
    Node = defineDataclass("Node", { left: t.optional(Node), right: t.optional(Node) });
  }
  assert.equal(Node.from({ left: {} }).asJson(), '{"left":{}}');
});

Deno.test("the plain side of the comparison runs no generated code and no shortcut", () => {
  const { tag, callers } = spyTag();
  withoutCodegen(() => outcomesOf(definePlain({ at: tag }), '{"at": 1}', {}));
  assert.deepEqual(Object.keys(callers).sort(), ["cast", "encode", "equal"]);
  assert.ok(!Object.values(callers).flat().includes(true));
});

Deno.test("the parser takes what JSON.parse takes, and reads the same value", async () => {
  const Holder = defineDataclass("Holder", { value: t.any });
  const soup = fc.string({
    unit: fc.constantFrom(...'[]{},:"\\-.e01 \n\0é', '"a"', '"a":', "true", "nul"),
    maxLength: 8,
  });
  const rounded = (_, value) => typeof value === "bigint" ? Number(value) : value;
  await forAll([fc.oneof(soup, numberTexts, fc.json({ stringUnit: "binary" }))], (source) => {
    const json = `{"value":${source}}`;
    const attempt = (read) => {
      try {
        return JSON.stringify(read().value, rounded);
      } catch {
        return "refused";
      }
    };
    assert.equal(
      attempt(() => Holder.fromJson(json, { unknownKeys: "ignore" })),
      attempt(() => JSON.parse(json)),
    );
  }, 5000);
});

Deno.test("number text is read alike with and without its shortcut, in any locale", async () => {
  const odd = fc.stringMatching(/^[-+ ]?[0-2.,ex]{0,10} ?$/);
  const grouped = fc.stringMatching(/^-?[0-9]{1,4}(?:[.,'\u202f][0-9]{2,4}){0,5}$/);
  const locales = fc.constantFrom(undefined, "en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "ar-EG");
  const tags = fc.constantFrom(t.int, t.float, t.decimal, t.bigint, t.timestamp("s"));
  await forAll(
    [fc.oneof(numberTexts, odd, grouped), tags, locales, fc.boolean()],
    (source, tag, locale, exact) => {
      const attempt = (options) => {
        try {
          return powercast(source, tag, { exact, locale, ...options });
        } catch (error) {
          return error.issues[0].code;
        }
      };
      // Under a type handler and a locale, no number is scanned.
      fc.pre(locale || !source.includes(","));
      assert.deepEqual(
        attempt({}),
        attempt({ locale: locale ?? "en-US", typeHandlers: [[t.bytes, same]] }),
      );
    },
    20_000,
  );
});

Deno.test("the command line writes each value as JSON.stringify does", async () => {
  const numbers = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    numberTexts.map(Number),
  );
  const strings = fc.oneof(text, fc.string({ maxLength: 200, size: "max" }), fc.constant("\ud800"));
  const records = await samples(
    fc.record({ note: strings, sizes: fc.array(numbers) }, { requiredKeys: [] }),
    3000,
  );
  const workspace = new Workspace({
    "m.ts": modelFile(
      'export default defineDataclass("M", { note: t.optional(t.str), sizes: t.optional(t.list(t.float)) });',
    ),
  });
  const input = records.map((record) => `${JSON.stringify(record)}\n`).join("");
  assert.deepEqual((await workspace.cli("m.ts", input)).stdout.split("\n"), input.split("\n"));
});

Deno.test("the command line writes any instance as asJson does", async () => {
  const support = (name) => JSON.stringify(new URL(`../support/${name}.ts`, import.meta.url).href);
  const workspace = new Workspace({
    // Each line of input is the index of an instance, which a handler puts in its place.
    "m.ts": modelFile(`import { modelsWithInputs } from ${support("arbitraries")};
      import { samples } from ${support("assertions")};
      const all = (await samples(modelsWithInputs(1), 300)).map(([{ tag }, input]) => tag.from(input));
      export default defineDataclass("M", { instance: t.any, json: calculatedField(t.str, { dependsOn: ["instance"] }) }, {
        fieldHandlers: { instance: (index) => all[index], json() { return this.instance.asJson(); } },
      });`),
  });
  const input = Array.from({ length: 300 }, (_, index) => `{"instance":${index}}\n`).join("");
  const lines = (await workspace.cli("m.ts", input, { grant: ["-A"] })).stdout.trimEnd().split(
    "\n",
  );
  assert.equal(lines.length, 300);
  for (const line of lines) {
    const { json } = JSON.parse(line);
    assert.equal(line, `{"instance":${json},"json":${JSON.stringify(json)}}`);
  }
});

Deno.test("a class with init: false leaves nothing behind for the next cast", () => {
  const Quiet = defineDataclass("Quiet", {}, { init: false, locale: "de-DE" });
  for (let count = 0; count < 300; count++) new Quiet();
  assert.deepEqual(powercast(["1.234"], t.list(t.float)), [1.234]);
});

Deno.test("a setter gets each value once, and a handler sees only the fields so far", () => {
  const seen = [];
  const fields = { a: t.int, b: t.any, c: t.int };
  for (const options of [{ postInit() {} }, { init: false }]) {
    class Watched extends defineDataclass("Watched", fields, options) {
      set a(value) {
        seen.push(value);
      }
    }
    Watched.fromJson('{"a": 1, "b": 2, "c": 3}');
    assert.throws(() => Watched.fromJson('{"a": 1, "b": 2, "c": 3} junk'));
  }
  assert.deepEqual(seen, [1, 1]);
  const fieldHandlers = {
    b() {
      return Object.keys(this);
    },
  };
  assert.deepEqual(defineDataclass("M", fields, { fieldHandlers }).from({ a: 1, b: 2, c: 3 }).b, [
    "a",
  ]);
});

Deno.test("a wide class nests as deeply as any, and writing null resolves no lazy tag", () => {
  const wide = Object.fromEntries(
    Array.from({ length: 200 }, (_, n) => [`f${n}`, t.optional(t.int)]),
  );
  const Wide = defineDataclass("Wide", { ...wide, next: t.optional(t.lazy(() => Wide)) });
  assert.ok(Wide.from(Array(250).fill().reduce((next) => ({ next }), {})).next);
  const Early = defineDataclass("Early", { next: t.nullable(t.lazy(assert.fail)) });
  assert.equal(Early.from({ next: null }).asJson(), '{"next":null}');
});

Deno.test("an instance does not keep the text that it was read from in memory", async () => {
  const workspace = new Workspace({
    "keep.ts": modelFile(
      `const Row = defineDataclass("Row", { id: t.str, sum: t.decimal }, { unknownKeys: "ignore" });
      const rows = Array.from({ length: 2000 }, (_, n) =>
        Row.fromJson(\`{"id": "a-long-enough-id-\${n}", "sum": 1234567890123.50, "body": "\${"x".repeat(50_000)}"}\`));
      gc();
      console.log(Deno.memoryUsage().heapUsed < 50e6, rows.length);`,
    ),
  });
  assert.equal(
    (await workspace.deno(["run", "--v8-flags=--expose-gc", "keep.ts"])).stdout,
    "true 2000\n",
  );
});

Deno.test("a nested class's null words apply to JSON text", () => {
  const Inner = defineDataclass("Inner", { a: t.nullable(t.str) }, { nullWords: ["NA"] });
  const Outer = defineDataclass("Outer", { inner: Inner });
  assert.equal(Inner.fromJson('{"a": "NA"}').a, null);
  assert.equal(Outer.fromJson('{"inner": {"a": "NA"}}').inner.a, null);
});
