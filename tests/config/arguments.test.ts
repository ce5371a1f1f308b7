import { defineDataclass, field, PowerConfig, t } from "../../mod.ts";
import { assertBadDefinition, assertHides, errorOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const define = (fields) => PowerConfig.extend("Tool", fields, { envvarPrefix: "TOOL" });
const Tool = define({
  input: field(t.str, { positional: true }),
  rest: field(t.list(t.str), { positional: true, default: [] }),
  maxSize: field(t.int, { default: 10, short: "n", description: "How many" }),
  verbose: field(t.bool, { default: false, short: "v" }),
  colour: field(t.bool, { default: true, env: false }),
  tag: field(t.list(t.str), { default: [] }),
  ports: field(t.set(t.int), { default: [] }),
  limits: field(t.record(t.int), { default: {} }),
  db: defineDataclass("Db", {
    host: field(t.str, { default: "here" }),
    key: field(t.str, { secret: true, default: "" }),
  }),
});
const load = (line, env = {}) => Tool.load({ argv: line.split(" ").filter(Boolean), env });

Deno.test("flags are read as other programs read them", () => {
  const cases = {
    "a --max-size 5": { maxSize: 5 },
    "--max-size=-5 a": { maxSize: -5 },
    "a -n -5": { maxSize: -5 },
    "a -vn5": { maxSize: 5, verbose: true },
    "a -n=5 --no-colour": { maxSize: 5, colour: false },
    "--verbose a": { verbose: true },
    "a --verbose=no": {},
    "a --tag x,y --tag -z --tag=--w=1": { tag: ["x,y", "-z", "--w=1"] },
    "a --ports 1,2 --ports 3": { ports: [1, 2, 3] },
    'a --limits {"b":1}': { limits: { b: 1 } },
    "a --db-host there": { db: { host: "there" } },
    "a - -1 b,c -- --verbose --": { rest: ["-", "-1", "b,c", "--verbose", "--"] },
  };
  for (const [line, values] of Object.entries(cases)) {
    assert.deepEqual(load(line), Tool.from({ input: "a", db: {}, ...values }), line);
  }
  assert.equal(load("", { TOOL_INPUT: "a" }).input, "a");
});

Deno.test("a mistake names the flag, and says what to do", () => {
  const cases = {
    "a --max-sise 5": "unknown flag --max-sise; did you mean --max-size?",
    "a --max 5": "unknown flag --max; did you mean --max-size?",
    "a -colour": "unknown flag -c; did you mean --colour?",
    "-x": 'unknown flag -x; before an argument that starts with "-", write --',
    "a --no-tag": "unknown flag --no-tag; did you mean --tag?",
    "a --no-colour=1": "--no-colour: takes no value",
    "a -n": "--max-size: needs a value",
    "a --tag -v": "--tag: needs a value; for one that looks like a flag, write --tag=VALUE",
    "a -n 1 -n 2": "--max-size: given twice",
    "a -n x": '--max-size: expected int, got "x"',
    "a --ports 1,x": '--ports[1]: expected int, got "x"',
    "": "<input>: missing; expected str",
  };
  for (const [line, message] of Object.entries(cases)) {
    assert.equal(errorOf(() => load(line)).message, `Cannot load Tool: 1 issue\n  ${message}`);
  }
  assert.match(errorOf(() => define({}).load({ argv: ["a"] })).message, /unexpected argument "a"/);
});

Deno.test("a secret has no flag, and one that is given anyway is not shown", () => {
  const Numbered = define({
    n: field(t.int, { positional: true }),
    key: field(t.str, { secret: true }),
  });
  for (
    const argv of [["--key", "hunter2"], ["--key=hunter2"], ["--kye", "hunter2"], ["-key=hunter2"]]
  ) {
    assertHides(errorOf(() => Numbered.load({ argv, env: {} })), "hunter2");
  }
  assert.match(errorOf(() => load("a --db-key x")).message, /--db-key: .*set TOOL_DB__KEY/);
  assertBadDefinition(
    () => define({ key: field(t.str, { secret: true, positional: true }) }),
    /secret/,
  );
});

Deno.test("flags choose the class of a union, and explain names them", () => {
  const Disk = defineDataclass("Disk", { kind: t.enum(["disk"]) });
  const S3 = defineDataclass("S3", { kind: t.enum(["s3"]), bucket: t.str });
  const App = define({ store: field(t.union(Disk, S3), { default: { kind: "disk" } }) });
  assert.deepEqual(
    App.load({ argv: ["--store-kind", "s3"], env: { TOOL_STORE__BUCKET: "b" } }).store,
    S3.of("s3", "b"),
  );
  assert.match(
    errorOf(() => App.load({ argv: ["--store-kind", "s3"], env: {} })).message,
    /--store-bucket: missing/,
  );
  assert.match(App.help(), /--store-kind <disk\|s3>/);
  const rows = Tool.explain({ argv: ["a", "-n1", "--no-colour"], env: {} });
  assert.deepEqual(rows.filter(({ source }) => source !== "default"), [
    { name: "TOOL_INPUT", value: "a", source: "<input>" },
    { name: "TOOL_MAX_SIZE", value: 1, source: "--max-size" },
    { name: "colour", value: false, source: "--colour" },
  ]);
});

Deno.test("two fields cannot have one flag", () => {
  const short = field(t.int, { short: "n" });
  assertBadDefinition(() => define({ a: short, b: short }), /a and b both have the flag -n/);
  assertBadDefinition(() => define({ a: field(t.int, { short: "no" }) }), /one letter/);
  const Clash = define({ dbHost: t.str, db: defineDataclass("Db", { host: t.str }) });
  assertBadDefinition(() => Clash.help(), /--db-host/);
});

Deno.test("help gives each flag with its type, default, variable and description", () => {
  const help = Tool.help();
  assert.match(help, /^Usage: tool \[options\] <input> \[rest\.\.\.\]\n/);
  assert.match(help, /-n, --max-size <int> +How many \(default: 10, env: TOOL_MAX_SIZE\)/);
  assert.match(help, /--\[no-\]colour +\(default: true\)/);
  assert.match(help, /TOOL_DB__KEY/);
  assert.doesNotMatch(help, /--db-key|^.{81}/m);
});
