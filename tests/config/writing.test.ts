import { field, PowerConfig, t } from "../../mod.ts";
import { Config as Example } from "../../examples/config.ts";
import { text } from "../support/arbitraries.ts";
import { errorOf, forAll, issuesOf, samples } from "../support/assertions.ts";
import { assertSurvive, generatedConfigs, holdingAll, sourced } from "../support/configs.ts";
import { assert, fc, marked } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const workspace = new Workspace();
const config = (fields) => PowerConfig.extend("Config", fields, { envvarPrefix: "" });
const loadBack = (Config, content) =>
  Config.load({ envFiles: [workspace.write(".env", content)], env: {} });

Deno.test("a template asks for what is required, and comments out the rest", () => {
  assert.equal(
    Example.envTemplate(),
    `# Port to listen on
# int, min 1, max 65535
# APP_PORT=8080

# Who may call from a browser
# list(str)
# Misread by docker --env-file, kubectl
# APP_ORIGINS='[]'

# str, required, secret (or set APP_API_KEY_FILE to a path)
APP_API_KEY=

# Where PostgreSQL runs
# str, required
APP_DB__HOST=

# int
# APP_DB__PORT=5432
`,
  );
  assert.match(Example.envTemplate({ format: "shell" }), /^export APP_DB__HOST=$/m);
});

Deno.test("a default of several lines stays commented out", () => {
  const Config = config({ v: field(t.str, { default: "a\nV=b\rV=c", description: "x\rV=d" }) });
  assert.equal(loadBack(Config, Config.envTemplate()).v, "a\nV=b\rV=c");
});

Deno.test("a template gives a default as variables are read, with no locale", () => {
  const German = config({}).extend("German", { v: field(t.int, { default: "1.000" }) }, {
    locale: "de-DE",
  });
  assert.match(German.envTemplate(), /^# V=1000$/m);
});

Deno.test("a value stays inside its cell of a Markdown table", () => {
  const table = config({ v: t.str }).of("a|b\n<i>`c`").asEnv({ format: "markdown" });
  assert.equal(table.split("\n")[2], "| `V` | str | a\\|b<br>\\<i\\>\\`c\\` |  |");
});

Deno.test("a value that could not be read back is an error that names its field", () => {
  const Config = config({ blank: field(t.str, { default: "d" }), mixed: t.union(t.int, t.str) });
  assert.deepEqual(issuesOf(() => Config.of("", 1).asEnv()), ["blank loss", "mixed loss"]);
  assert.match(errorOf(() => Config.of("\0", "a").asEnv({ format: "shell" })).message, /blank/);
});

Deno.test("any text survives asEnv and load", async () => {
  await forAll([fc.array(fc.oneof(text, fc.constant("\0\ud800")), { minLength: 1 })], (texts) => {
    const written = holdingAll(texts);
    assert.deepEqual(loadBack(written.constructor, written.asEnv()).asTuple(), texts);
  }, 300);
});

Deno.test("any config survives asEnv and load, or is refused by the name of a field", async () => {
  await assertSurvive(
    await generatedConfigs(200),
    "dotenv",
    (content) => workspace.write(".env", content),
  );
});

Deno.test("any config survives the shell format and bash", async () => {
  await assertSurvive(
    await generatedConfigs(200),
    "shell",
    (content) => sourced(workspace, content),
  );
});

Deno.test("sourcing a file runs nothing, in any format", async () => {
  const texts = [`touch pwned; echo "it's"`, "a `touch pwned`", ...await samples(text, 500)]
    .filter((value) => !/[\0\p{Noncharacter_Code_Point}]/u.test(value));
  for (const format of ["dotenv", "shell", "systemd"]) {
    assert.equal((await sourced(workspace, holdingAll(texts).asEnv({ format }))).V0, texts[0]);
  }
  const lines = holdingAll(texts.filter((value) => !/[\r\n]/.test(value)));
  assert.equal((await sourced(workspace, lines.asEnv({ format: "docker" }))).V0, undefined);
});

Deno.test("a format refuses by name what its reader cannot take, in a template too", () => {
  const Config = config({
    lines: field(t.str, { default: "a\nb" }),
    base: field(t.str, { env: "app.baseURL", default: "x" }),
  });
  const refused = { docker: ["lines loss"], systemd: ["base loss"], shell: ["base loss"] };
  for (const [format, faults] of Object.entries(refused)) {
    assert.deepEqual(issuesOf(() => new Config().asEnv({ format })), faults);
    assert.deepEqual(issuesOf(() => Config.envTemplate({ format })), faults);
  }
  assert.deepEqual(issuesOf(() => holdingAll(["é".repeat(33_000)]).asEnv({ format: "docker" })), [
    "v0 loss",
  ]);
});

Deno.test("a comment says who would misread a value", () => {
  assert.match(
    holdingAll(["pa$$w0rd"]).asEnv(),
    /^# Misread by Bun, docker --env-file, kubectl\nV0=/m,
  );
  assert.doesNotMatch(holdingAll(["plain"]).asEnv(), /Misread/);
});

Deno.test("Markdown shows a value as it is, links and all", async () => {
  const pieces = [
    "https://h.io/",
    "www.h.io/",
    "a@h.io",
    "?a=1",
    "&",
    "&amp;",
    "_",
    "~",
    "*",
    "|",
    "\\",
    "$",
    "x y",
  ];
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
  await forAll(
    [fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 })],
    (value) => {
      const html = marked.parse(holdingAll([value]).asEnv({ format: "markdown" }));
      const cell = html.match(/(?<=<td>).*(?=<\/td>)/g)[2].replace(/<\/?a\b[^>]*>/g, "");
      assert.equal(cell.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => entities[name]), value);
    },
    500,
  );
});
