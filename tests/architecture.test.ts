import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert } from "./support/deps.ts";
import { LIBRARY, ROOT, Workspace } from "./support/workspace.ts";

const LAYERS = "text limits.ts errors.ts notation core tags json dataclass config records infer cli"
  .split(" ");

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);
const sources = readdirSync(join(ROOT, "lib"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, text: Deno.readTextFileSync(join(ROOT, "lib", path)) }));

/** The files that one imports. `import type` is erased, but `import { type A }` may not be. */
function importsOf({ path, text }, { atRunTime = false } = {}) {
  const statements = /^(?:import|export) (type )?[^;=]*?"(\.[^"]*)";|\bimport\("(\.[^"]*)"\)/gm;
  return [...text.matchAll(statements)]
    .filter(([, isType]) => !(atRunTime && isType))
    .map(([, , fixed, dynamic]) => join(dirname(path), fixed ?? dynamic));
}

/** The first circle of run-time imports among `files`, if there is one. */
function findCircle(files) {
  const graph = new Map(files.map((file) => [file.path, importsOf(file, { atRunTime: true })]));
  const cleared = new Set();
  function follow(path, trail) {
    if (trail.includes(path)) return [...trail.slice(trail.indexOf(path)), path];
    if (cleared.has(path)) return undefined;
    cleared.add(path);
    return graph.get(path).map((next) => follow(next, [...trail, path])).find(Boolean);
  }
  return files.map(({ path }) => follow(path, [])).find(Boolean);
}

Deno.test("each layer imports only from those above it", () => {
  for (const source of sources) {
    assert.notEqual(layerOf(source.path), -1, source.path);
    for (const imported of importsOf(source)) {
      assert.ok(layerOf(imported) <= layerOf(source.path), `${source.path}: ${imported}`);
    }
  }
});

Deno.test("no files import each other at run time, however indirectly", () => {
  assert.equal(findCircle(sources)?.join(" → "), undefined);
  const circle = (last) => [
    { path: "a.ts", text: 'import {\n  b,\n} from "./in/b.ts";' },
    { path: "in/b.ts", text: 'export * from "../c.ts";' },
    { path: "c.ts", text: last },
  ];
  assert.deepEqual(findCircle(circle('import "./a.ts";')), ["a.ts", "in/b.ts", "c.ts", "a.ts"]);
  assert.equal(findCircle(circle('import type { A } from "./a.ts";')), undefined);
});

Deno.test("the command line imports no parser, no field loop and no insides of a folder", () => {
  const imported = sources.filter(({ path }) => path.startsWith("cli/")).flatMap((source) =>
    importsOf(source)
  );
  const insides =
    /^(?:notation|dataclass\/(?:cast|define|generated)|records\/(?:csv|json)|records\/diff(?!\/mod))\//;
  assert.deepEqual(imported.filter((path) => insides.test(path)), []);
});

Deno.test("no folder is a heap", () => {
  const folders = Map.groupBy(sources, ({ path }) => dirname(path));
  for (const [folder, files] of folders) assert.ok(files.length <= 20, folder);
});

const layersOf = (files) => [...new Set(files.map(({ path }) => LAYERS[layerOf(path)]))];
const withoutComments = (text) => text.replace(/^\s*(?:\/\/|\/?\*).*$/gm, "");
const matching = (pattern) => sources.filter(({ text }) => pattern.test(withoutComments(text)));

Deno.test("only the command line is tied to a runtime", () => {
  assert.deepEqual(layersOf(matching(/from "node:|\bDeno\.[a-z]/)), ["cli"]);
});

Deno.test("records/ and infer/ know nothing of flags, exit codes, standard output or node: modules", () => {
  const ofTheProcess =
    /["`\s]--[a-z]{2}|\b(?:flags|Flags|Exit|stdout|stderr|process|console)\b|node:/;
  const layers = layersOf(matching(ofTheProcess));
  assert.deepEqual(["records", "infer", "cli"].filter((layer) => layers.includes(layer)), ["cli"]);
});

Deno.test("no code reads an English message, but those of the runtime", () => {
  const reading =
    /(?<!typeof [\w.]*)\b(?:message|hint|problem)!?(?:\??\.(?:\w+With|includes|match|replace|split|search)| [!=]== ["`])|\.(?:test|exec)\((?:\w+\.)?(?:message|hint|problem)\)/;
  // A stack overflow, a lack of permission and a failed import are told by nothing else.
  assert.deepEqual(matching(reading).map(({ path }) => path).sort(), [
    "cli/load_errors.ts",
    "core/context.ts",
    "text/files.ts",
  ]);
});

Deno.test("importing mod.ts does nothing, and needs no global that jsdom lacks", async () => {
  const lacking =
    "TextEncoder TextDecoder ReadableStream TransformStream DecompressionStream Response fetch structuredClone process";
  const workspace = new Workspace({
    "main.ts": `await import("npm:toposort@2.0.2"); // Deno needs its globals to load this.
      for (const name of "${lacking}".split(" ")) delete globalThis[name];
      const before = Reflect.ownKeys(globalThis).length;
      const { defineDataclass, t } = await import("${LIBRARY}");
      console.log(defineDataclass("A", { n: t.int }).from({ n: "1" }).asJson(), Reflect.ownKeys(globalThis).length - before);`,
  });
  const { stdout, stderr } = await workspace.deno(["run", "-q", "main.ts"]);
  assert.deepEqual([stdout, stderr], ['{"n":1} 0\n', ""]);
});
