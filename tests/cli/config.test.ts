import { assertHides } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, ROOT, Workspace } from "../support/workspace.ts";

const workspace = new Workspace().copy("examples", "mod.ts", "lib");
const env = (words, input) => workspace.cli(`env examples/config.ts ${words}`, input);

function check(content, variables, flags = "") {
  const options = { grant: ["-R", "--allow-env=APP_*"], env: variables };
  workspace.write(".env", content);
  return workspace.cli(`check examples/config.ts .env ${flags}`, "", options);
}

Deno.test("with no records env prints the template, which passes check once filled in", async () => {
  const { stdout: template } = await env("");
  const blank = await check(template);
  assert.match(blank.stderr, /^APP_API_KEY: missing.*\nAPP_DB__HOST: missing.*\n2 issues/);
  assert.equal(blank.code, 1);
  const filled = template.replace("KEY=\n", "KEY=not-a-real-key\n").replace(
    "HOST=\n",
    "HOST=localhost\n",
  );
  assert.equal(workspace.read("examples/filled.env"), filled);
  const { code, stdout, stderr } = await check(filled, { APP_PORT: "80" });
  assert.deepEqual(stdout.trim().split("\n").map((row) => row.split(/ +/)), [
    ["VARIABLE", "VALUE", "SOURCE"],
    ["APP_PORT", "80", "env"],
    ["APP_ORIGINS", "[]", "default"],
    ["APP_API_KEY", "***", ".env"],
    ["APP_DB__HOST", '"localhost"', ".env"],
    ["APP_DB__PORT", "5432", "default"],
  ]);
  assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("env turns each record into a block, with secrets only when asked", async () => {
  const input = jsonLines(
    ...["one", "$two"].map((host) => ({ apiKey: "hunter2", db: { host } })),
    {},
  );
  const { code, stdout, stderr } = await env("", input);
  assert.deepEqual(stdout.match(/^APP_DB__HOST=.*/gm), ["APP_DB__HOST=one", "APP_DB__HOST='$two'"]);
  assertHides(stdout, "hunter2");
  assert.match(stderr, /^stdin:3: apiKey: missing/);
  assert.equal(code, 1);
  assert.match(
    (await env("--show-secrets --format shell", input)).stdout,
    /^export APP_API_KEY=hunter2$/m,
  );
});

Deno.test("check warns of a prefixed name that no field reads", async () => {
  const { code, stderr } = await check("APP_API_KEY=k\nAPP_DB__HOST=h\nAPP_PROT=1\nOTHER=1");
  assert.equal(stderr, '.env:3: warning: no field reads APP_PROT; did you mean "APP_PORT"?\n');
  assert.equal(code, 0);
});

Deno.test("check shows no secret, even from a malformed line", async () => {
  const contents = [
    'APP_API_KEY="hunter2',
    "APP_API_KEY hunter2",
    "APP_DB__HOST=h APP_API_KEY=hunter2",
  ];
  for (const content of contents) {
    const result = await check(content);
    assert.equal(result.code, 1);
    assertHides(result, "hunter2");
  }
});

Deno.test("check names the narrowest permission that it needs", async () => {
  const { code, stderr } = await workspace.cli("check examples/config.ts");
  assert.match(stderr, /run: deno run -R '--allow-env=APP_\*' /);
  assert.equal(code, 2);
});

Deno.test("check knows a JSON file by its extension, in any case", async () => {
  workspace.write("config.JSON", '{"apiKey": "k", "db": {"host": "h"}}');
  const { code, stdout } = await workspace.cli("check examples/config.ts config.JSON", "", {
    grant: ["-RE"],
  });
  assert.deepEqual([code, /"h" +config\.JSON/.test(stdout)], [0, true]);
});

const FILLED = "APP_API_KEY=hunter2\nAPP_DB__HOST=h\n";

Deno.test("check warns of a slip in the environment too, and with -E of any unread name", async () => {
  const variables = { APP_PROT: "81", APP_DB_PORT: "6000", APP_COLOUR: "red" };
  const slips = [
    'env: warning: no field reads APP_DB_PORT; did you mean "APP_DB__PORT"?\n',
    'env: warning: no field reads APP_PROT; did you mean "APP_PORT"?\n',
  ].join("");
  assert.equal((await check(FILLED, variables)).stderr, slips);
  const { stderr } = await workspace.cli("check examples/config.ts .env", "", {
    grant: ["-RE"],
    env: variables,
  });
  assert.equal(stderr, `env: warning: no field reads APP_COLOUR\n${slips}`);
});

Deno.test("check warns of a value that is likely not what was meant", async () => {
  const warnings = {
    "${HOST}": /:3: warning: APP_DB__HOST keeps \${…} as text.*--expand/,
    "$APP_API_KEY": /keeps \$NAME as text/,
    '"C:\\repos\\notes"': /line break; for a path, use single quotes/,
    "h\ufeffAPP_PORT=1": /byte-order mark/,
    "'${HOST}C:\\repos'": /^$/,
    '"one\\ntwo \\${A} C:\\\\new"': /^$/,
  };
  for (const [value, warning] of Object.entries(warnings)) {
    const { code, stderr } = await check(`${FILLED}APP_DB__HOST=${value}`);
    assert.match(stderr, warning);
    assert.equal(code, 0);
  }
});

Deno.test("check --expand masks what a secret made, and names the permission that it needs", async () => {
  const result = await check(
    `${FILLED}APP_X=1\nAPP_DB__HOST=\${APP_API_KEY}@\${APP_X}`,
    {},
    "--expand",
  );
  assert.deepEqual([result.code, result.stderr], [0, ""]);
  assertHides(result, "hunter2");
  const { code, stderr } = await check(`${FILLED}APP_PORT=\${A}\${B}`, {}, "--expand");
  assert.match(stderr, /run: deno run -R '--allow-env=APP_\*' --allow-env=A,B /);
  assert.equal(code, 2);
});

Deno.test("a program with a lower-case prefix needs no permission for the upper case", async () => {
  workspace.write(
    "lower.ts",
    modelFile(`const fields = { port: field(t.int, { default: 1 }) };
    console.log(PowerConfig.extend("C", fields, { envvarPrefix: "app" }).fromEnviron().port);`),
  );
  assert.equal((await workspace.deno(["run", "--allow-env=app_*", "lower.ts"])).stdout, "1\n");
});

Deno.test("check warns where a reference and its field have come apart", async () => {
  const { stderr } = await check(
    `${FILLED}APP_PORT=1\nAPP_DB__HOST=h:\${APP_PORT}\nAPP_PORT=2`,
    {},
    "--expand",
  );
  assert.equal(
    stderr,
    ".env:4: warning: ${APP_PORT} is not what its field reads, which comes from .env:5\n",
  );
});

Deno.test("check and diff read the files that a config has parsers for", async () => {
  workspace.write(
    "parsed.ts",
    `import { parse as yaml } from "npm:yaml@2.9.1";
    import { parse as toml } from "npm:smol-toml@1.9.1";
    ${
      modelFile(`export default PowerConfig.extend("App", {
      id: t.bigint,
      day: field(t.isoDate, { env: false }),
      key: field(t.str, { secret: true }),
    }, { envvarPrefix: "APP", parsers: { yaml, toml } });`)
    }`,
  );
  workspace.write("base.yaml", "id: 9007199254740993\nday: 2024-01-31\nkey: hunter2");
  workspace.write("prod.toml", "id = 9007199254740995\nday = 2024-02-01\nkey = 'other'");
  workspace.write("bad.toml", "key = hunter2");
  const cli = (words) => workspace.cli(words, "", { grant: ["-R", "--allow-env=LOG_*"] });
  assert.match((await workspace.cli("check parsed.ts base.yaml --no-env")).stderr, /--allow-env/);
  const checked = await cli("check parsed.ts base.yaml prod.toml --no-env");
  assert.equal(checked.code, 0);
  assert.match(checked.stdout, /APP_ID +9007199254740995 +prod\.toml/);
  assert.equal(
    (await cli("diff parsed.ts base.yaml prod.toml --format text")).stdout,
    "~ APP_ID: 9007199254740993 → 9007199254740995\n~ day: 2024-01-31 → 2024-02-01\n~ APP_KEY: *** → ***\n0 added, 0 removed, 3 changed\n",
  );
  for (
    const command of ["check parsed.ts bad.toml --no-env", "diff parsed.ts base.yaml bad.toml"]
  ) {
    const { code, stdout, stderr } = await cli(command);
    assert.ok(
      code > 0 && stderr.includes("bad.toml:1") && !`${stdout}${stderr}`.includes("hunter2"),
      stderr,
    );
  }
});

Deno.test("a script needs no permission beyond its own variables and files", async () => {
  const run = (...words) => workspace.deno(["run", "--no-prompt", ...words]);
  const script = `${ROOT}/examples/top.ts`;
  workspace.write("words.txt", "a b a");
  assert.match((await run(script, "--help")).stdout, /^Usage: top/);
  assert.deepEqual(
    await run("--allow-read=words.txt,top.json", "--allow-env=TOP_*", script, "words.txt", "-n1"),
    { code: 0, stdout: "a,2\n", stderr: "" },
  );
});
