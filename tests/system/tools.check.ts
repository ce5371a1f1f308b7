// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.
// Other people's tools, which take a dataclass or its output as it is.

import { sValidator } from "npm:@hono/standard-validator@0.4.1";
import { Hono } from "npm:hono@5.0.3";
import { defineDataclass, t } from "../../mod.ts";
import { read, runCommands } from "../docs/examples.ts";
import { assert } from "../support/deps.ts";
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
