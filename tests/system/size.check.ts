import { bundling, BUNDLING_PACKAGES, PROGRAMS } from "../../bench/programs.ts";
import { assert } from "../support/deps.ts";
import { installed, succeed } from "./package.ts";

const workspace = await installed(BUNDLING_PACKAGES);
const sizes = {};
for (const [name, source] of Object.entries(PROGRAMS)) {
  workspace.write(`${name}.js`, source);
  sizes[name] = Number(await succeed(workspace, bundling(name)));
}

Deno.test("a bundled program runs, and carries no tag, format or config that it does not name", async () => {
  assert.equal(await succeed(workspace, "node ours.min.js"), "free\n");
  const whole = workspace.read("node_modules/powerdataclass/dist/powerdataclass.js");
  const program = workspace.read("ours.min.js");
  const traces = [
    "POWERCONFIG",
    "node:fs",
    "utf-16le",
    "january",
    "not base64",
    "skipFooter",
    "gzip data is cut off",
    "write CSV",
  ];
  for (const trace of traces) {
    assert.deepEqual([whole.includes(trace), program.includes(trace)], [true, false], trace);
  }
});

Deno.test("that program is within 1.4 times the size of the same in Zod", () => {
  assert.ok(sizes.ours <= 1.4 * sizes.zod, JSON.stringify(sizes));
});

Deno.test("a page's bundle can generate code only if it names configure", async () => {
  const source =
    `import { configure } from "powerdataclass"; configure({ codegen: true }); ${PROGRAMS.ours}`;
  workspace.write("eager.js", source);
  await succeed(workspace, bundling("eager"));
  assert.equal(await succeed(workspace, "node eager.min.js"), "free\n");
  const generates = (name) => workspace.read(`${name}.min.js`).includes("new Blank()");
  assert.deepEqual([generates("ours"), generates("eager")], [false, true]);
});
