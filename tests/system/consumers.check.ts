// The package as its users get it: by URL, from git and from a tarball, outside the checkout.

import { assert } from "../support/deps.ts";
import { number, workbook } from "../support/workbooks.ts";
import { ROOT, Workspace } from "../support/workspace.ts";
import { installed, origin, succeed, tarball } from "./package.ts";
import { serve } from "./server.ts";

const RECORD = '{"id": 9007199254740993, "note": "é"}\n{"id": "x"}\n';

const modelFrom = (specifier) =>
  `import { defineDataclass, field, PowerConfig, t } from "${specifier}";
  export const Config = PowerConfig.extend("Config", { port: t.int }, { envvarPrefix: "APP" });
  export default defineDataclass("Row", { id: t.bigint, note: field(t.str, { default: "" }) });`;

const mainFrom = (specifier) =>
  `import { readRecords } from "${specifier}";
  import Row, { Config } from "./models.mjs";
  const [row] = await readRecords("book.xlsx", Row).toArray();
  console.log(row, Config.load({ envFiles: ["app.env"] }));`;

function project(specifier) {
  return new Workspace({
    "package.json": '{"type": "module"}',
    "models.mjs": modelFrom(specifier),
    "main.mjs": mainFrom(specifier),
    "book.xlsx": workbook({ S: [["id"], [number("9007199254740993")]] }),
    "app.env": "\ufeffAPP_PORT=80\r\n",
  });
}

async function assertWorks(workspace, runtime, command) {
  assert.equal(
    await succeed(workspace, `${runtime} main.mjs`),
    'Row(id=9007199254740993, note="") Config(port=80)\n',
  );
  assert.deepEqual(await workspace.bash(command, { input: RECORD }), {
    code: 1,
    stdout: '{"id":"9007199254740993","note":"é"}\n',
    stderr: 'stdin:2: id: expected bigint, got "x"\n1 of 2 records rejected\n',
  });
}

const SOURCES = { "a git URL": `git+file://${origin.folder}`, "the tarball": tarball };

Deno.test("a Deno project with a package.json imports a clone, given the README's flag", async () => {
  const [flag] = /--node-modules-dir=\w+/.exec(Deno.readTextFileSync(`${ROOT}/README.md`));
  const deno = `"$DENO" run -q -R ${flag}`;
  const command = `${deno} ${origin.path("cli.ts")} models.mjs`;
  await assertWorks(project(origin.path("mod.ts")), `${deno} -E`, command);
});

Deno.test("Deno imports mod.ts and runs cli.ts by URL, with no config", async () => {
  await using server = serve(origin.folder);
  const workspace = project(`${server.url}/mod.ts`);
  Deno.removeSync(workspace.path("package.json"));
  const deno = `DENO_DIR=cache "$DENO" run -q -R --allow-import=${new URL(server.url).host}`;
  await assertWorks(workspace, `${deno} -E`, `${deno} ${server.url}/cli.ts models.mjs`);
});

for (const [name, source] of Object.entries(SOURCES)) {
  Deno.test(`Node installs it from ${name}, and tsc sees its types`, async () => {
    const workspace = project("powerdataclass");
    await succeed(workspace, `npm install --silent '${source}' typescript@7.1.2`);
    await assertWorks(workspace, "node", "npx powerdataclass models.mjs");

    for (const { name: file } of Deno.readDirSync(`${ROOT}/tests/types`)) {
      if (file.endsWith(".test.ts")) continue;
      const types = Deno.readTextFileSync(`${ROOT}/tests/types/${file}`);
      workspace.write(
        file,
        types.replace("../../mod.ts", "powerdataclass").replace("equal.ts", "equal.js"),
      );
    }
    workspace.write("models.ts", modelFrom("powerdataclass"));
    await succeed(
      workspace,
      "npx tsc --strict --declaration --outDir out --module nodenext --target es2022 *.ts",
    );
  });

  Deno.test(`Bun installs it from ${name}`, async () => {
    const workspace = project("powerdataclass");
    workspace.write("models.ts", modelFrom("powerdataclass"));
    await succeed(workspace, `bun add --silent '${source}'`);
    await assertWorks(workspace, "bun", "bun x powerdataclass models.ts");
    await assertWorks(workspace, "bun", "bun x --bun powerdataclass models.ts");

    // Bun would load this by itself, as the environment, which wins over any file.
    workspace.write(".env", "APP_PORT=1");
    assert.match(
      await succeed(workspace, "bun x powerdataclass check models.ts app.env"),
      /80 +app\.env/,
    );
    assert.match(await succeed(workspace, "bun --no-env-file main.mjs"), /port=80/);
  });
}

