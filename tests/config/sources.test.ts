import { defineDataclass, field, FrozenInstanceError, PowerConfig, t } from "../../mod.ts";
import { errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { latin1, utf16, Workspace } from "../support/workspace.ts";

const workspace = new Workspace();
const optional = field(t.str, { default: "default" });
const Pair = defineDataclass("Pair", { left: optional, right: optional });
const Config = PowerConfig.extend(
  "Config",
  { a: optional, b: optional, c: optional, n: field(t.int, { default: 0 }), pair: Pair },
  { envvarPrefix: "" },
);

const fromDotenv = (content) =>
  Config.load({ envFiles: [workspace.write(".env", content)], env: {} });
const fromJson = (content) => Config.fromJsonFile(workspace.write("config.json", content));

Deno.test("layers go over the defaults in order, and explain tells which won", () => {
  const jsonFile = workspace.write("base.json", '{"a":"json","b":"json","pair":{"left":"json"}}');
  const envFiles = [
    workspace.write("1.env", "B=one\nC=one\nN=1"),
    workspace.write("2.env", "B=two"),
  ];
  const sources = { jsonFile, envFiles, env: { B: "", C: "env", N: "2" }, overrides: { n: "3" } };
  assert.deepEqual(Config.load(sources).asTuple(), ["json", "two", "env", 3, ["json", "default"]]);
  assert.deepEqual(Config.explain(sources), [
    { name: "A", value: "json", source: jsonFile },
    { name: "B", value: "two", source: envFiles[1] },
    { name: "C", value: "env", source: "env" },
    { name: "N", value: 3, source: "overrides" },
    { name: "PAIR__LEFT", value: "json", source: jsonFile },
    { name: "PAIR__RIGHT", value: "default", source: "default" },
  ]);
});

Deno.test("a missing file and a misspelt key are errors", () => {
  assert.match(
    errorOf(() => Config.load({ envFiles: ["none.env"] })).message,
    /none\.env: no such/,
  );
  assert.match(errorOf(() => Config.fromJsonFile("none.json")).message, /none\.json: no such/);
  assert.deepEqual(issuesOf(() => fromJson('{"pair": {"lfet": 1}}')), ["pair.lfet unknown_key"]);
  assert.deepEqual(issuesOf(() => Config.load({ env: {}, overrides: { x: 1 } })), [
    "x unknown_key",
  ]);
});

Deno.test("a file that cannot be read is one fault, not one for each value in it", () => {
  const Needy = Config.extend("Needy", { a: t.str, b: t.str });
  const envFiles = [workspace.write(".env", latin1("A=é\nB=1"))];
  assert.deepEqual(issuesOf(() => Needy.load({ envFiles, env: { N: "x" } })), ["syntax", "N type"]);
});

Deno.test("a .env file has export, three quote styles and comments, and expands nothing", () => {
  const values = [
    ["export A=plain", "plain"],
    ["  A = two words  # a comment", "two words"],
    ["# A=no\nA=k9#z", "k9#z"],
    ["A=$HOME${B}", "$HOME${B}"],
    ["A=' # \\n ' # a comment", " # \\n "],
    ['A="one\\ntwo \\"q\\""', 'one\ntwo "q"'],
    ["A=`'\"`", "'\""],
    ['A="one\r\nB=two"', "one\nB=two"],
    ["A=first\nA=last", "last"],
    ["A=a\u2028b", "a\u2028b"],
    ["A= # only a comment", "default"],
  ];
  for (const [content, expected] of values) assert.equal(fromDotenv(content).a, expected);
});

Deno.test("a file gives the same config however it was saved", () => {
  const samples = [[fromDotenv, 'A=café\nB="😀"\n'], [fromJson, '{"a":"café",\n"b":"😀"}\n']];
  for (const [load, text] of samples) {
    const forms = [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      `\n${text.replaceAll("\n", "\n\n").trim()}`,
      utf16(`\ufeff${text}`),
      utf16(`\ufeff${text}`, false),
      utf16(text),
    ];
    for (const form of forms) assert.deepEqual(load(form).asTuple().slice(0, 2), ["café", "😀"]);
  }
});

Deno.test("a bad line or another encoding is an error with its file, line and cause", () => {
  const faults = [
    [fromDotenv, 'A="1\n2"\nnonsense', /\.env:3: expected NAME=value/],
    [fromDotenv, 'A=1\r\nB="open\r\n', /\.env:2: its quote is never closed/],
    [fromDotenv, "A='a' b", /\.env:1: text follows/],
    [fromDotenv, "A=1\nN=x", /N: expected int, got "x" \(in .*\.env:2\)/],
    [fromDotenv, "```\nA=1\n```", /\.env:1: .*code fence/],
    [fromDotenv, "// note\nA=1", /\.env:1: .*comment/],
    [fromDotenv, "A,B\n1,2", /\.env:1: .*CSV/],
    [fromDotenv, latin1("B=1\nA=café"), /\.env:2: not UTF-8/],
    [fromDotenv, Uint8Array.of(0x1f, 0x8b, 8, 0), /\.env:1: .*gzip/],
    [fromJson, latin1('{\n"a": "café"}'), /config\.json:2: not UTF-8/],
    [fromJson, '{\n"a": 1,\n}', /config\.json:3: .*trailing comma/],
    [fromJson, '{\n// note\n"a": 1}', /config\.json:2: .*comment/],
    [fromJson, '{"n": NaN}', /config\.json:1: .*NaN/],
    [fromJson, "[]", /config\.json: expected an object/],
  ];
  for (const [load, content, pattern] of faults) {
    assert.match(errorOf(() => load(content)).message, pattern);
  }
});

Deno.test("reload updates in place and returns the changes, or else changes nothing", () => {
  const config = fromDotenv("A=1\nPAIR__LEFT=1");
  workspace.write(".env", "A=1\nPAIR__LEFT=2");
  assert.deepEqual(config.reload(), [{ path: ["pair", "left"], before: "1", after: "2" }]);
  const loaded = config.asDict();
  workspace.write(".env", "A=3\nPAIR__LEFT=3\nN=x");
  errorOf(() => config.reload());
  assert.deepEqual(config.asDict(), loaded);
  config.reload({ env: { N: "4" } });
  assert.deepEqual([config.a, config.n], ["default", 4]);
  const frozen = Config.extend("Frozen", {}, { frozen: true }).fromEnviron({});
  errorOf(() => frozen.reload(), FrozenInstanceError);
});
