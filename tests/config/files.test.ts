import { defineDataclass, field, PowerConfig, t } from "../../mod.ts";
import { assertBadDefinition, assertHides, errorOf, forAll } from "../support/assertions.ts";
import { assert, fc, TOML, YAML } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const workspace = new Workspace();
const options = { envvarPrefix: "APP", parsers: { yaml: YAML.parse, toml: TOML.parse } };
const define = (fields) => PowerConfig.extend("App", fields, options);
const load = (Config, ...files) => Config.load({ files, env: {} });
const messageOf = (action) => errorOf(action).message.replaceAll(`${workspace.folder}/`, "");

const Disk = defineDataclass("Disk", {
  kind: t.enum(["disk"]),
  path: field(t.str, { default: "." }),
});
const S3 = defineDataclass("S3", {
  kind: t.enum(["s3"]),
  bucket: t.str,
  region: field(t.str, { default: "us" }),
});
const App = define({
  port: field(t.int, { default: 80 }),
  limits: field(t.record(t.record(t.int)), { default: {} }),
  hosts: field(t.list(t.str), { default: [] }),
  store: field(t.union(Disk, S3), { default: { kind: "disk" } }),
});

Deno.test("files are merged deeply in order, and a list is replaced", () => {
  const base = workspace.write(
    "base.json",
    '{"port":1,"hosts":["a"],"limits":{"free":{"a":1}},"store":{"kind":"s3","bucket":"b"}}',
  );
  const prod = workspace.write(
    "prod.yml",
    "hosts: [b]\nlimits:\n  free: {b: 2}\nstore:\n  region: eu\n",
  );
  const absent = { path: workspace.path("absent.toml"), optional: true };
  const app = load(App, base, prod, absent, { name: "vault", values: { limits: { pro: {} } } });
  assert.deepEqual(app.asDict(), {
    port: 1,
    limits: { free: { a: 1, b: 2 }, pro: {} },
    hosts: ["b"],
    store: { kind: "s3", bucket: "b", region: "eu" },
  });
  assert.deepEqual(
    load(App, base, { name: "local", values: { store: { kind: "disk" } } }).store,
    Disk.of("disk"),
  );
  assert.equal(App.load({ jsonFile: absent, env: {} }).port, 80);
});

Deno.test("an error names the file that the bad part came from", () => {
  const first = {
    name: "first",
    values: { limits: { free: { a: "x" } }, store: { kind: "s3", bucket: [] } },
  };
  const second = {
    name: "second",
    values: { limits: { free: { b: 1 } }, store: { region: "eu" } },
  };
  const { issues } = errorOf(() => load(App, first, second));
  assert.deepEqual(
    issues.map(({ path, message }) => [path.join("."), /\(in (\w+)\)/.exec(message)[1]]),
    [
      ["limits.free.a", "first"],
      ["store.bucket", "first"],
    ],
  );
  assert.match(
    messageOf(() => load(App, workspace.write("a.ini", ""))),
    /a\.ini: no parser for \.ini.*parsers/,
  );
  assert.match(
    messageOf(() => load(App, workspace.write("a.yaml", "- 1"))),
    /a\.yaml: expected an object/,
  );
  assert.match(messageOf(() => load(App, workspace.path("no.yaml"))), /no\.yaml: no such file/);
  assertBadDefinition(
    () => PowerConfig.extend("Bad", {}, { parsers: { ".yaml": YAML.parse } }),
    /parsers/,
  );
});

Deno.test("overrides change only the parts of a union that they name", () => {
  const overrides = { store: { region: "eu" } };
  for (
    const env of [{ APP_STORE: '{"kind":"s3","bucket":"b"}' }, {
      APP_STORE__KIND: "s3",
      APP_STORE__BUCKET: "b",
    }]
  ) {
    assert.deepEqual(App.load({ env, overrides }).store, S3.of("s3", "b", "eu"));
    assert.deepEqual(
      App.load({ env, overrides: { store: { kind: "disk" } } }).store,
      Disk.of("disk"),
    );
  }
});

Deno.test("YAML and TOML keep their dates and long integers, and may be empty", () => {
  const Dates = define({
    day: t.isoDate,
    local: t.isoDateTime,
    zoned: t.isoDateTime,
    at: t.date,
    time: t.isoTime,
    id: t.bigint,
    label: t.str,
    any: t.any,
  });
  const expected = {
    day: "2024-01-31",
    local: "2024-01-31T07:32:00",
    zoned: "2024-01-31T07:32:00-08:00",
    at: new Date("2024-01-31T15:32:00.500Z"),
    time: "07:32:00",
    id: 9007199254740993n,
    label: "9007199254740993",
    any: 7,
  };
  const texts = { ...expected, at: "2024-01-31T07:32:00.5-08:00" };
  for (const [extension, mark] of [["yaml", ": "], ["toml", " = "]]) {
    const text = Object.entries(texts).map((entry) => entry.join(mark)).join("\n");
    assert.deepEqual({ ...load(Dates, workspace.write(`dates.${extension}`, text)) }, expected);
    assert.equal(load(App, workspace.write(`empty.${extension}`, "# nothing\n")).port, 80);
  }
});