Deno.test("a JSR package may export a model once its type is spelt out", async () => {
  const workspace = new Workspace({
    "deno.json": '{"name": "@a/b", "version": "1.0.0", "license": "MIT", "exports": "./item.ts"}',
  }).copy("mod.ts", "lib");
  for (const [type, code] of [["", 1], [": Dataclass<{ qty: typeof t.int }>", 0]]) {
    workspace.write(
      "item.ts",
      `import { type Dataclass, defineDataclass, t } from "./mod.ts";
      export const Item${type} = defineDataclass("Item", { qty: t.int });`,
    );
    assert.equal((await workspace.deno(["publish", "--dry-run"])).code, code);
  }
});

Deno.test("it could be published, and every public name is documented", async () => {
  await succeed(origin, '"$DENO" publish --dry-run; "$DENO" doc --lint mod.ts');
});

Deno.test("publint and attw pass the tarball, as an ESM package", async () => {
  const workspace = await installed("publint@0.3.25 @arethetypeswrong/cli@0.18.5");
  await succeed(
    workspace,
    `npx publint run --strict '${tarball}'; npx attw --profile esm-only --no-definitely-typed '${tarball}'`,
  );
});

Deno.test("Jest imports it under jsdom", async () => {
  const workspace = await installed("jest@30 jest-environment-jsdom@30");
  workspace.write(
    "a.test.js",
    `import { defineDataclass, t } from "powerdataclass";
    test("casts", () => expect(defineDataclass("A", { n: t.int }).fromJson('{"n": "1"}').n).toBe(1));`,
  );
  await succeed(workspace, "NODE_OPTIONS=--experimental-vm-modules npx jest --env jsdom");
});

Deno.test("handlers as methods run under Deno, Bun and Node, with either kind of decorator", async () => {
  const workspace = await installed("typescript@7.1.2");
  const source = Deno.readTextFileSync(`${ROOT}/examples/handlers.ts`);
  workspace.write("handlers.ts", source.replace("../mod.ts", "powerdataclass"));
  for (const experimentalDecorators of [false, true]) {
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2022",
      outDir: "out",
      experimentalDecorators,
    };
    workspace.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["handlers.ts"] }));
    for (
      const command of [
        '"$DENO" run -q handlers.ts',
        "bun handlers.ts",
        "npx tsc; node out/handlers.js",
      ]
    ) {
      assert.equal(
        await succeed(workspace, command),
        "CoolBool(plain=true, negated=false)\nCubeSquarer(n=4, square=16, cube=64)\n",
      );
    }
  }
});

Deno.test("Node says what to do with a model in a CommonJS package", async () => {
  const workspace = await installed();
  workspace.write("package.json", '{"type": "commonjs"}');
  workspace.write("models.js", modelFrom("powerdataclass"));
  assert.match(
    (await workspace.bash("npx powerdataclass models.js", { input: "" })).stderr,
    /name it \.mjs/,
  );
  await succeed(
    workspace,
    "mv models.js models.mjs; echo '{\"id\": 1}' | npx powerdataclass models.mjs",
  );
});

Deno.test("the example script takes its arguments under Deno, Bun and Node", async () => {
  const workspace = await installed();
  const source = Deno.readTextFileSync(`${ROOT}/examples/top.ts`).replace(
    "../mod.ts",
    "powerdataclass",
  );
  workspace.write("top.mjs", source.replace("<string, number>", ""));
  workspace.write("-a.txt", "a a a -b -b c");
  const cases = [
    ["--help", 0, /^Usage: top .*--limit <int>/s],
    ["./-a.txt --limt 1", 2, /unknown flag --limt; did you mean --limit\?\n$/],
    ["./-a.txt -n x", 2, /--limit: expected int, got "x"\n$/],
    ["", 2, /<files>: missing/],
    ["./-a.txt -n -1", 0, /^c,1\n$/],
    ["--skip -b -n 2 -- -a.txt", 0, /^a,3\nc,1\n$/],
  ];
  for (const runtime of [`"$DENO" run -q --allow-read=. --allow-env='TOP_*'`, "bun", "node"]) {
    for (const [words, code, pattern] of cases) {
      const result = await workspace.bash(`${runtime} top.mjs ${words}`);
      assert.equal(result.code, code, result.stderr);
      assert.match(code === 0 ? result.stdout : result.stderr, pattern);
      assert.doesNotMatch(result.stderr, /\n +at /);
    }
  }
});
