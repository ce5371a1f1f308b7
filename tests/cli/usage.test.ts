import { assert } from "../support/deps.ts";
import { LIBRARY, modelFile, ROOT, Workspace } from "../support/workspace.ts";

const TWO = `export const Cat = defineDataclass("Cat", { lives: t.int });
  export const Dog = defineDataclass("Dog", { tricks: t.int });`;
const workspace = new Workspace({
  "two.ts": modelFile(TWO),
  "default.ts": modelFile(`${TWO} export default Dog;`),
  "zod.ts": modelFile('export default defineDataclass("Row", { a: t.string, b: t.number });'),
  "array.ts": modelFile(
    'export default defineDataclass("Row", { a: t.array(t.int), b: t.int.optional() });',
  ),
  "none.ts": "export const answer = 42;",
  "throws.ts": modelFile('defineDataclass("Bad", { a: String });'),
  "syntax.ts": "export const = ;",
});

Deno.test("the model is the one named, or else the default export", async () => {
  assert.equal((await workspace.cli("default.ts --model Cat", "9")).stdout, '{"lives":9}\n');
  assert.equal((await workspace.cli("default.ts", "9")).stdout, '{"tricks":9}\n');
});

Deno.test("wrong usage, model or file exits 2, with what to do and no stack", async () => {
  const mistakes = [
    ["", /no records to infer/],
    ["dif two.ts", /did you mean "diff"/],
    ["two.ts --losless", /did you mean --lossless/],
    ["two.ts --locale", /--locale needs a value/],
    ["two.ts --format yaml", /"json" or "repr"/],
    ["two.ts --key id", /cast has no --key/],
    ["two.ts --encoding klingon", /--encoding must be/],
    ["diff two.ts a b c", /at most two files/],
    ["two.ts", /--model: Cat, Dog/],
    ["two.ts --model Dgo", /did you mean "Dog"/],
    ["env two.ts", /no PowerConfig/],
    ["none.ts", /exports no dataclass/],
    ["missing.ts", /missing\.ts: no such file/],
    ["throws.ts", /Cannot load throws\.ts: Cannot define Bad\.a.*line 2/],
    ["syntax.ts", /Cannot load syntax\.ts/],
    ["schema data.jsonl", /name a model file first/],
    ["data.jsonl --model Cat", /--model needs a model file/],
    ["default.ts missing.jsonl", /missing\.jsonl: no such file/],
    ["default.ts .", /a directory/],
    ["data.jsonl two.ts", /Swap them:\n.*cli.ts two.ts data.jsonl$/m],
    ["diff a.csv b.csv two.ts", /Swap them:\n.*diff two.ts a.csv b.csv$/m],
    ["infer two.ts data.jsonl", /infer takes no model.*\n.*infer data.jsonl$/m],
    [
      "check two.ts data.jsonl",
      /To validate records.*\n.*cli.ts two.ts data.jsonl --errors summary/,
    ],
    ["check two.ts data.json", /To validate records/],
    [
      "validate two.ts data.jsonl",
      /To validate records.*\n.*cli.ts two.ts data.jsonl --errors summary/,
    ],
    ["two.ts --csv", /--format csv to write it, or --input csv/],
    ["two.ts -R", /goes before the script: deno run -R \S*cli.ts two.ts$/m],
    [
      "two.ts https://example.com/a.csv?b&c",
      /curl -fsSL 'https:\S+' \| deno run -R \S*cli.ts two.ts -$/m,
    ],
    ["zod.ts", /no t.string; use t.str\n.*no t.number; use t.float/],
    ["array.ts", /no t.array; use t.list\n.*write t.optional\(t.int\)/],
  ];
  assert.match((await workspace.cli("")).stderr, /^Usage:/m);
  for (const [words, pattern] of mistakes) {
    const { code, stdout, stderr } = await workspace.cli(words, "1");
    assert.deepEqual([code, stdout], [2, ""], words);
    assert.match(stderr, pattern);
    assert.doesNotMatch(stderr, /^\s+at \w+ \(/m);
  }
});

Deno.test("--help fits a terminal, and --version is that of both manifests", async () => {
  const clone = new Workspace().copy("cli.ts", "lib");
  for (const command of ["", "cast", "diff", "env", "check", "schema", "infer", "repl"]) {
    const help = await clone.deno(["run", "cli.ts", ...command ? [command] : [], "--help"]);
    assert.match(help.stdout, new RegExp(`^Usage: deno run cli.ts ${command}[^]*^Examples$`, "m"));
    assert.equal(help.stdout.includes("--tolerance"), command === "diff");
    assert.deepEqual(help.stdout.split("\n").filter((line) => line.length > 80), []);
  }
  const { stdout } = await workspace.cli("--version", "", { grant: [] });
  for (const manifest of ["deno.json", "package.json"]) {
    const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}/${manifest}`));
    assert.equal(stdout, `powerdataclass ${version}\n`);
  }
});

Deno.test("schema prints the model's JSON Schema", async () => {
  const { stdout } = await workspace.cli("schema default.ts");
  assert.deepEqual(JSON.parse(stdout).properties, { tricks: { type: "integer" } });
});

Deno.test("a bug in the library ends the run with its stack, and is no bad record", async () => {
  workspace.write(
    "bug.ts",
    modelFile(`const broken = t.timestamp("s");
    Object.assign(broken[Symbol.for("powerdataclass.tag")], { shortcut: undefined, cast: () => null.x });
    export default defineDataclass("Row", { at: broken });`),
  );
  for (const input of ['{"at": 1}', "at\n1"]) {
    const { code, stderr } = await workspace.cli("bug.ts", input);
    assert.match(stderr, /^TypeError: .*\n +at [^]*lib\/records/);
    assert.equal(code, 2);
  }
});

Deno.test("a model that needs its project's import map gets a command that works", async () => {
  const project = new Workspace({
    "src/models.ts":
      'import { defineDataclass, t } from "powerdataclass"; export default defineDataclass("A", { a: t.int });',
  });
  const without = await project.cli("src/models.ts");
  assert.match(without.stderr, /import "file:.*mod.ts" instead/);
  project.write("deno.json", JSON.stringify({ imports: { powerdataclass: LIBRARY } }));
  const { stderr } = await project.cli("src/models.ts");
  assert.doesNotMatch(stderr + without.stderr, /deno add|npm:|hint/);
  const advised = await project.bash(stderr.split("\n")[1].replace("deno", '"$DENO"'), {
    input: '{"a": "1"}',
  });
  assert.equal(advised.stdout, '{"a":1}\n');
});

Deno.test("the summary gives the type of a new key, and a line for the model that reads it", async () => {
  const input =
    '{"tricks": 1, "api key": "hunter2", "n": 1.50}\n{"tricks": 1, "n": null, "tags": ["hunter3"]}';
  const { stderr } = await workspace.cli("default.ts --errors summary", input);
  assert.match(stderr, /^2 +stdin:1 +n +unknown key +number, null$/m);
  assert.doesNotMatch(stderr, /hunter/);
  const fields = stderr.match(/^ {2}.*,$/gm).join("\n");
  workspace.write(
    "grown.ts",
    modelFile(`export default defineDataclass("Dog", { tricks: t.int, ${fields} });`),
  );
  assert.equal((await workspace.cli("grown.ts --exact", input)).code, 0);
});

Deno.test("deno install gives a command, whose hints and help use its name", async () => {
  const [install] = /deno install -g .*?\.js/.exec(Deno.readTextFileSync(`${ROOT}/README.md`));
  const clone = new Workspace({ "dog.ts": workspace.read("default.ts") }).copy(
    "bin",
    "cli.ts",
    "lib",
    "mod.ts",
  );
  const { stdout, stderr } = await clone.bash(
    `export DENO_INSTALL_ROOT=$PWD/root PATH="$PWD/root/bin:\${DENO%/*}:$PATH"
    { ${install} && deno install -g -A -n pdc cli.ts; } > /dev/null 2>&1
    echo '{"tricks": "3"}' | powerdataclass dog.ts -o out.jsonl && cat out.jsonl
    powerdataclass out.jsonl dog.ts; pdc diff --help | grep ^Usage`,
  );
  assert.equal(stdout, '{"tricks":3}\nUsage: pdc diff [models.ts] [old] [new] [options]\n');
  assert.match(stderr, /^ {2}powerdataclass dog.ts out.jsonl$/m);
});
