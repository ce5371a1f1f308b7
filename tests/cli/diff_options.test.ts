import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile(`
    const Meta = defineDataclass("Meta", { id: t.int, updatedAt: t.optional(t.str) });
    const Item = defineDataclass("Item", { sku: t.str, qty: t.int, etag: t.optional(t.str) });
    export default defineDataclass("Row", {
      shop: t.optional(t.str),
      meta: t.optional(Meta),
      tags: t.optional(t.list(t.str)),
      items: t.optional(t.list(Item)),
    });`),
});

async function diff(before, after, flags) {
  workspace.write("old.jsonl", jsonLines(...before));
  workspace.write("new.jsonl", jsonLines(...after));
  return await workspace.cli(`diff models.ts old.jsonl new.jsonl ${flags}`);
}

async function changesOf(before, after, flags = "") {
  return parseLines((await diff([before], [after], flags)).stdout).flatMap(({ changes }) =>
    changes
  );
}

Deno.test("--key takes several fields, nested ones too", async () => {
  const row = (shop, id, tag) => ({ shop, meta: { id }, tags: [tag] });
  const { stdout } = await diff(
    [row("a", 1, "x"), row("b", 1, "x")],
    [row("b", "1", "y"), row("a", 1, "x")],
    "--key shop,meta.id",
  );
  assert.deepEqual(parseLines(stdout), [
    {
      op: "change",
      key: ["b", 1],
      line: 1,
      changes: [{ path: ["tags", 0], before: "x", after: "y" }],
    },
  ]);
});

Deno.test("a path that names no field is wrong usage", async () => {
  for (const flags of ["--key mta.id", "--ignore items.etg", "--key items.sk"]) {
    const { code, stderr } = await diff([], [], flags);
    assert.match(stderr, /did you mean|Item has no field/);
    assert.equal(code, 2);
  }
});

Deno.test("--ignore leaves a path out at every index", async () => {
  const row = (stamp, qty) => ({
    meta: { id: 1, updatedAt: stamp },
    items: [{ sku: "a", qty: 1, etag: stamp }, { sku: "b", qty, etag: stamp }],
  });
  const flags = "--ignore meta.updatedAt,items.etag";
  assert.equal((await diff([row("x", 1)], [row("y", 1)], flags)).code, 0);
  assert.deepEqual(await changesOf(row("x", 1), row("y", 2), `${flags} --align`), [
    { path: ["items", 1, "qty"], before: 1, after: 2 },
  ]);
});

Deno.test("--align sees an inserted item as one change, and looks inside an edited one", async () => {
  const [before, after] = [{ tags: [..."bcd"] }, { tags: [..."abcd"] }];
  assert.deepEqual(await changesOf(before, after, "--align"), [{ path: ["tags", 0], after: "a" }]);
  assert.equal((await changesOf(before, after)).length, 4);
  assert.equal(
    (await diff([before], [after], "--format text")).stdout,
    '~ line 1\n    tags[0]: (none) → "a"\n0 added, 0 removed, 1 changed\n',
  );

  const [pen, mug] = [{ sku: "pen", qty: 9 }, { sku: "mug", qty: 1 }];
  assert.deepEqual(
    await changesOf({ items: [mug] }, { items: [pen, { ...mug, qty: 2 }] }, "--align"),
    [
      { path: ["items", 0], after: pen },
      { path: ["items", 1, "qty"], before: 1, after: 2 },
    ],
  );
});

Deno.test("lists too unlike to align are compared by position", async () => {
  const tags = Array.from({ length: 20_000 }, (_, n) => `${n}`);
  const changes = await changesOf({ tags }, { tags: tags.toReversed() }, "--align");
  assert.deepEqual([changes.length, changes[0]], [20_000, {
    path: ["tags", 0],
    before: "0",
    after: "19999",
  }]);
});

Deno.test("a list of nothing but commas names no field", async () => {
  for (const flag of ["--key", "--ignore"]) {
    const { code, stderr } = await diff([{ shop: "a" }], [{ shop: "a" }], `${flag} ,`);
    assert.deepEqual([code, stderr.includes('no field ","')], [2, true], stderr);
  }
});
