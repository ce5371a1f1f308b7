import { assert } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

function open() {
  const workspace = new Workspace({
    "models.ts": modelFile(`export default defineDataclass("Row", { n: t.int });
      export const Config = PowerConfig.extend("Config", { port: t.int });`),
    "out": "old",
    "good.jsonl": '{"n": "1"}\n',
    "mixed.jsonl": '{"n": "1"}\n{"n": "x"}\n',
  });
  const cli = (words, input) => workspace.cli(words, input, { grant: ["-RW"] });
  const names = () => [...Deno.readDirSync(workspace.folder)].map(({ name }) => name).sort();
  return { workspace, cli, names };
}

Deno.test("-o replaces its file through a link, and keeps its mode", async () => {
  const { workspace, cli } = open();
  await workspace.bash("chmod 640 out; ln -s out link");
  assert.equal((await cli("models.ts mixed.jsonl --format jsonl -o link")).code, 1);
  assert.equal(
    (await workspace.bash("cat out; stat -c %a out; readlink link")).stdout,
    '{"n":1}\n640\nout\n',
  );
});

Deno.test("a run that cannot finish leaves the old file whole, and nothing beside it", async () => {
  const { workspace, cli, names } = open();
  workspace.write("cut.gz", new Uint8Array([0x1f, 0x8b, 8]));
  const before = names();
  for (
    const words of [
      "models.ts good.jsonl cut.gz",
      "models.ts mixed.jsonl --fail-fast",
      "none.ts",
      "infer",
      "diff models.ts good.jsonl mixed.jsonl",
    ]
  ) {
    assert.notEqual((await cli(`${words} -o out`, "1")).code, 0);
    assert.deepEqual([workspace.read("out"), names()], ["old", before], words);
  }
  await workspace.bash(
    `yes '{"n": 1}' | timeout -s KILL 3 "$DENO" run -RW "$CLI" models.ts -o out`,
  );
  assert.ok(
    names().some((name) => name.endsWith(".tmp")),
    "it was killed before it began to write",
  );
  assert.equal(workspace.read("out"), "old");
});

Deno.test("-o may name the input, unless that would lose its bad records", async () => {
  const { workspace, cli } = open();
  await cli("models.ts good.jsonl -o good.jsonl");
  assert.equal(workspace.read("good.jsonl"), '{"n":1}\n');
  assert.match(
    (await cli("models.ts mixed.jsonl -o mixed.jsonl")).stderr,
    /not written.*--rejects/,
  );
  await cli("models.ts mixed.jsonl -o mixed.jsonl --rejects bad");
  assert.deepEqual([workspace.read("mixed.jsonl"), workspace.read("bad")], [
    '{"n":1}\n',
    '{"n": "x"}\n',
  ]);
  assert.match((await cli("schema models.ts -o ./models.ts")).stderr, /another use/);
});

Deno.test("without the permission to write, it gives a command that has it", async () => {
  const { workspace } = open();
  const [, command] = (await workspace.cli("models.ts good.jsonl -o out")).stderr.split(
    "run: deno",
  );
  await workspace.bash(`"$DENO"${command}`);
  assert.equal(workspace.read("out"), '{"n":1}\n');
});

Deno.test("env --template does not wait for input", async () => {
  const { workspace } = open();
  const { stdout } = await workspace.bash(
    'mkfifo idle; timeout 20 "$DENO" run -R "$CLI" env models.ts --template <> idle',
  );
  assert.match(stdout, /^POWERCONFIG_PORT=$/m);
});

Deno.test("-o follows a table's extension, and no report or wrong model replaces data", async () => {
  const { workspace, cli } = open();
  await cli("models.ts good.jsonl -o out.csv");
  for (
    const words of [
      "infer out.csv",
      "diff good.jsonl out.csv",
      "models.ts --model Config good.jsonl",
    ]
  ) {
    assert.notEqual((await cli(`${words} -o out.csv`)).code, 0);
    assert.equal(workspace.read("out.csv"), "n\n1\n", words);
  }
});

Deno.test("-o leaves a file's links as the shell's > would, and appends to a log", async () => {
  const { workspace } = open();
  const { stdout, stderr } = await workspace.bash(`cast() { "$DENO" run -RW "$CLI" models.ts "$@"; }
    ln out twin; ln -s absent dangling; echo first > log
    cast good.jsonl -o out; cast good.jsonl -o dangling; cast good.jsonl -o /dev/stdout >> log
    cast mixed.jsonl --errors json --rejects /dev/stderr 2>> log > /dev/null
    cat twin absent; readlink dangling; grep -v issues log`);
  assert.deepEqual([stdout, stderr], [
    '{"n":1}\n{"n":1}\nabsent\nfirst\n{"n":1}\n{"n": "x"}\n',
    "",
  ]);
});

Deno.test("-o refuses a name that promises another format, and a device that Deno guards", async () => {
  const { cli } = open();
  for (const name of ["x.parquet", "x.sqlite", "x.XLS", "x.csv.gz", "/proc/self/comm"]) {
    const { code, stderr } = await cli(`models.ts good.jsonl -o ${name}`);
    assert.deepEqual(
      [code, /^(?:Cannot write|No permission).*\n$/.test(stderr)],
      [2, true],
      stderr,
    );
  }
});
