import { bundling, BUNDLING_PACKAGES, PROGRAMS } from "../../bench/programs.ts";
import * as library from "../../mod.ts";
import { forAll } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { numberTexts } from "../support/json_texts.ts";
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
    "for which the fallback stands",
    "neither static nor #private",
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

Deno.test("a page's plain JSON parser gives the values and the errors of the fast one", async () => {
  const source = 'export { defineDataclass } from "powerdataclass";';
  workspace.write("plain.js", source);
  await succeed(workspace, bundling("plain"));
  // This program names no date tag, as the form does.
  for (const trace of ["encodeInto", "january"]) {
    assert.ok(!workspace.read("plain.min.js").includes(trace), trace);
  }
  const [Plain, Fast] = [await import(`file://${workspace.path("plain.min.js")}`), library].map((
    { defineDataclass },
  ) => defineDataclass("Holder", {}, { unknownKeys: "keep" }));
  const soup = fc.string({
    unit: fc.constantFrom(...'[]{},:"\\-.e01 \n\0é', '"a"', '"a":', "true", "false", "null", "nul"),
    maxLength: 8,
  });
  await forAll([fc.oneof(soup, numberTexts, fc.json({ stringUnit: "binary" }))], (value) => {
    const [plain, fast] = [Plain, Fast].map((Holder) => {
      const result = Holder.tryFromJson(`{"value":${value}}`);
      return result.ok ? result.value.asJson() : result.error.message;
    });
    assert.equal(plain, fast);
  }, 5000);
});
