import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile('export default defineDataclass("Row", { n: t.int });'),
});
const page = (...items) => ({ note: 'a "items": [', items: [{ n: 0 }], data: { items, next: [] } });

Deno.test("--at takes the list at a path in each document", async () => {
  const pages = [page({ n: "1" }, { n: 2 }), page(), page({ n: 3 })];
  const layouts = [
    jsonLines(...pages),
    JSON.stringify(pages),
    pages.map((page) => JSON.stringify(page, null, 2)).join("\n"),
  ];
  for (const input of layouts) {
    assert.deepEqual(await workspace.cli("models.ts --at data.items", input), {
      code: 0,
      stdout: jsonLines({ n: 1 }, { n: 2 }, { n: 3 }),
      stderr: "",
    });
  }
});

Deno.test("a bad item has its own line, and costs only itself", async () => {
  const input = '{"rows": [\n{"n": 1},\n{"n": "x"},\n{"n": NaN},\n{"n": 4}\n]}';
  const { code, stdout, stderr } = await workspace.cli("models.ts --at rows", input);
  assert.deepEqual([code, stdout], [1, jsonLines({ n: 1 }, { n: 4 })]);
  assert.match(stderr, /^stdin:3: n: .*\nstdin:4: .*NaN.*\n2 of 4 records rejected\n$/);
});

Deno.test("a failed cast, infer and a wrong path all name the path to use", async () => {
  const input = JSON.stringify({ total: 2, data: { items: [{ n: 1 }, { n: 2 }] } });
  for (
    const words of ["models.ts", "infer", "models.ts --at items", "models.ts --max-record-bytes 40"]
  ) {
    assert.match((await workspace.cli(words, input)).stderr, /use --at data\.items/, words);
  }
  assert.match(
    (await workspace.cli("infer --at data.items", input)).stdout,
    /\{\n {2}n: t\.int,\n\}/,
  );
});

Deno.test("a document that is cut off is a fault, after the records that it held", async () => {
  const { code, stdout } = await workspace.cli(
    "models.ts --at rows",
    '{"rows": [{"n": 1}], "next": ',
  );
  assert.deepEqual([code, stdout], [1, '{"n":1}\n']);
});
