import { defineDataclass, field, PowerConfig, t } from "../../mod.ts";
import { assertBadDefinition, assertHides, errorOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const workspace = new Workspace();
const config = (fields, envvarPrefix = "") =>
  PowerConfig.extend("Config", fields, { envvarPrefix });
const sourcesOf = (content, env = {}) => ({ envFiles: [workspace.write(".env", content)], env });
const expanding = (content, env) => ({ ...sourcesOf(content, env), expand: true });
const Url = config({ url: field(t.str, { keepEmpty: true }) });

Deno.test("expand reads the environment, then earlier lines, then the fallback", () => {
  const expected = {
    "URL=db://${HOST}:${PORT}/x": "db://env:5432/x",
    'URL="${PORT}\\n\\${PORT}\\\\${PORT}"': "5432\n${PORT}\\5432",
    "URL='${PORT}'": "${PORT}",
    "URL=${NONE:-a b}${BLANK:-c}${BLANK}${PORT:-${NONE}}": "a bc5432",
    'URL={"a":${NONE:-${PORT}}}': '{"a":5432}',
    'URL=${PORT:-{"a":{}}}${NONE:-{"b":${PORT}}}': '5432{"b":5432}',
    "URL=${EMPTY}": "file",
    "URL=${TEXT}": "${PORT}",
    "URL=a\nURL=${URL}b": "ab",
  };
  for (const [line, value] of Object.entries(expected)) {
    const content = `HOST=file\nPORT=5432\nBLANK=\nEMPTY=file\n${line}`;
    assert.equal(
      Url.load(expanding(content, { HOST: "env", EMPTY: "", TEXT: "${PORT}" })).url,
      value,
      line,
    );
  }
  assert.equal(Url.load(sourcesOf("A=1\nURL=${A}")).url, "${A}");
});

Deno.test("expand refuses an unset name, a form that it lacks, and a runaway", () => {
  const said = (content) => errorOf(() => Url.load(expanding(content))).message;
  assert.match(said("URL=${LATER}\nLATER=1"), /1 issue\n.*\.env:1: \${LATER} is not set/);
  for (const value of ["${A", "${A-b}", "${A:?no}", "${}", "${A:-b", "$${A}"]) {
    assert.match(said(`URL=${value}`), /expected \${NAME} or/);
  }
  assert.match(said(`URL=xx\n${"URL=${URL}${URL}\n".repeat(60)}`), /expands to over/);
});

Deno.test("a value made from a secret is masked wherever the secret would be", () => {
  const Config = config({
    key: field(t.str, { secret: true }),
    url: field(t.str, { maxLength: 30 }),
    db: field(defineDataclass("Db", { user: t.str, port: t.int }), { default: ["u", 1] }),
  });
  const content =
    'KEY=hunter2\nPART=u:${KEY}\nURL=db://${PART}@h\nDB={"user":"${KEY}","port":1}\nDB__PORT=2';
  const loaded = Config.load(expanding(content));
  assert.deepEqual([loaded.url, loaded.db.user], ["db://u:hunter2@h", "hunter2"]);
  const plain = Config.load(expanding("KEY=k\nURL=u"));
  const shown = [
    String(loaded),
    String(loaded.replace({ key: "k" })),
    loaded.asEnv(),
    String(Config.pick("Part", ["url"]).from(loaded, { unknownKeys: "ignore" })),
    String(Config.load(expanding("ROOT=hunter2\nURL=${ROOT}\nKEY=${ROOT}"))),
    Deno.inspect([loaded.diff(plain), loaded.changes(plain), plain.changes(loaded)]),
    Config.explain(expanding(content)),
    Deno.inspect(plain.reload(expanding(content))),
    String(plain),
    errorOf(() => Config.load(expanding("KEY=hunter2\nURL=u\nDB__PORT=${KEY}"))),
    errorOf(() => Config.load(expanding("KEY=a${hunter2}\nURL=u"))),
  ];
  for (const output of shown) assertHides(output, "hunter2");
});

Deno.test("an optional file may be missing, but not unreadable", () => {
  const load = (file) => Url.load({ envFiles: [file], env: { URL: "u" } });
  assert.equal(load({ path: workspace.path("none"), optional: true }).url, "u");
  assert.match(errorOf(() => load({ path: workspace.path("none") })).message, /no such file/);
  assert.match(
    errorOf(() => load({ path: workspace.folder, optional: true })).message,
    /directory/,
  );
  assertBadDefinition(() => load({ path: ".env", optinal: true }), /did you mean "optional"/);
});

Deno.test("of several names the first that is set wins, and an error names that one", () => {
  const Config = config({
    port: field(t.int, { env: ["NEW", "OLD"] }),
    db: field(defineDataclass("Db", { key: field(t.str, { secret: true, default: "" }) }), {
      env: ["DB", "PG"],
    }),
  });
  assert.equal(Config.fromEnviron({ NEW: "1", OLD: "2" }).port, 1);
  const env = { NEW: "", OLD: "2", PG__KEY_FILE: workspace.write("key", "k\n") };
  assert.deepEqual(Config.fromEnviron(env).asDict(), { port: 2, db: { key: "k" } });
  assert.equal(Config.explain({ env })[0].name, "OLD");
  assert.match(errorOf(() => Config.fromEnviron({ OLD: "x" })).message, /OLD: expected int/);
  assert.match(errorOf(() => Config.fromEnviron({})).message, /NEW: missing/);
  assert.match(Config.envTemplate(), /also read from OLD\nNEW=/);
});

Deno.test("a name may hold dots and dashes, or start with a digit", () => {
  const Config = config({
    base: field(t.str, { env: "app.base-URL" }),
    twoFactor: field(t.bool, { env: "2FA_ENABLED" }),
  });
  const loaded = Config.load(
    sourcesOf("\u00a0app.base-URL=x\n\ufeff2FA_ENABLED=true\n\ufeff# note"),
  );
  assert.deepEqual(loaded.asTuple(), ["x", true]);
  assert.ok(Config.load(sourcesOf(loaded.asEnv())).equals(loaded));
  assertBadDefinition(() => config({ a: field(t.str, { env: "A B" }) }), /use letters/);
});

Deno.test("a prefix in lower case is read in upper case too, unless a field has that name", () => {
  const Config = config({ port: t.int }, "app");
  assert.equal(Config.fromEnviron({ APP_PORT: "1" }).port, 1);
  assert.equal(Config.fromEnviron({ APP_PORT: "1", app_PORT: "2" }).port, 2);
  assert.match(errorOf(() => Config.fromEnviron({ APP_PORT: "x" })).message, /APP_PORT: expected/);
  const Both = config({
    port: field(t.int, { default: 0 }),
    other: field(t.int, { env: "APP_PORT" }),
  }, "app");
  assert.deepEqual(Both.fromEnviron({ APP_PORT: "1" }).asTuple(), [0, 1]);
});

Deno.test("HOME does not break a section called home, though any other stray value does", () => {
  const Part = defineDataclass("Part", { title: field(t.str, { default: "t" }) });
  const Config = config({ home: Part, user: Part, site: Part });
  const loaded = Config.fromEnviron({ HOME: "/home/a", USER: '{"title": "u"}', HOME__TITLE: "h" });
  assert.deepEqual(loaded.asTuple(), [["h"], ["u"], ["t"]]);
  assert.match(errorOf(() => Config.fromEnviron({ SITE: "/srv" })).message, /SITE: /);
});

Deno.test("an error about a variable says how to write it, and does not advise a locale", () => {
  const Config = config({ rate: t.float, day: t.isoDate });
  const { message } = errorOf(() => Config.fromEnviron({ RATE: "0,25", DAY: "25.11.2024" }));
  assert.match(message, /RATE: .*1234\.5.*\n.*DAY: .*2024-01-31/);
  assert.doesNotMatch(message, /locale/);
});
