// The REPL in a pipe. What needs a real terminal is in tests/system/terminal.check.ts.

import { assert } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile(`
    export default defineDataclass("Item", { sku: t.str, qty: field(t.int, { default: 1 }) });
    export const Config = PowerConfig.extend("Config", { port: t.int }, { envvarPrefix: "APP" });`),
});

Deno.test("the REPL answers each value and command, and no error ends it", async () => {
  const exchanges = [
    [":json", /no instance yet/],
    ['{"sku": "mug"}', /^Item\(sku="mug", qty=1\)$/],
    [":diff", /needs two/],
    ['{"sku": "mug",\n"qty": "2"}', /^Item\(sku="mug", qty=2\)$/],
    [":d", /^qty: 1 → 2$/],
    ['{"sku": "mug", "qty": "x"}', /qty: expected int/],
    ["{oops}", /expected a value/],
    [":feilds", /did you mean ":fields"/],
    [":use Nothing", /Config, Item/],
    [":env", /needs a PowerConfig/],
    [":use Config\n80", /^Config\(port=80\)$/],
    ['{"port":', /ends early/],
  ];
  const input = exchanges.map(([typed]) => `${typed}\n`).join("");
  const { code, stdout, stderr } = await workspace.cli("repl models.ts", input);
  const answers = stdout.trimEnd().split("\n");
  exchanges.forEach(([, pattern], index) => assert.match(answers[index], pattern));
  assert.deepEqual([code, stderr, answers.length], [0, "", exchanges.length]);
});

Deno.test(":fields masks a default that holds a secret", async () => {
  workspace.write(
    "site.ts",
    modelFile(`
    const Login = defineDataclass("Login", { pass: field(t.str, { secret: true }) });
    export default defineDataclass("Site", { login: field(Login, { default: { pass: "hunter2" } }) });`),
  );
  assert.equal(
    (await workspace.cli("repl site.ts", ":fields\n")).stdout,
    "login   Login  = ***\n  pass  str    required, secret\n",
  );
});

const answersTo = async (lines, words = "repl models.ts") =>
  (await workspace.cli(words, lines.map((line) => `${line}\n`).join(""))).stdout.trimEnd().split(
    "\n",
  );

Deno.test("a JavaScript literal is parsed, and its numbers keep every digit", async () => {
  workspace.write(
    "any.ts",
    modelFile('export default defineDataclass("Row", { a: t.any });'),
  );
  const literals = {
    "{a: 9007199254740993,}": "9007199254740993",
    "{'a': .5} // half": "0.5",
    "{ /* one\ntwo */ a:\n-1_000n }": "-1000",
    "{a: 0xFFFFFFFFFFFFFFFF}": "18446744073709551615",
    [String.raw`{a: ['it\'s', "\u{1F600}\x41", '//', [1, 2,],]}`]: `["it's", "😀A", "//", [1, 2]]`,
    "{a: {é: `x\ny`, 1: null, true: true}}": '{"1": null, "é": "x\\ny", "true": true}',
  };
  assert.deepEqual(
    await answersTo(Object.keys(literals), "repl any.ts"),
    Object.values(literals).map((shown) => `Row(a=${shown})`),
  );
  workspace.write("sum.ts", modelFile('export default defineDataclass("Sum", { a: t.decimal });'));
  assert.deepEqual(await answersTo(["{a: 9007199254740993.10}"], "repl sum.ts"), [
    "Sum(a=9007199254740993.10)",
  ]);
  const wrong = [
    "{a: 010}",
    String.raw`{a: 'C:\dir'}`,
    "{a: [1,,]}",
    "{a: undefined}",
    "{a: 1 2}",
    "{a: 0x_}",
    "{,}",
  ];
  assert.deepEqual(
    (await answersTo(wrong, "repl any.ts")).map((answer) => answer[0]),
    wrong.map(() => "✗"),
  );
});

Deno.test("only a line that starts with = runs, and not one in a record or a file", async () => {
  const code = 'console.log("r" + "an")';
  workspace.write("sly.csv", `sku,qty\n=${code.replaceAll('"', "'")},1\n= ${code},x\n`);
  const answers = await answersTo([
    `{sku: ${code}}`,
    `{sku: \`\${${code}}\`}`,
    `{get sku() { ${code} }}`,
    `{sku: "a",\n= ${code}\n}`,
    `{sku: "broken\n= ${code}\n}`,
    code,
    ":load sly.csv",
    ":bad",
    `= ${code}`,
  ]);
  assert.deepEqual(answers.filter((answer) => answer === "ran").length, 1);
  assert.equal(answers.filter((answer) => answer[0] === "✗").length, 7);
});

Deno.test("an expression has the exports, the records and _, and no error of it ends the REPL", async () => {
  workspace.write("items.csv", "sku,qty\nmug,2\npen,x\ncup,5\n");
  const answers = await answersTo([
    "= records.map((r) => r.qty)",
    "= _.length",
    "= await Config.of('80')",
    "= null.x",
    "= 1 +",
    "= Config.of('x')",
    "= (Promise.reject(new Error('later')), await new Promise((done) => setTimeout(done, 50)))",
    ":show 4",
    ":show 9",
    "exit",
    "= 'never'",
  ], "repl models.ts items.csv");
  assert.match(answers[0], /^items.csv: 2 records cast, 1 rejected$/);
  assert.match(
    answers.slice(4).join("\n"),
    /^\[ 2, 5 \]\n\(records does not include the 1.*\n2\nConfig\(port=80\)\nTypeError.*\nSyntaxError.*\nCannot cast Config.*\n.*\nError: later\nundefined\nItem\(sku="cup", qty=5\)\nNo record starts on line 9; the nearest is on 4$/,
  );
});

Deno.test("the REPL takes the flags that its hints name", async () => {
  workspace.write("my items.txt", "sku^qty\nmug^1.200\n");
  const answers = await answersTo([
    ":load my items.txt --delimiter '^'",
    ":reload --locale de-DE",
    ":show 2",
  ], "repl models.ts --input csv");
  assert.equal(answers.at(-1), 'Item(sku="mug", qty=1200)');
});

Deno.test("the REPL prints no secret, even one that an expression takes out", async () => {
  workspace.write(
    "login.ts",
    modelFile(
      'export default defineDataclass("Login", { n: t.int, pass: field(t.str, { secret: true }) });',
    ),
  );
  workspace.write(
    "logins.jsonl",
    '{"n": 1, "pass": "Hunter\'2\\nhunter3"}\n{"n": "x", "pass": "hunter4"}\n',
  );
  const lines = [
    ":show 1",
    ":json",
    ":show 2",
    ":bad",
    "= records",
    "= records[0].pass",
    "= ({ ...records[0] })",
    "= records[0].asJson()",
    "= { throw: records[0].pass.toUpperCase() }",
    "= (() => { throw new Error(records[0].pass) })()",
    "{n: 2, pass: 'hunter5'}",
    "= _.pass",
    ":diff",
  ];
  const answers = await answersTo(lines, "repl login.ts logins.jsonl");
  assert.doesNotMatch(answers.join("\n"), /hunter/i);
  assert.ok(answers.filter((answer) => answer.includes("***")).length >= 10);
});

Deno.test(":fields shortens a long class name to the width of its column", async () => {
  workspace.write(
    "long.ts",
    modelFile(`const Address = defineDataclass("CustomerShippingAddressDetails", { zip: t.str });
      export default defineDataclass("Order", { to: Address });`),
  );
  const { stdout } = await workspace.cli("repl long.ts", ":fields\n");
  assert.match(stdout, /^to +CustomerShippingAddressDetai… /m);
});
