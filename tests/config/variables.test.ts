import {
  calculatedField,
  defineDataclass,
  field,
  GlobalPowerConfig,
  PowerConfig,
  t,
} from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { modelFile, Workspace } from "../support/workspace.ts";

const config = (fields, options) =>
  PowerConfig.extend("Config", fields, { envvarPrefix: "", ...options });
const read = (declared, text) => config({ v: declared }).fromEnviron({ V: text }).v;
const namesOf = (Config) => Config.explain({ env: {} }).map(({ name }) => name);

const Database = defineDataclass("Database", {
  host: t.str,
  port: field(t.int, { default: 5432 }),
});

Deno.test("the process's variables are read with a permission for the prefix alone", async () => {
  const workspace = new Workspace({
    "main.ts": modelFile(`
      const Config = PowerConfig.extend("Config", { a: t.int }, { envvarPrefix: "CNF" });
      console.log(Config.fromEnviron());`),
  });
  const args = ["run", "--no-prompt", "--allow-env=CNF_*", "main.ts"];
  assert.deepEqual(await workspace.deno(args, { env: { CNF_A: "5" } }), {
    code: 0,
    stdout: "Config(a=5)\n",
    stderr: "",
  });
});

Deno.test("a name is the prefix and the field in upper snake case", () => {
  const fields = { parseXMLFeed: t.str, k8sHost: t.str, snake_case: t.str, mainDb: Database };
  assert.deepEqual(namesOf(PowerConfig.extend("Config", fields)), [
    "POWERCONFIG_PARSE_XML_FEED",
    "POWERCONFIG_K8S_HOST",
    "POWERCONFIG_SNAKE_CASE",
    "POWERCONFIG_MAIN_DB__HOST",
    "POWERCONFIG_MAIN_DB__PORT",
  ]);
});

Deno.test("env gives an exact name or none, and a calculated field has none", () => {
  const Config = config({
    url: field(t.str, { env: "DATABASE_URL" }),
    local: field(t.int, { env: false, default: 1 }),
    sum: calculatedField(t.int),
  }, { envvarPrefix: "APP", fieldHandlers: { sum: (given) => given ?? 2 } });
  assert.deepEqual(namesOf(Config), ["DATABASE_URL"]);
  const env = { DATABASE_URL: "x", APP_URL: "y", APP_LOCAL: "9", APP_SUM: "9" };
  assert.deepEqual(Config.fromEnviron(env).asTuple(), ["x", 1, 2]);
});

Deno.test("two fields with one name are refused, _FILE names included", () => {
  assertBadDefinition(() => config({ apiKey: t.str, api_key: t.str }), /both read API_KEY/);
  const secret = field(t.str, { secret: true });
  assertBadDefinition(() => config({ key: secret, keyFile: t.str }), /both read KEY_FILE/);
  assertBadDefinition(() => config({ a: field(t.str, { env: "A;rm" }) }), /no name for a variable/);
});

Deno.test("a boolean has its words, and a typo names the variable", () => {
  assert.deepEqual(
    ["y", "yes", "1", "True"].map((word) => read(t.bool, word)),
    Array(4).fill(true),
  );
  assert.match(errorOf(() => read(t.bool, "ture")).message, /V: expected bool, got "ture"/);
});

Deno.test("lists take commas or JSON, and mappings and sections take JSON", () => {
  assert.deepEqual(read(t.list(t.int), "80, 443"), [80, 443]);
  assert.deepEqual(read(t.list(t.str), '["a,b"]'), ["a,b"]);
  assert.deepEqual(read(t.set(t.str), "a"), new Set(["a"]));
  assert.deepEqual(read(t.tuple(t.str, t.int), "a,1"), ["a", 1]);
  assert.deepEqual(read(t.record(t.bigint), '{"a": 9007199254740993}'), { a: 9007199254740993n });
  assert.deepEqual(read(Database, '{"host": "h"}'), Database.of("h"));
  assert.deepEqual(issuesOf(() => read(Database, "false")), ["V type"]);
  assert.equal(read(t.str, '["a"]'), '["a"]');
  assert.deepEqual(issuesOf(() => read(t.list(t.int), "80,,443")), ["V.1 type"]);
  assert.deepEqual(issuesOf(() => read(t.list(t.str), '["a"')), ["V syntax"]);
});

