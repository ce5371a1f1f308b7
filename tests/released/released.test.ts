import { assert } from "../support/deps.ts";
import { ROOT, Workspace } from "../support/workspace.ts";
import { Config } from "./v1/config.ts";

const workspace = new Workspace();
const pathOf = (name) => `${ROOT}tests/released/v1/${name}`;
const read = (name) => Deno.readTextFileSync(pathOf(name));

Deno.test("a program written for version 1 compiles and runs", async () => {
  const { code, stderr } = await workspace.deno(["run", "-q", "--check", pathOf("program.ts")]);
  assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("a model that version 1 inferred gives the same output, and reads it back", async () => {
  for (const input of ["input.jsonl", "output.jsonl"]) {
    const cast = await workspace.cli(pathOf("models.ts"), read(input));
    assert.deepEqual(cast, { code: 0, stdout: read("output.jsonl"), stderr: "" });
  }
  const diff = await workspace.cli(`diff ${pathOf("models.ts")}`, read("input.jsonl"));
  assert.equal(diff.stdout, read("changes.jsonl"));
});

Deno.test("the .env files that version 1 wrote load with every value", () => {
  const settings = Config.fromJson(read("settings.jsonl"));
  const envFiles = [pathOf("template.env"), pathOf("written.env")];
  assert.deepEqual(Config.load({ envFiles, env: {} }).asDict(), settings.asDict());
});

Deno.test("a model that imports another release is cast, and other commands name the release", async () => {
  const other = new Workspace({
    "models.ts": `import { defineDataclass, t } from "./mod.ts";
      export const Row = defineDataclass("Row", { id: t.bigint });`,
  }).copy("mod.ts", "lib");
  const source = other.read("lib/core/version.ts");
  other.write("lib/core/version.ts", source.replace(/VERSION = ".*"/, 'VERSION = "0.0.7"'));
  const cast = await other.cli("models.ts", '{"id": 9007199254740993}\n{"id": "x"}');
  assert.equal(cast.stdout, '{"id":"9007199254740993"}\n');
  assert.match(cast.stderr, /^stdin:2: id: expected bigint/);
  const { code, stderr } = await other.cli("diff models.ts");
  assert.match(stderr, /^The model uses powerdataclass 0\.0\.7; [^\n]*\n$/);
  assert.equal(code, 2);
});
