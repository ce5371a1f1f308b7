// What Compose, Kubernetes and GitHub need. The real tools read it in tests/system/env_readers.check.ts.

import { defineDataclass, extrasOf, field, PowerConfig, t } from "../../mod.ts";
import { text } from "../support/arbitraries.ts";
import { assertHides, errorOf, forAll } from "../support/assertions.ts";
import { assertSurvive, generatedConfigs, holdingAll } from "../support/configs.ts";
import { assert, fc } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const configOf = (fields, options) =>
  PowerConfig.extend("Config", fields, { envvarPrefix: "APP", ...options });
const workspace = new Workspace();

/** The rules of `EnvFileKeyValuePairs` in GitHub's runner, which takes no comment. */
function readAsRunner(content) {
  const variables = {};
  const lines = content.split("\n");
  while (lines.length > 0) {
    const line = lines.shift();
    if (line === "") continue;
    const [, name, operator, rest] = /^(.+?)(=|<<)([^]*)$/.exec(line);
    const end = operator === "=" ? 0 : lines.indexOf(rest);
    assert.notEqual(end, -1);
    variables[name] = operator === "=" ? rest : lines.splice(0, end + 1).slice(0, -1).join("\n");
  }
  return variables;
}

Deno.test("in the github format no value can end its entry or start another", async () => {
  await assertSurvive(await generatedConfigs(200), "github", readAsRunner);
  const lines = fc.array(
    fc.oneof(fc.constantFrom("EOF", "EOF_", "EOF__\r", "X=1", "X<<EOF", ""), text),
  );
  await forAll([lines], (lines) => {
    const value = lines.join("\n");
    fc.pre(!/[\0\p{Cs}]|\r$/u.test(value));
    assert.deepEqual(readAsRunner(holdingAll([value, "next"]).asEnv({ format: "github" })), {
      V0: value,
      V1: "next",
    });
  });
  const blocked = configOf({ a: field(t.str, { env: "NODE_OPTIONS" }) }).of("x");
  assert.throws(() => blocked.asEnv({ format: "github" }), /the runner refuses that name/);
});

