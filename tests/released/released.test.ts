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
