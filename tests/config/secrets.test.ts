import { defineDataclass, field, PowerConfig, t } from "../../mod.ts";
import { assertHides, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const SECRET = "hunter2";
const workspace = new Workspace();
const Login = defineDataclass("Login", { pass: field(t.str, { secret: true, default: SECRET }) });
const Config = PowerConfig.extend("Config", {
  port: field(t.int, { default: 1 }),
  key: field(t.str, { secret: true, default: SECRET }),
  pin: field(t.int, { secret: true, default: 0 }),
  login: Login,
  others: field(t.list(Login), { default: [{ pass: SECRET }] }),
}, { envvarPrefix: "" });

Deno.test("a secret may come from a file, less its last line end", () => {
  const read = (content) => Config.fromEnviron({ KEY_FILE: workspace.write("key", content) }).key;
  assert.deepEqual(["a\n", "a\r\n", "a\n\n", " a "].map(read), ["a", "a", "a\n", " a "]);
  const both = { KEY: "a", KEY_FILE: workspace.path("key") };
  assert.deepEqual(issuesOf(() => Config.fromEnviron(both)), ["KEY_FILE type"]);
  assert.deepEqual(issuesOf(() => read("")), ["KEY_FILE missing"]);
  assert.equal(Config.fromEnviron({ PORT_FILE: workspace.write("port", "2") }).port, 1);
});

Deno.test("nothing that describes a config holds its secrets", () => {
  const env = { KEY: SECRET, LOGIN: `{"pass": "${SECRET}"}` };
  const config = Config.fromEnviron(env);
  const descriptions = ["dotenv", "shell", "markdown"]
    .flatMap((format) => [Config.envTemplate({ format }), config.asEnv({ format })]);
  const explanations = [Config.explain({ env }), Config.explain({ env: { PIN: SECRET } })];
  const changes = config.reload({ env: { KEY: "other" } });
  for (const shown of [...descriptions, ...explanations, Config.jsonSchema()]) {
    assertHides(shown, SECRET);
  }
  for (const shown of [config, changes]) assertHides(Deno.inspect(shown), SECRET);
  assert.match(config.asEnv(), /secret withheld\n# KEY=\n/);
  assert.match(config.asEnv({ showSecrets: true }), /^KEY=other$/m);
});

Deno.test("nor does an error, even when the secret is the bad value or on a bad line", () => {
  const contents = [
    `PIN=${SECRET}`,
    `KEY ${SECRET}`,
    `KEY="${SECRET}`,
    `KEY='a' ${SECRET}`,
    `KEY=a\n${SECRET}`,
    `KEY_FILE=${SECRET}`,
    `PORT=1 KEY=${SECRET}`,
    `PORT="1\nKEY=${SECRET}"`,
    `LOGIN={"pass": "${SECRET}"`,
    `OTHERS=[{"pass": ["${SECRET}"]}]`,
  ];
  for (const content of contents) {
    const envFiles = [workspace.write(".env", content)];
    assertHides(errorOf(() => Config.load({ envFiles, env: {} })), SECRET);
  }
  const jsonFile = workspace.write("config.json", `{"key": '${SECRET}'}`);
  assertHides(errorOf(() => Config.fromJsonFile(jsonFile)), SECRET);
});

Deno.test("asEnv withholds a secret inside a subclass or t.any", () => {
  const Loose = PowerConfig.extend("Loose", { login: Login, extra: t.any });
  class Admin extends Login {}
  assertHides(Loose.of(new Admin(), [new Login()]).asEnv({ format: "markdown" }), SECRET);
});
