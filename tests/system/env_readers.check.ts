// What is written for other programs, read by those programs' own parsers.

import { field, PowerConfig, t } from "../../mod.ts";
import { text } from "../support/arbitraries.ts";
import { samples } from "../support/assertions.ts";
import {
  assertSurvive,
  fromAssignments,
  generatedConfigs,
  holdingAll,
  sourced,
} from "../support/configs.ts";
import { assert, parseWithDotenv } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const workspace = new Workspace();

/** The real client parses the file, and sends its variables to a stand-in for the daemon. */
async function readByDocker(content) {
  let assignments = [];
  const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
  await using daemon = Deno.serve(options, async (request) => {
    if (request.method === "POST") assignments = (await request.json()).Env ?? [];
    return Response.json({ Id: "none" });
  });
  const host = `tcp://127.0.0.1:${daemon.addr.port}`;
  const file = workspace.write("docker.env", content);
  await workspace.run("docker", ["-H", host, "create", "--env-file", file, "image"]);
  return fromAssignments(assignments);
}

/** These are the functions behind a unit's `EnvironmentFile=`. */
async function readBySystemd(content) {
  const { stdout } = await workspace.bash("ls /usr/lib/*/systemd/libsystemd-shared-*.so");
  const library = Deno.dlopen(stdout.trim(), {
    load_env_file: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
    env_assignment_is_valid: { parameters: ["pointer"], result: "bool" },
  });
  const path = new TextEncoder().encode(`${workspace.write("systemd.env", content)}\0`);
  const address = new BigUint64Array(1);
  library.symbols.load_env_file(null, path, address);

  const list = address[0] && new Deno.UnsafePointerView(Deno.UnsafePointer.create(address[0]));
  const assignments = [];
  for (let offset = 0; list && list.getPointer(offset); offset += 8) {
    const assignment = list.getPointer(offset);
    if (!library.symbols.env_assignment_is_valid(assignment)) continue;
    assignments.push(Deno.UnsafePointerView.getCString(assignment));
  }
  library.close();
  return fromAssignments(assignments);
}

async function readByCompose(content, format = "") {
  workspace.write("compose.env", content);
  const service = { image: "none", env_file: [{ path: "compose.env", ...format && { format } }] };
  workspace.write("compose.yaml", JSON.stringify({ name: "test", services: { service } }));
  const { stdout } = await workspace.run("docker-compose", ["config", "--format", "json"]);
  // It prints a model that Compose would expand again, so each dollar is doubled.
  const variables = stdout && JSON.parse(stdout).services.service.environment || {};
  return Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [name, value?.replaceAll("$$", "$")]),
  );
}

