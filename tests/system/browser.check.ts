// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.

import { gzipSync } from "node:zlib";
import { chromium } from "npm:playwright-core@1.66.1";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";
import { serve } from "./server.ts";

const KIB = 1024;
const site = new Workspace().copy("deno.json", "package.json", "mod.ts", "lib", "examples");
assert.equal((await site.deno(["task", "bundle"])).code, 0);

/** Opens a page under a strict policy, and gives what it has been reported for. */
async function visit(path, use) {
  const policy = { "content-security-policy": "script-src 'self'; report-uri /report" };
  await using server = serve(site.folder, policy);
  await using browser = await chromium.launch({
    executablePath: (await site.bash("command -v chromium || command -v chromium-browser")).stdout
      .trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const page = await browser.newPage();
  await page.goto(`${server.url}/${path}`);
  await use(page, server.posts);
  await page.waitForLoadState("networkidle");
  return server.posts;
}

Deno.test("the example form casts as one types, and breaks no content security policy", async () => {
  const reports = await visit("examples/form/index.html", async (page) => {
    const messages = async () => (await page.locator("small").allTextContents()).filter(Boolean);
    const booking = () => page.locator("output").textContent();
    assert.match(await booking(), /outside=false\)$/);

    await page.getByLabel("Guests").pressSequentially("x");
    await page.getByLabel("Day").clear();
    assert.deepEqual(await messages(), ["Enter a whole number", "Choose a day"]);

    await page.getByLabel("Guests").fill("13");
    await page.getByLabel("Day").fill("2027-02-28");
    assert.deepEqual(await messages(), ["We seat 1 to 12 guests"]);

    await page.getByLabel("Guests").fill(" 6");
    await page.getByLabel("Outside").check();
    await page.getByLabel("Budget").fill("49.50");
    assert.equal(
      await booking(),
      'Booking(name="Corner Café", email="cafe@example.com", guests=6, day=2027-02-28, outside=true, budget=49.50)',
    );
  });
  assert.deepEqual(reports, []);
});

Deno.test("a page that asks for code generation is reported once, and still casts", async () => {
  site.write("eager.html", '<script type="module" src="eager.js"></script>');
  site.write(
    "eager.js",
    `import { configure, defineDataclass, t } from "./dist/powerdataclass.js";
    configure({ codegen: true });
    document.title = defineDataclass("A", { n: t.int }).from({ n: "1" }).asJson();`,
  );
  const reports = await visit("eager.html", async (page, posts) => {
    assert.equal(await page.title(), '{"n":1}');
    for (let tries = 0; posts.length === 0 && tries < 300; tries++) await page.waitForTimeout(100);
  });
  assert.equal(reports.length, 1);
});

Deno.test("the bundle stays small, and a program with no config carries none of that code", async () => {
  site.write(
    "program.ts",
    `import { defineDataclass, t } from "./mod.ts";
    console.log(defineDataclass("A", { n: t.int }).of("1"));`,
  );
  const { stdout: program } = await site.deno([
    "bundle",
    "--platform",
    "browser",
    "--minify",
    "program.ts",
  ]);
  const whole = site.read("dist/powerdataclass.js");
  for (
    const trace of ["POWERCONFIG", "_FILE", "envvarPrefix", "NAME=value", "node:fs", "utf-16le"]
  ) {
    assert.deepEqual([whole.includes(trace), program.includes(trace)], [true, false], trace);
  }
  assert.ok(gzipSync(program).length <= 24 * KIB);
  assert.ok(gzipSync(whole).length <= 31 * KIB);
});