Deno.test("a parser's error names the file and line, and shows no secret", () => {
  const Secret = define({ key: field(t.str, { secret: true }) });
  for (
    const [name, text] of [["bad.yaml", "a: 1\nkey: x: hunter2"], [
      "bad.toml",
      "a = 1\nkey = hunter2",
    ], ["alias.yaml", "key: *hunter2"]]
  ) {
    const path = workspace.write(name, text);
    assertHides(errorOf(() => load(Secret, path)), "hunter2");
    assert.match(
      messageOf(() => load(Secret, path)),
      /\n {2}(?:bad\.\w+:2|alias\.yaml): not valid/,
    );
  }
  assert.match(
    messageOf(() => load(App, workspace.path("bad.yaml"))),
    /bad\.yaml:2: Nested mappings/,
  );
});

Deno.test("variables set the items of a list and the keys of a record", () => {
  const Node = defineDataclass("Node", {
    baseUrl: t.url,
    ports: field(t.list(t.int), { default: [] }),
  });
  const Cluster = define({
    nodes: t.list(Node),
    limits: field(t.record(t.int), { default: { proPlan: 9, team: 5 } }),
  });
  const nodes = Object.fromEntries(
    [...Array(11).keys()].map((n) => [`APP_NODES__${n}__BASE_URL`, `https://n${n}.example`]),
  );
  const env = {
    ...nodes,
    APP_NODES__0__PORTS: "80,443",
    APP_LIMITS__FREE: "1",
    APP_LIMITS__PRO_PLAN: "2",
  };
  const cluster = Cluster.fromEnviron(env);
  assert.deepEqual([cluster.nodes.length, cluster.nodes[0]], [
    11,
    Node.of("https://n0.example", [80, 443]),
  ]);
  assert.deepEqual(cluster.limits, { proPlan: 2, team: 5, free: 1 });
  const whole = { APP_NODES: '[{"baseUrl":"https://a.example"}]' };
  assert.deepEqual(
    Cluster.fromEnviron(new Map(Object.entries({ ...whole, APP_NODES__0__PORTS__0: "1" }))).nodes,
    [Node.of("https://a.example", [1])],
  );
  assert.match(
    messageOf(() => Cluster.fromEnviron({ ...env, APP_LIMITS__FREE: "x" })),
    /APP_LIMITS__FREE: expected int/,
  );
  assert.match(
    messageOf(() => Cluster.fromEnviron({ ...env, APP_NODES__1__PORTS: "1,x" })),
    /APP_NODES__1__PORTS\[1\]: expected int/,
  );
  assert.match(
    messageOf(() => Cluster.fromEnviron({ ...whole, APP_NODES__2__PORTS: "1" })),
    /APP_NODES__2__PORTS: item 1 is missing/,
  );
});

Deno.test("merge reads the getters of a dataclass, as from does", () => {
  class Name extends defineDataclass("Name", { first: t.str }) {
    note = "no field";
    get size() {
      return `${this.first.length}`;
    }
  }
  const Sized = defineDataclass("Sized", { size: t.int, note: t.str });
  assert.deepEqual(Sized.of(0, "kept").merge(Name.of("abc")), Sized.of(3, "kept"));
});

Deno.test("for each field the last source that sets it wins, and explain names that source", async () => {
  const number = field(t.int, { default: 0 });
  const Inner = defineDataclass("Inner", { kind: t.enum(["inner"]), size: number });
  const Layered = define({
    size: number,
    db: defineDataclass("Db", { size: number }),
    part: field(t.union(Disk, Inner), { default: { kind: "inner" } }),
  });
  const paths = [["size"], ["db", "size"], ["part", "size"]];
  const nameOf = (path) => `APP_${path.join("__").toUpperCase()}`;
  const nested = (set, value) =>
    Object.fromEntries(
      set.map((
        [key, inner],
      ) => [key, inner ? { ...key === "part" && { kind: "inner" }, size: value } : value]),
    );
  const variables = (set, value) => set.map((path) => [nameOf(path), `${value}`]);
  await forAll([fc.array(fc.subarray(paths), { minLength: 8, maxLength: 8 })], (sets) => {
    const files = [
      workspace.write("1.json", JSON.stringify(nested(sets[0], 1))),
      workspace.write("2.yaml", YAML.stringify(nested(sets[1], 2))),
      workspace.write("3.toml", TOML.stringify(nested(sets[2], 3))),
      workspace.write("5.env", variables(sets[4], 5).map((pair) => pair.join("=")).join("\n")),
    ];
    const sources = {
      jsonFile: files[0],
      files: [files[1], files[2], { name: "vault", values: nested(sets[3], 4) }],
      envFiles: [files[3]],
      env: Object.fromEntries(variables(sets[5], 6)),
      argv: sets[6].map((path) => `--${path.join("-")}=7`),
      overrides: nested(sets[7], 8),
    };
    const [config, rows] = [Layered.load(sources), Layered.explain(sources)];
    for (const path of paths) {
      const winner = sets.findLastIndex((set) => set.includes(path)) + 1;
      const names = [
        "default",
        ...files.slice(0, 3),
        "vault",
        files[3],
        "env",
        `--${path.join("-")}`,
        "overrides",
      ];
      assert.equal(path.reduce((part, key) => part[key], config), winner);
      // A union that no source has opened is one row.
      const row = rows.find(({ name }) => name === nameOf(path)) ?? rows.at(-1);
      assert.equal(row.source, names[winner]);
    }
  }, 150);
});

Deno.test("reload reads the same files and flags again", () => {
  const app = App.load({
    files: [workspace.write("live.yaml", "hosts: [a]")],
    argv: ["--port", "1"],
    env: {},
  });
  workspace.write("live.yaml", "hosts: [b]\nport: 2");
  assert.deepEqual(app.reload(), [{ path: ["hosts", 0], before: "a", after: "b" }]);
});
