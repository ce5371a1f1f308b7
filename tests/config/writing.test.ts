import { existsSync } from "node:fs";
import { field, PowerConfig, t } from "../../mod.ts";
import { Config as Example } from "../../examples/config.ts";
import { kinds, text } from "../support/arbitraries.ts";
import { errorOf, faultsOf, forAll, samples } from "../support/assertions.ts";
import { assert, fc, parseWithDotenv } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const workspace = new Workspace();
const config = (fields) => PowerConfig.extend("Config", fields, { envvarPrefix: "" });
const loadBack = (Config, content) =>
  Config.load({ envFiles: [workspace.write(".env", content)], env: {} });

/** One config that holds each text, in the variables V0, V1 and so on. */
function holdingAll(texts) {
  const declared = field(t.str, { keepEmpty: true, description: "$(touch pwned)\ntouch pwned" });
  return config(Object.fromEntries(texts.map((_, index) => [`v${index}`, declared]))).of(...texts);
}

Deno.test("a template asks for what is required, and comments out the rest", () => {
  assert.equal(
    Example.envTemplate(),
    `# Port to listen on
# int, min 1, max 65535
# APP_PORT=8080

# Who may call from a browser
# list(str)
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
  assert.deepEqual(faultsOf(() => Config.of("", 1).asEnv()), ["blank loss", "mixed loss"]);
  assert.match(errorOf(() => Config.of("\0", "a").asEnv({ format: "shell" })).message, /blank/);
});

Deno.test("any text survives asEnv and load", async () => {
  await forAll([fc.array(fc.oneof(text, fc.constant("\0\ud800")), { minLength: 1 })], (texts) => {
    const written = holdingAll(texts);
    assert.deepEqual(loadBack(written.constructor, written.asEnv()).asTuple(), texts);
  }, 300);
});

Deno.test("any config survives asEnv and load, or is refused by the name of a field", async () => {
  const settings = kinds.chain((kind) => fc.tuple(fc.constant(kind.tag), kind.input));
  let [tried, survived] = [0, 0];
  await forAll([settings], ([tag, value]) => {
    // In a list, a class needs no variable names, which odd field names could not make.
    const Config = config({
      v: field(/Generated/.test(tag.name) ? t.list(tag) : tag, { keepEmpty: true }),
    });
    const written = new Config({ v: Config.fields.v.tag === tag ? value : [value] });
    tried++;
    let content;
    try {
      content = written.asEnv();
    } catch (error) {
      return assert.deepEqual(error.issues.map(({ path }) => path), [["v"]]);
    }
    assert.ok(loadBack(Config, content).equals(written));
    survived++;
  }, 600);
  assert.ok(survived > tried * 0.9, `only ${survived} of ${tried} could be written`);
});

Deno.test("the shell format survives bash, and runs nothing", async () => {
  const texts = (await samples(text, 500)).filter((value) => !value.includes("\0"));
  workspace.write("settings.sh", holdingAll(texts).asEnv({ format: "shell" }));
  const variables = texts.map((_, index) => `"$V${index}"`).join(" ");
  workspace.write("print.sh", `. ./settings.sh; printf '%s\\0' ${variables}`);
  const { stdout, stderr } = await workspace.run("bash", ["print.sh"]);
  assert.deepEqual([stdout.split("\0").slice(0, -1), stderr], [texts, ""]);
  assert.equal(existsSync(workspace.path("pwned")), false);
});

Deno.test("sourcing the dotenv format runs nothing either", async () => {
  const texts = [`touch pwned; echo "it's"`, "it's `touch pwned`", ...await samples(text, 500)];
  workspace.write("sourced.env", holdingAll(texts).asEnv());
  const { stdout, stderr } = await workspace.bash('. ./sourced.env; printf %s "$V0"');
  assert.deepEqual([stdout, stderr, existsSync(workspace.path("pwned"))], [texts[0], "", false]);
});

Deno.test("dotenv and deno --env-file read the same, wherever no escape is needed", async () => {
  const needsEscape = (value) =>
    /[\r\0]/.test(value) || [/'/, /["\\$`]/].every((char) => char.test(value));
  const texts = ["C:\\", "\nnext", ...await samples(text, 500)].filter((value) =>
    !needsEscape(value)
  );
  const content = holdingAll(texts).asEnv();
  const valuesIn = (variables) => texts.map((_, index) => variables[`V${index}`]);
  assert.deepEqual(valuesIn(parseWithDotenv(content)), texts);
  workspace.write("peer.env", content);
  const args = ["eval", "--env-file=peer.env", "console.log(JSON.stringify(Deno.env.toObject()))"];
  assert.deepEqual(valuesIn(JSON.parse((await workspace.deno(args)).stdout)), texts);
});
