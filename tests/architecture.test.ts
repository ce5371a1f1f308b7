import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert } from "./support/deps.ts";
import { ROOT } from "./support/workspace.ts";

const LAYERS = ["text", "limits.ts", "errors.ts", "tags", "json", "dataclass", "config", "cli"];

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);
const sources = readdirSync(join(ROOT, "lib"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, text: Deno.readTextFileSync(join(ROOT, "lib", path)) }));

Deno.test("each layer imports only from those above it", () => {
  for (const { path, text } of sources) {
    assert.notEqual(layerOf(path), -1, path);
    for (const [, specifier] of text.matchAll(/ from "(\.[^"]*)"/g)) {
      assert.ok(layerOf(join(dirname(path), specifier)) <= layerOf(path), `${path}: ${specifier}`);
    }
  }
});

Deno.test("only the command line is tied to a runtime", () => {
  const tied = sources.filter(({ text }) => /from "node:|(?<!`)\bDeno\.[a-z]/.test(text));
  assert.deepEqual([...new Set(tied.map(({ path }) => LAYERS[layerOf(path)]))], ["cli"]);
});
