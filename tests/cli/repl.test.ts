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
    ["{oops", /invalid JSON/],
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
  assert.equal((await workspace.cli("repl site.ts", ":fields\n")).stdout, "login  Login  = ***\n");
});
