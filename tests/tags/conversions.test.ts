import { defineDataclass, field, powercast, PowerConfig, readRecords, t } from "../../mod.ts";
import {
  assertBadDefinition,
  assertCasts,
  assertHides,
  errorOf,
  issuesOf,
} from "../support/assertions.ts";
import { assert, z } from "../support/deps.ts";
import { writeAll } from "../support/records.ts";

const words = t.preprocess(
  (value) => typeof value === "string" ? value.split(" ") : value,
  t.list(t.int),
);
const point = t.custom("point", {
  input: t.tuple(t.float, t.float),
  cast: ([x, y]) => ({ x, y }),
  encode: ({ x, y }) => [x, y],
});
const size = t.standard(z.object({ width: z.number().min(1) }));
const Shape = defineDataclass("Shape", {
  words,
  point,
  size,
  level: t.catch(t.enum(["low", "high"]), "low"),
});
const input = { words: "1 2", point: ["1", 2], size: { width: 3 } };

Deno.test("conversions keep the paths and the schema of the tag inside", () => {
  assert.deepEqual({ ...Shape.from(input) }, {
    words: [1, 2],
    point: { x: 1, y: 2 },
    size: { width: 3 },
    level: "low",
  });
  assert.deepEqual(
    issuesOf(() => Shape.from({ words: "1 x", point: [1, "y"], size: { width: 0 } })),
    [
      "words.1 type",
      "point.1 type",
      "size.width type",
    ],
  );
  const { properties } = Shape.jsonSchema();
  assert.deepEqual(properties.words, { type: "array", items: { type: "integer" } });
  assert.equal(properties.point.prefixItems.length, 2);
  assert.deepEqual(properties.size.properties, { width: { type: "number", minimum: 1 } });
});

Deno.test("conversions read back from every format, and from forms and variables", async () => {
  const shape = Shape.from(input);
  for (const format of ["jsonl", "csv"]) {
    const text = await writeAll([shape], Shape, { format });
    assert.deepEqual(await readRecords({ text }, Shape).toArray(), [shape]);
  }
  const texts = { words: "1 2", point: "[1,2]", size: '{"width":3}' };
  assert.deepEqual(Shape.from(new URLSearchParams(texts)), shape);
  const Config = PowerConfig.extend("Config", Shape.shape, { envvarPrefix: "A" });
  const config = Config.fromEnviron({
    A_WORDS: texts.words,
    A_POINT: texts.point,
    A_SIZE: texts.size,
  });
  assert.deepEqual({ ...config }, { ...shape });
  assert.deepEqual(shape.replace({ level: "high" }).changes(shape), [{
    path: ["level"],
    before: "high",
    after: "low",
  }]);
});

Deno.test("t.catch counts a bad value as a loss, and a missing one as none", () => {
  const Item = defineDataclass("Item", { tags: t.catch(t.list(t.int), []) });
  const losses = [];
  const onLoss = ({ path }) => losses.push(path);
  const [missing, bad] = [{}, { tags: ["x"] }].map((given) => Item.from(given, { onLoss }));
  assert.deepEqual([missing.tags, bad.tags, losses], [[], [], [["tags"]]]);
  assert.notEqual(missing.tags, bad.tags);
  assert.deepEqual(issuesOf(() => Item.from({ tags: ["x"] }, { lossless: true })), ["tags.0 type"]);
  assertBadDefinition(() => t.catch(t.int, "x"), /fallback/);
});

Deno.test("what a conversion throws is an issue, which hides a secret", () => {
  const failing = (value) => {
    throw new Error(`cannot read ${value}`);
  };
  const refusing = z.string().refine(() => false, { error: ({ input }) => `no ${input}` });
  for (
    const tag of [
      t.preprocess(failing, t.str),
      t.custom("x", { input: t.str, cast: failing }),
      t.standard(refusing),
    ]
  ) {
    assert.match(errorOf(() => powercast("hunter2", tag)).message, /hunter2/);
    const Login = defineDataclass("Login", { password: field(tag, { secret: true }) });
    assertHides(errorOf(() => Login.of("hunter2")), "hunter2");
  }
});

Deno.test("an asynchronous conversion is refused", () => {
  assertBadDefinition(() => powercast(1, t.preprocess(() => Promise.resolve(1), t.int)), /async/);
  assertBadDefinition(
    () => powercast(1, t.standard(z.number().refine(() => Promise.resolve(true)))),
    /async/,
  );
  assertBadDefinition(() => t.standard({}), /Standard Schema/);
});

Deno.test("t.record checks its keys, and no tag takes an argument too many", () => {
  const rates = t.record(t.enum(["US", "DE"]), t.int);
  assertCasts(rates, [[{ US: "1" }, { US: 1 }], [{}, {}]]);
  assert.deepEqual(issuesOf(() => powercast({ FR: 1 }, rates)), ["FR type"]);
  assertBadDefinition(() => t.record(t.int, t.int), /key/);
  for (const name of ["list", "set", "nullable", "optional", "json"]) {
    assertBadDefinition(() => t[name](t.int, t.int), /argument/);
    assert.equal([t.int].map(t[name]).length, 1);
  }
});

Deno.test("t.url takes an application's own scheme", () => {
  assertCasts(t.url, [["com.example.app:/redirect", "com.example.app:/redirect"]]);
  errorOf(() => powercast("example.com:80/a", t.url));
});

Deno.test("a value that t.preprocess turns into undefined is missing", () => {
  const text = t.preprocess((value) => value ?? undefined, t.str);
  const Note = defineDataclass("Note", {
    a: t.optional(text),
    b: field(text, { default: "none" }),
    c: text,
  });
  assert.deepEqual({ ...Note.of(null, null, "c") }, { b: "none", c: "c" });
  assert.deepEqual(issuesOf(() => Note.of([], "b", null)), ["a type", "c missing"]);
});