Deno.test("a blank variable is unset, unless the field keeps it", () => {
  assert.equal(read(field(t.str, { default: "d" }), ""), "d");
  assert.equal(read(field(t.str, { default: "d", keepEmpty: true }), ""), "");
  assert.deepEqual(issuesOf(() => read(t.str, " ")), ["V missing"]);
});

Deno.test("one nested value keeps its siblings' defaults", () => {
  const Config = config({ db: field(Database, { default: { host: "local", port: 1 } }) });
  assert.deepEqual(Config.fromEnviron({ DB__PORT: "2" }).db, Database.of("local", 2));
  assert.deepEqual(
    Config.fromEnviron({ DB: '{"port": 3}', DB__HOST: "h" }).db,
    Database.of("h", 3),
  );
  const Optional = config({ db: field(Database, { default: null }) });
  assert.equal(Optional.fromEnviron({}).db, null);
  assert.deepEqual(issuesOf(() => Optional.fromEnviron({ DB__PORT: "2" })), ["DB__HOST missing"]);
});

Deno.test("variables ignore a locale", () => {
  assert.equal(config({ v: t.float }, { locale: "de-DE" }).fromEnviron({ V: "1.500" }).v, 1.5);
});

Deno.test("three faults give one error that names all three variables", () => {
  const Config = config({ port: field(t.int, { max: 9 }), debug: t.bool, db: Database });
  const error = errorOf(() => Config.fromEnviron({ PORT: "10", DEBUG: "ture" }));
  assert.match(error.message, /3 issues\n {2}PORT: .*\n {2}DEBUG: .*\n {2}DB__HOST: /);
});

Deno.test("a GlobalPowerConfig is loaded once", () => {
  const Config = GlobalPowerConfig.extend("Config", { a: t.int });
  const first = Config.fromEnviron({ POWERCONFIG_A: "1" });
  assert.equal(Config.fromEnviron({ POWERCONFIG_A: "2" }), first);
  assert.deepEqual([Config.getInstance().a, GlobalPowerConfig.getInstance()], [1, null]);
  assert.ok(first instanceof PowerConfig);
});

Deno.test("a section whose default is an instance changes as replace would change it", () => {
  const Server = defineDataclass("Server", {
    host: t.str,
    url: field(t.str, { default: "", dependsOn: ["host"] }),
    wait: t.custom("milliseconds", { cast: (seconds) => seconds * 1000 }),
  }, {
    fieldHandlers: {
      url() {
        return `pg://${this.host}`;
      },
    },
  });
  const Config = config({ db: field(Server, { default: new Server({ host: "local", wait: 2 }) }) });
  assert.deepEqual(Config.fromEnviron({ DB__HOST: "prod" }).db.asTuple(), [
    "prod",
    "pg://prod",
    2000,
  ]);
});

Deno.test("a section's handler gets the text of its variable", () => {
  const db = (value, cast) =>
    cast(typeof value === "string" ? { host: new URL(value).host } : { ...value });
  const Config = config({ db: Database }, { fieldHandlers: { db }, locale: "de-DE" });
  assert.deepEqual(Config.fromEnviron({ DB: "pg://x" }).db, Database.of("x"));
  assert.equal(Config.fromEnviron({ DB__HOST: "x", DB__PORT: "1.000" }).db.port, 1);
  assert.deepEqual(issuesOf(() => Config.fromEnviron({ DB: "pg://x", DB__PORT: "1" })), [
    "DB type",
  ]);
});

Deno.test("an issue of a variable has its details, as any other has", () => {
  const Config = PowerConfig.extend("Config", { port: t.int }, { envvarPrefix: "APP" });
  const [{ details }] = errorOf(() => Config.fromEnviron({ APP_PORT: "x" })).issues;
  assert.deepEqual([details.problem, details.received], ["expected int", '"x"']);
});
