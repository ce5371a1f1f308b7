import { assert } from "../support/deps.ts";
import { modelFile, ROOT, Workspace } from "../support/workspace.ts";

const TWO = `export const Cat = defineDataclass("Cat", { lives: t.int });
  export const Dog = defineDataclass("Dog", { tricks: t.int });`;
const workspace = new Workspace({
  "two.ts": modelFile(TWO),
  "default.ts": modelFile(`${TWO} export default Dog;`),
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
    ["", /^Usage:/m],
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
    ["data.jsonl", /name a model file first/],
    ["default.ts missing.jsonl", /missing\.jsonl: no such file/],
    ["default.ts .", /a directory/],
  ];
  for (const [words, pattern] of mistakes) {
    const { code, stdout, stderr } = await workspace.cli(words, "1");
    assert.deepEqual([code, stdout], [2, ""], words);
    assert.match(stderr, pattern);
    assert.doesNotMatch(stderr, /^\s+at \w+ \(/m);
  }
});

Deno.test("--help fits a terminal, and --version is that of both manifests", async () => {
  const help = await workspace.cli("--help", "", { grant: [] });
  assert.match(help.stdout, /^Examples$/m);
  assert.deepEqual(help.stdout.split("\n").filter((line) => line.length > 80), []);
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
