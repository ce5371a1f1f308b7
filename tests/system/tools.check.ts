// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.
// Other people's tools, which take a dataclass or its output as it is.

import { sValidator } from "npm:@hono/standard-validator@0.4.1";
import addFormats from "npm:ajv-formats@3.0.1";
import { Ajv } from "npm:ajv@8.20.0";
import { Ajv2020 } from "npm:ajv@8.20.0/dist/2020.js";
import { Hono } from "npm:hono@5.0.3";
import { defineDataclass, field, t } from "../../mod.ts";
import { read, runCommands } from "../docs/examples.ts";
import { modelsWithInputs } from "../support/arbitraries.ts";
import { forAll } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { jsonLines, LIBRARY, modelFile, Workspace } from "../support/workspace.ts";

Deno.test("Hono validates with a dataclass, and its handler gets an instance", async () => {
  const Item = defineDataclass("Item", { qty: t.int });
  const app = new Hono().get(
    "/",
    sValidator("query", Item),
    (c) => c.text(`${c.req.valid("query")}`),
  );
  assert.equal(await (await app.request("/?qty=2")).text(), "Item(qty=2)");
  const refusal = await app.request("/?qty=two");
  assert.deepEqual([refusal.status, (await refusal.json()).error[0].path], [400, ["qty"]]);
});

Deno.test("that instance is typed, and the class fits both standards' types", async () => {
  const workspace = new Workspace({
    "app.ts": `import { sValidator } from "npm:@hono/standard-validator@0.4.1";
      import type { StandardJSONSchemaV1, StandardSchemaV1 } from "npm:@standard-schema/spec@1.1.0";
      import { Hono } from "npm:hono@5.0.3";
      import { defineDataclass, t } from "${LIBRARY}";
      const Item = defineDataclass("Item", { qty: t.int });
      Item satisfies StandardSchemaV1 & StandardJSONSchemaV1;
      new Hono().post("/", sValidator("json", Item), (c) => {
        const item = c.req.valid("json");
        // @ts-expect-error: it is a number
        item.qty satisfies string;
        return c.text(item.qty.toFixed() + item.asJson());
      });`,
  });
  const { code, stderr } = await workspace.deno(["check", "-q", "app.ts"]);
  assert.equal(code, 0, stderr);
});

const VALIDATORS = { "draft-2020-12": Ajv2020, "draft-07": Ajv };

for (const [target, Validator] of Object.entries(VALIDATORS)) {
  const compile = (schema) =>
    addFormats(new Validator({ strict: true, ownProperties: true })).compile(schema);

  Deno.test(`Ajv takes the ${target} schema of any model, and its instances' JSON`, async () => {
    await forAll([modelsWithInputs(1)], ([{ tag: Model }, input]) => {
      const isValid = compile(Model.jsonSchema({ target }));
      const text = Model.from(input).asJson();
      fc.pre(!/"[-+]\d{6}-/.test(text)); // The date-time format has no year past 9999.
      const json = JSON.parse(text);
      assert.ok(isValid(json), JSON.stringify(isValid.errors));
      assert.ok(!isValid({ ...json, stray: 1 }));
    }, 300);
  });

  Deno.test(`a ${target} schema holds recursion, checks and defaults`, () => {
    const leaves = t.union(t.int, t.list(t.lazy(() => leaves)));
    const Tree = defineDataclass("Tree", {
      size: field(t.int, { min: 1, description: "How many" }),
      label: field(t.str, { pattern: /^\w+$/, maxLength: 3, default: null }),
      leaves: field(leaves, { default: [[1]] }),
      kids: field(t.list(t.lazy(() => Tree)), { default: [] }),
    });
    const Forest = defineDataclass("Forest", { tree: field(Tree, { description: "The first" }) });
    const isValid = compile(Forest.jsonSchema({ target }));
    const { tree } = Forest.of({ size: 1, kids: [[2, "abc"]] }).toJSON();
    assert.ok(isValid({ tree }));
    for (const fault of [{ size: 0 }, { label: "long" }, { label: "?" }, { leaves: [["1"]] }]) {
      assert.ok(!isValid({ tree: { ...tree, kids: [{ ...tree, ...fault }] } }));
    }
    assert.ok(!isValid({ tree: { size: 1 } }));
    assert.ok(compile(Forest["~standard"].jsonSchema.input({ target }))({ tree: { size: 1 } }));
  });
}

Deno.test("a file split over processes by GNU parallel gives the same bytes", async () => {
  const records = Array.from({ length: 20_000 }, (_, n) => ({ n: `${n}`, s: "é".repeat(n % 9) }));
  const workspace = new Workspace({
    "models.ts": modelFile('export default defineDataclass("Row", { n: t.int, s: t.str });'),
    "data.jsonl": jsonLines(...records),
  });
  const whole = await workspace.cli("models.ts data.jsonl");
  const split = await workspace.bash(
    'parallel --pipepart --keep-order --block 100k -a data.jsonl "$DENO" run -R "$CLI" models.ts',
  );
  assert.deepEqual([split.code, split.stdout], [0, whole.stdout]);
  assert.equal(whole.stdout.split("\n").length, records.length + 1);
});

Deno.test("the manual's recipe for it works", () => runCommands(read("docs/performance.md")));