/** These commands work on files alone, and ask no cluster. */
async function kubectl(words) {
  const { stdout } = await workspace.run("kubectl", [...words.split(" "), "-o", "json"], {
    env: { KUBECONFIG: "/dev/null" },
  });
  return stdout.split(/^(?=\{)/m).filter(Boolean).map((json) => JSON.parse(json));
}

async function readByKubectl(content) {
  workspace.write("kubectl.env", content);
  return (await kubectl("create configmap test --from-env-file kubectl.env --dry-run=client"))[0]
    ?.data ?? {};
}

async function readManifests(content) {
  workspace.write("manifests.yaml", content.replace(/(?<!---\n)^apiVersion/gm, "---\napiVersion"));
  const objects = await kubectl("label --local -f manifests.yaml read=yes");
  assert.deepEqual(objects.slice(0, 2).map(({ kind }) => kind), ["ConfigMap", "Secret"]);
  return Object.assign({}, ...objects.map(({ data, stringData }) => data ?? stringData));
}

const readByRuntime = (program, ...flags) => async (content) => {
  workspace.write("runtime.env", content);
  workspace.write("print.mjs", "console.log(JSON.stringify({ ...process.env }));");
  const { stdout } = await workspace.run(program, [
    ...flags,
    "--env-file=runtime.env",
    "print.mjs",
  ]);
  return JSON.parse(stdout || "{}");
};

const AWKWARD = [
  "postgres://h/db?ssl=true&x=1",
  "pa$$w0rd",
  "C:\\dir\\",
  "it's `x`",
  "one\nV0=two",
  " padded ",
  "pa$word",
  "a #b",
  '"quoted"',
  "-----BEGIN KEY-----\nabc\n-----END KEY-----\n",
  "\n---\nkind: Pod\u0085\ufeff\uffff😀",
];

for (
  const [format, read] of [["docker", readByDocker], ["systemd", readBySystemd], [
    "kubernetes",
    readManifests,
  ], ["docker", (content) => readByCompose(content, "raw")]]
) {
  Deno.test(`${read.name || "Compose, with format: raw,"} reads the ${format} format unchanged`, async () => {
    await assertSurvive(await generatedConfigs(300), format, read);
    const held = holdingAll(
      AWKWARD.filter((value) => !{ docker: /\n/, systemd: /\uffff/ }[format]?.test(value)),
    );
    const variables = await read(held.asEnv({ format }));
    assert.deepEqual(held.asTuple().map((_, index) => variables[`V${index}`]), held.asTuple());
    assert.equal(Object.keys(variables).length, held.asTuple().length);
  });
}

const READERS = {
  "Bun": readByRuntime("bun"),
  "Deno": readByRuntime(Deno.execPath(), "run", "-E"),
  "Node": readByRuntime("node"),
  "the dotenv package": parseWithDotenv,
  "a shell": (content) => sourced(workspace, content),
  "systemd": readBySystemd,
  "docker --env-file": readByDocker,
  "Compose": readByCompose,
  "kubectl": readByKubectl,
};

for (const [reader, read] of Object.entries(READERS)) {
  Deno.test(`the dotenv format names ${reader} above each value that it would misread`, async () => {
    const texts = [...AWKWARD, ...await samples(text, 1000)];
    const isNamed = (value) =>
      holdingAll([value]).asEnv().match(/^# Misread by .*/m)?.[0].includes(reader);
    const trusted = texts.filter((value) => !isNamed(value));
    const variables = await read(holdingAll(trusted).asEnv());
    assert.deepEqual(trusted.filter((value, index) => variables[`V${index}`] !== value), []);

    for (const env of ["a.b", "a-b", "2A"]) {
      const content = PowerConfig.extend("Config", { a: field(t.str, { env }) }).of("x").asEnv();
      const isRead = await Promise.try(read, content).then(
        (found) => found[env] === "x",
        () => false,
      );
      assert.equal(content.includes(reader), !isRead, env);
    }

    // It must not cry wolf, though a reader may get an odd value right by luck.
    const named = texts.filter(isNamed).slice(0, 30);
    let misread = 0;
    for (const value of named) misread += (await read(holdingAll([value]).asEnv())).V0 !== value;
    assert.ok(misread >= named.length * 0.7, `${misread} of ${named.length}`);
  });
}

Deno.test("the docker format names Compose above each value that it would misread, and kubectl", async () => {
  const texts = [...AWKWARD, ...await samples(text, 1000)].filter((value) =>
    !/[\r\n\0\p{Cs}]/u.test(value)
  );
  const write = (values) => holdingAll(values).asEnv({ format: "docker" });
  const trusted = texts.filter((value) => !write([value]).includes("# Misread by Compose"));
  const variables = await readByCompose(write(trusted));
  assert.deepEqual(trusted.filter((value, index) => variables[`V${index}`] !== value), []);
  assert.notEqual((await readByCompose(write(["pa$word"]))).V0, "pa$word");
  const { return: guard, ...others } = await readByKubectl(write(texts));
  assert.deepEqual([guard, texts.map((_, index) => others[`V${index}`])], ["", texts]);
  assert.match(write(texts), /^# Misread by kubectl.*\nreturn$/m);
});