Deno.test("a secret is only in the Secret, and only on request", () => {
  const Config = configOf({ pem: field(t.str, { secret: true }), url: t.str, port: t.int });
  const envFiles = [workspace.write("k.env", "APP_PEM=hunter2\nAPP_URL=a:${APP_PEM}\nAPP_PORT=1")];
  const config = Config.load({ envFiles, env: {}, expand: true });
  for (const format of ["kubernetes", "github"]) assertHides(config.asEnv({ format }), "hunter2");
  const [map, secret] = config.asEnv({ format: "kubernetes", showSecrets: true }).split("---\n");
  assertHides(map, "hunter2");
  assert.deepEqual(secret.match(/"APP_.*/g), ['"APP_PEM": "hunter2"', '"APP_URL": "a:hunter2"']);
});

const Disk = defineDataclass("Disk", {
  kind: t.enum(["disk"]),
  path: field(t.str, { default: "/data" }),
});
const S3 = defineDataclass("S3", {
  kind: t.enum(["s3"]),
  bucket: t.str,
  retries: field(t.int, { default: 1 }),
  key: field(t.optional(t.str), { secret: true }),
});
const Stored = configOf({
  store: field(t.union(Disk, S3), { default: { kind: "disk", path: "/srv" } }),
});

Deno.test("nested variables fill a union, and its discriminator picks the class", () => {
  const storeOf = (env, sources) => Stored.load({ env, ...sources }).store;
  assert.deepEqual(storeOf({ APP_STORE__KIND: "s3", APP_STORE__BUCKET: "b" }), S3.of("s3", "b"));
  assert.deepEqual(storeOf({ APP_STORE__KIND: "disk" }), Disk.of("disk", "/srv"));
  assert.deepEqual(storeOf({ APP_STORE__PATH: "/x" }), Disk.of("disk", "/x"));
  assert.deepEqual(
    storeOf({ APP_STORE: '{"kind":"s3","bucket":"b"}', APP_STORE__RETRIES: "3" }),
    S3.of("s3", "b", 3),
  );
  const envFiles = [workspace.write("bucket.env", "APP_STORE__BUCKET=b")];
  assert.deepEqual(storeOf({ APP_STORE__KIND: "s3" }, { envFiles }), S3.of("s3", "b"));
  assert.deepEqual(storeOf({ APP_STORE: '{"kind":"disk"}' }, { envFiles }), Disk.of("disk"));
  const env = { APP_STORE__KIND: "s3", APP_STORE__BUCKET: "b", APP_STORE__KEY: "hunter2" };
  assert.deepEqual(Stored.explain({ env }).map(({ value }) => value), ["s3", "b", 1, "***"]);
  assertHides(Stored.fromEnviron(env).asEnv(), "hunter2");
});

Deno.test("a variable that fits no class of the union is an error that names it", () => {
  const messages = [
    [
      { APP_STORE__BUCKET: "b" },
      /APP_STORE__BUCKET: Disk has no such field; set APP_STORE__KIND too/,
    ],
    [{ APP_STORE__KIND: "gcs" }, /APP_STORE__KIND: expected enum\("disk", "s3"\)/],
    [{ APP_STORE__KIND: "s3" }, /APP_STORE__BUCKET: missing/],
    [
      { APP_STORE__KIND: "s3", APP_STORE__BUCKET: "b", APP_STORE__RETRIES: "x" },
      /APP_STORE__RETRIES: expected int/,
    ],
    [{ APP_STORE: "{oops", APP_STORE__PATH: "/x" }, /APP_STORE: invalid JSON/],
  ];
  for (const [env, message] of messages) {
    assert.match(errorOf(() => Stored.fromEnviron(env)).message, message);
  }
  const [A, B] = ["a", "b"].map((key) => defineDataclass(key.toUpperCase(), { [key]: t.int }));
  const Untagged = configOf({ x: t.union(A, B) });
  assert.deepEqual(Untagged.fromEnviron({ APP_X__B: "1" }).x, B.of(1));
  assert.throws(() => Untagged.fromEnviron({ APP_X__A: "1", APP_X__B: "1" }), /which class/);
});

Deno.test("a stray comma adds no item to a list", () => {
  const hostsOf = (tag, APP_HOSTS) => configOf({ hosts: tag }).fromEnviron({ APP_HOSTS }).hosts;
  assert.deepEqual(hostsOf(t.list(t.str), "a,b, "), ["a", "b"]);
  assert.deepEqual(hostsOf(t.list(t.nullable(t.int)), "1,,"), [1, null, null]);
  assert.throws(() => hostsOf(t.list(t.str), "a,,b"), /item 1 is blank/);
});

Deno.test("a \\u escape is read in either case", () => {
  const envFiles = [workspace.write("u.env", String.raw`APP_A="\u00E9\u00e9"`)];
  assert.equal(configOf({ a: t.str }).load({ envFiles, env: {} }).a, "éé");
});

Deno.test("reload applies its changes to kept keys, and $schema is no key", () => {
  const jsonFile = workspace.write("c.json", '{"a": 1, "old": 1}');
  const config = configOf({ a: t.int }, { unknownKeys: "keep" }).fromJsonFile(jsonFile);
  workspace.write("c.json", '{"a": 1, "new": 2}');
  assert.deepEqual([config.reload().length, extrasOf(config), config.reload()], [
    2,
    { new: 2 },
    [],
  ]);
  workspace.write("c.json", '{"$schema": "./s.json", "a": 1}');
  assert.equal(configOf({ a: t.int }).fromJsonFile(jsonFile).a, 1);
});

Deno.test("a port that Kubernetes set has a hint of its cause", () => {
  assert.throws(
    () => configOf({ port: t.int }).fromEnviron({ APP_PORT: "tcp://192.0.2.7:80" }),
    /enableServiceLinks: false/,
  );
});

Deno.test("check takes --no-env and --format json, and warns of a union that keeps text", async () => {
  workspace.write(
    "config.ts",
    modelFile(`export default PowerConfig.extend("Config", {
    ssl: t.union(t.bool, t.str), id: t.bare(t.bigint), port: t.int, key: field(t.str, { secret: true }),
  }, { envvarPrefix: "APP" });`),
  );
  workspace.write(".env", "APP_SSL=false\nAPP_ID=9007199254740993\nAPP_KEY=hunter2");
  const { code, stdout, stderr } = await workspace.cli(
    "check config.ts .env --no-env --format json",
    "",
    { env: { APP_PORT: "1" } },
  );
  const { variables, issues, warnings } = JSON.parse(stdout);
  assert.deepEqual(variables.slice(2), [{ name: "APP_PORT", source: "unset" }, {
    name: "APP_KEY",
    value: "***",
    source: ".env",
  }]);
  assert.match(stdout, /"value": 9007199254740993,/);
  assert.deepEqual([code, stderr, issues.map(({ path, code }) => [path, code])], [1, "", [[[
    "APP_PORT",
  ], "missing"]]]);
  assert.match(warnings.join(), /^\.env:1: warning: APP_SSL stays a string, not bool/);
});

Deno.test("a union's variables work under handlers, wrappers and other unions", () => {
  const env = { APP_STORE__KIND: "s3", APP_STORE__BUCKET: "b" };
  const union = t.union(Disk, S3);
  const refuse = () => assert.fail("it ran");
  const configs = [
    [union, { fieldHandlers: { store: (_, cast) => cast() } }],
    [t.json(union)],
    [t.union(Disk, t.union(t.nullable(S3)))],
  ];
  for (const [tag, options] of configs) {
    const Config = configOf({ store: field(tag, { default: { kind: "disk" } }) }, options);
    assert.deepEqual(Config.fromEnviron(env).store, S3.of("s3", "b"));
  }
  assert.throws(
    () => configOf({ store: t.refine(union, { validate: refuse }) }).fromEnviron(env),
    /it ran/,
  );
  assert.throws(
    () => configOf({ store: union }, { typeHandlers: [[union, refuse]] }).fromEnviron(env),
    /it ran/,
  );
});

Deno.test("the layers of a union keep their order, and their other values", () => {
  const envFiles = [workspace.write("in.env", "APP_IN__STORE__KIND=s3\nAPP_IN__STORE__BUCKET=b")];
  const Outer = configOf({ in: t.nullable(defineDataclass("In", { store: t.union(Disk, S3) })) });
  const load = (APP_IN) => Outer.load({ envFiles, env: { APP_IN } }).in?.store.kind;
  assert.deepEqual(['{"store": {"kind": "disk"}}', "null", "{}"].map(load), [
    "disk",
    undefined,
    "s3",
  ]);
  const jsonFile = workspace.write("s.json", '{"store": {"bucket": "j", "retries": 5}}');
  assert.deepEqual(
    Stored.load({ jsonFile, env: { APP_STORE__KIND: "s3" } }).store,
    S3.of("s3", "j", 5),
  );
  const Aws = S3.extend("Aws", { region: field(t.str, { env: "AWS_REGION" }) });
  const env = { APP_STORE: '{"kind": "disk"}', AWS_REGION: "eu" };
  assert.deepEqual(configOf({ store: t.union(Disk, Aws) }).fromEnviron(env).store, Disk.of("disk"));
});

Deno.test("a key that is secret in one class of a union is masked in variables and merges", () => {
  const Config = configOf({ store: t.union(Disk.extend("Keyed", { key: t.int }), S3) });
  const env = { APP_STORE__KIND: "disk", APP_STORE__KEY: "hunter2" };
  assertHides([errorOf(() => Config.fromEnviron(env)).message, Config.explain({ env })], "hunter2");
  const config = Config.of({ kind: "disk", key: 1 });
  assertHides(
    errorOf(() => config.merge({ store: { key: "hunter2" } }, { deep: true })).message,
    "hunter2",
  );
});

Deno.test("overrides may have getters", () => {
  const overrides = new class {
    get port() {
      return 5;
    }
  }();
  assert.equal(
    configOf({ port: field(t.int, { default: 1 }) }).load({ env: {}, overrides }).port,
    5,
  );
});

Deno.test("what Kubernetes or GitHub would refuse is an error", () => {
  const write = (format, values) => () => {
    const fields = Object.keys(values).map((env, n) => [`v${n}`, field(t.str, { env })]);
    return PowerConfig.extend("Config", Object.fromEntries(fields)).of(...Object.values(values))
      .asEnv({ format });
  };
  const half = "é".repeat(262_144);
  assert.match(write("kubernetes", { "1A": half, B: half })(), /"1A"/);
  assert.throws(write("kubernetes", { A: half, B: half, C: "x" }), /C cannot hold.*1048576 bytes/);
  assert.throws(write("kubernetes", { ["A".repeat(254)]: "x" }), /253/);
  assert.equal(write("github", { GITHUB_TOKEN: "x" })(), "GITHUB_TOKEN=x\n");
  for (const name of ["GITHUB_SHA", "RUNNER_OS"]) {
    assert.throws(write("github", { [name]: "x" }), /sets that name/);
  }
});
