// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.

import { chromium } from "npm:playwright-core@1.66.1";
import { readRecords, saveRecords } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";
import { succeed, tarball } from "./package.ts";
import { serve } from "./server.ts";

// The pages get the bundle as a CDN would serve it: from the tarball, with no build.
const site = new Workspace().copy("examples");
await succeed(site, `tar -xzf '${tarball}' --strip-components 1 package/dist/powerdataclass.js`);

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

Deno.test("the example upload page lists a file's bad cells by line, in CSV, gzip and a workbook", async () => {
  await succeed(site, "gzip -k examples/sales.csv; echo 'Error: 403, denied' > error.csv");
  await saveRecords(site.path("sales.xlsx"), readRecords(site.path("examples/sales.csv")));
  const reports = await visit("examples/upload/index.html", async (page) => {
    const pick = async (name, summary) => {
      await page.getByLabel("CSV file or workbook").setInputFiles(site.path(name));
      await page.getByText(summary).waitFor();
      return (await page.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t"));
    };
    const cells = [["6", '"1,200"'], ["10", '"2,500"'], ["12", '"two"']]
      .map(([line, found]) => [line, "qty", found, "expected int"]);
    assert.deepEqual(await pick("examples/sales.csv", "9 of 12 rows are good."), cells);
    assert.deepEqual(await pick("error.csv", "no row names any"), []);
    // The workbook lacks the two lines above the CSV's header.
    const sheetCells = cells.map(([line, ...rest]) => [`${line - 2}`, ...rest]);
    assert.deepEqual(await pick("sales.xlsx", "9 of 12 rows are good."), sheetCells);
    assert.deepEqual(await pick("error.csv", "no row names any"), []);
    assert.deepEqual(await pick("examples/sales.csv.gz", "9 of 12 rows are good."), cells);
  });
  assert.deepEqual(reports, []);
});
