import { assert } from "../support/deps.ts";
import { ROOT, Workspace } from "../support/workspace.ts";
import { Config as Config1 } from "./v1/config.ts";
import { Config as Config2 } from "./v2/config.ts";
import { Config as Config3 } from "./v3/config.ts";

const workspace = new Workspace();
const pathOf = (name) => `${ROOT}tests/released/${name}`;
const read = (name) => Deno.readTextFileSync(pathOf(name));

/** Runs the command line, where each word that starts with a version is one of its files. */
const cli = (words, input) => workspace.cli(words.replace(/v\d\/\S+/g, pathOf), input);

for (const version of ["v1", "v2", "v3"]) {
  Deno.test(`a program written for ${version} compiles and runs`, async () => {
    const program = pathOf(`${version}/program.ts`);
    const { code, stderr } = await workspace.deno(["run", "-qR", "--check", program]);
    assert.deepEqual([code, stderr], [0, ""]);
  });
}

Deno.test("a model that v1 inferred gives the same output, and reads it back", async () => {
  for (const input of ["v1/input.jsonl", "v1/output.jsonl"]) {
    const cast = await cli("v1/models.ts", read(input));
    assert.deepEqual(cast, { code: 0, stdout: read("v1/output.jsonl"), stderr: "" });
  }
  const diff = await cli("diff v1/models.ts", read("v1/input.jsonl"));
  assert.equal(diff.stdout, read("v1/changes.jsonl"));
});

Deno.test("a model that v2 inferred reads its table, and the tables that v2 wrote", async () => {
  for (const input of ["input.csv", "output.csv", "output.tsv"]) {
    const { code, stdout } = await cli(`v2/models.ts v2/${input}`);
    assert.deepEqual([code, stdout], [0, read("v2/output.jsonl")], input);
  }
  const table = await cli("v2/models.ts v2/input.csv --format csv --no-formula-guard");
  assert.equal(table.stdout, read("v2/output.csv"));
});

Deno.test("diff prints the JSON that v2 did", async () => {
  const { stdout } = await cli("diff v2/events.ts v2/events.jsonl --key id --ignore y --align");
  assert.equal(stdout, read("v2/changes.jsonl"));
});

Deno.test("a model that v3 inferred writes the tables that v3 did, and reads them back", async () => {
  const outputs = {
    "output.csv": ["--format csv --bom --out-delimiter ;", ""],
    "output.tsv": ["--format tsv --quoting backslash", "--quoting backslash"],
    "nulls.csv": ["--format csv --null ,NA", "--null ,NA"],
  };
  const records = read("v3/output.jsonl");
  assert.equal((await cli("v3/models.ts v3/input.csv --skip-footer 1")).stdout, records);
  for (const [name, [toWrite, toRead]] of Object.entries(outputs)) {
    const written = await cli(`v3/models.ts --no-formula-guard ${toWrite}`, records);
    assert.equal(written.stdout, read(`v3/${name}`).replace("\ufeff", ""), name);
    const { code, stdout } = await cli(`v3/models.ts v3/${name} ${toRead}`);
    assert.deepEqual([code, stdout], [0, records], name);
  }
});

Deno.test("diff prints the JSON that v3 did", async () => {
  const flags = "--skip-footer 1 --key orderId --ignore Placed";
  const { stdout } = await cli(`diff v3/models.ts v3/input.csv v3/later.csv ${flags}`);
  assert.equal(stdout, read("v3/changes.jsonl"));
});

Deno.test("the .env files that each version wrote load with every value", () => {
  const written = [
    [Config1, "v1", "written"],
    [Config2, "v2", "written"],
    [Config2, "v2", "systemd"],
    [Config3, "v3", "written"],
  ];
  for (const [Config, version, name] of written) {
    const settings = Config.fromJson(read(`${version}/settings.jsonl`));
    const envFiles = [pathOf(`${version}/template.env`), pathOf(`${version}/${name}.env`)];
    assert.deepEqual(Config.load({ envFiles, env: {} }).asDict(), settings.asDict());
  }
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
