import { bundling, BUNDLING_PACKAGES, PROGRAMS } from "../../bench/programs.ts";
import { assert } from "../support/deps.ts";
import { installed, succeed } from "./package.ts";

const workspace = await installed(BUNDLING_PACKAGES);
const sizes = {};
for (const [name, source] of Object.entries(PROGRAMS)) {
  workspace.write(`${name}.js`, source);
  sizes[name] = Number(await succeed(workspace, bundling(name)));
}

Deno.test("a bundled program runs, and carries no tag, option or config that it does not name", async () => {
  assert.equal(await succeed(workspace, "node ours.min.js"), "1.5\n");
  const whole = workspace.read("node_modules/powerdataclass/dist/powerdataclass.js");
  const program = workspace.read("ours.min.js");
  const traces = [
    "POWERCONFIG",
    "node:fs",
    "utf-16le",
    "january",
    "not base64",
    "Cyclic dependency",
    "at least",
  ];
  for (const trace of traces) {
    assert.deepEqual([whole.includes(trace), program.includes(trace)], [true, false], trace);
  }
});

// The aim is to be no larger than Zod, and it is not met. This only keeps the gap from growing.
Deno.test("that program is at most 8% larger than the same in Zod", () => {
  assert.ok(sizes.ours <= 1.08 * sizes.zod, JSON.stringify(sizes));
});
