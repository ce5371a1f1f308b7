import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { t } from "../../mod.ts";
import { assert, parseWithDotenv } from "../support/deps.ts";
import { parseLines, ROOT } from "../support/workspace.ts";
import { blocksOf, checkout, fileNameOf, read, runCode, runCommands } from "./examples.ts";

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
const PAGES = ["README.md", ...filesIn("docs")];

/** The cells of each row of the first table after `heading`. */
function tableAfter(heading, path) {
  const [table] = /^\|.*(?:\n\|.*)+/m.exec(read(path).split(heading)[1]);
  return table.split("\n").slice(2).map((row) =>
    row.split("|").slice(1, -1).map((cell) => cell.trim())
  );
}

Deno.test("the TypeScript in the manual compiles, and gives what it says", async () => {
  await runCode(
    PAGES.flatMap((path) => blocksOf(read(path), "ts")).filter((code) => !fileNameOf(code)),
  );
});

Deno.test("so does that in doc comments", async () => {
  const sources = ["mod.ts", ...filesIn("lib").filter((path) => path.endsWith(".ts"))];
  await runCode(sources.flatMap((path) => blocksOf(read(path).replace(/^ *\* ?/gm, ""), "ts")));
});

// The commands of the performance page need GNU parallel, so they run with the system tests.
for (
  const path of PAGES.filter((path) =>
    read(path).includes("```console") && !path.includes("performance")
  )
) {
  Deno.test(`the commands in ${path} print what it shows`, () => runCommands(read(path)));
}

Deno.test("the README's first command casts its file, and CI runs the second", async () => {
  const [cast, test] = blocksOf(read("README.md"), "sh")[0].split("\n");
  const { code, stdout, stderr } = await checkout().bash(cast.replace("npx -y deno@2", '"$DENO"'));
  assert.deepEqual([code, stderr], [0, ""]);
  assert.deepEqual(parseLines(stdout).map(({ total }) => total), [71, 39.9, 350, 90]);
  assert.ok(read(".ci/run").includes(`\n${test} `));
});

Deno.test("every tag is in the conversion table, and in an example", () => {
  const tagsIn = (texts) => [...new Set(texts.join().match(/(?<=\bt\.)\w+/g))].sort();
  const rows = tableAfter("## Conversion table", "docs/tags.md");
  assert.deepEqual(tagsIn(rows.map(([tags]) => tags)), Object.keys(t).sort());
  const examples = blocksOf(read("docs/tags.md") + read("docs/applications.md"), "ts");
  assert.deepEqual(tagsIn(examples), Object.keys(t).sort());
});

Deno.test("other readers of .env files differ as the manual says", async () => {
  const workspace = checkout();
  workspace.write(
    "read.ts",
    `import { PowerConfig, t } from "./mod.ts";
    const Config = PowerConfig.extend("Config", { a: t.str }, { envvarPrefix: "" });
    console.log(Config.load({ envFiles: [".env"], env: {} }).a + "\\n" + Deno.env.get("A"));`,
  );
  for (const row of tableAfter("Other readers differ", "docs/config.md")) {
    const [line, ours, dotenv, deno] = row.map((cell) => cell.replaceAll("`", ""));
    workspace.write(".env", line);
    const { stdout } = await workspace.deno(["run", "-RE", "--env-file", "read.ts"], {
      env: { B: "the value of B" },
    });
    assert.deepEqual([stdout, parseWithDotenv(line).A], [`${ours}\n${deno}\n`, dotenv]);
  }
});

Deno.test("every link leads to a file and a heading", () => {
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./]*)(?:#([\w-]+))?\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), target);
      if (anchor) {
        assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im"));
      }
    }
  }
});

Deno.test("the example script totals the unpaid sales, and writes them", async () => {
  const workspace = checkout();
  const { stdout, stderr } = await workspace.deno(["run", "-qRW", "examples/unpaid.ts"]);
  assert.deepEqual([stdout, stderr], [
    "3 unpaid sales, worth 536.50\n",
    'line 12: expected int, got "two"\n',
  ]);
  assert.match(workspace.read("unpaid.csv"), /^Order ID,.*\n1003,.*\n1006,.*\n1012,.*\n$/);
});
