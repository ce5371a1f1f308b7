// `readRecords` beside the command line, under each runtime. `FILES` may name more files to compare.

import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { assert } from "../support/deps.ts";
import { workbook } from "../support/workbooks.ts";
import { parseLines, ROOT, Workspace } from "../support/workspace.ts";
import { installed, succeed } from "./package.ts";
import { serve } from "./server.ts";

const workspace = await installed();
const RUNTIMES = { Deno: '"$DENO" run -A', Bun: "bun", Node: "node" };
const CLI = "node node_modules/.bin/powerdataclass";

const paths = ["sales.csv", "orders.jsonl"].map((name) => `${ROOT}examples/${name}`)
  .concat(
    new Workspace().write("book.xlsx", workbook({ S: [["id", "qty"], [1, 2.5], [2, "two"]] })),
  )
  .concat(Deno.env.get("FILES")?.split(/\s+/) ?? []);

workspace.write(
  "read.mjs",
  `import { readFileSync } from "node:fs";
  import { readRecords, writeRecords } from "powerdataclass";
  const [name, url] = process.argv.slice(2);
  const { Row } = await import(\`./\${name}.mjs\`);
  async function* byteByByte() {
    for (const byte of readFileSync(name)) yield Uint8Array.of(byte);
  }
  for (const source of [name, await fetch(\`\${url}/\${name}.gz\`), byteByByte()]) {
    const events = [];
    const records = readRecords(source, Row, {
      onReject: ({ line, issues }) => events.push([line, issues.map(({ path, code }) => [path, code])]),
      onNotice: ({ line, message }) => events.push([line, message]),
    });
    console.log(JSON.stringify({ output: await new Response(writeRecords(records, Row)).text(), events }));
  }`,
);

for (const path of paths) {
  Deno.test(`each runtime reads ${basename(path)} as the command line does`, async () => {
    const name = basename(path);
    workspace.write(name, Deno.readFileSync(path));
    workspace.write(`${name}.gz`, gzipSync(Deno.readFileSync(path)));
    // A model that is too strict has some records to reject.
    await succeed(
      workspace,
      `${CLI} infer ${name} --name Row | sed -E 's/t\\.str, \\/\\//t.int, \\/\\//; s/t\\.(optional|nullable)\\(t\\.(float|int)\\)/t.int/' > ${name}.mjs`,
    );
    const { stdout, stderr } = await workspace.bash(`${CLI} ${name}.mjs ${name} --errors json`);
    const events = parseLines(stderr).filter(({ line }) => line)
      .map((
        { line, note, issues },
      ) => [line, note ?? issues.map(({ path, code }) => [path, code])]);
    assert.ok(stdout !== "" || events.length > 0);
    await using server = serve(workspace.folder);
    for (const runtime of Object.values(RUNTIMES)) {
      const results = parseLines(
        await succeed(workspace, `${runtime} read.mjs ${name} ${server.url}`),
      );
      assert.deepEqual(results, Array(3).fill({ output: stdout, events }), runtime);
    }
  });
}

Deno.test("a model that imports an earlier release is cast, from JSON and from CSV", async () => {
  for (const commit of ["d32c54a", "cbadb8e", "b7e9954"]) {
    const old = new Workspace({
      "models.ts": `import { defineDataclass, field, t } from "./mod.ts";
        export default defineDataclass("Row", { id: t.bigint, qty: field(t.int, { default: 1 }) });`,
    });
    await succeed(old, `git -C '${ROOT}' archive ${commit} mod.ts lib | tar -x`);
    for (
      const input of ['\n{"id": 9007199254740993}\n{"id": "x"}', "ID,qty\n9007199254740993,\nx,2"]
    ) {
      const { stdout, stderr } = await old.cli("models.ts", input);
      assert.equal(stdout, '{"id":"9007199254740993","qty":1}\n');
      assert.match(stderr, /^stdin:3: id: expected bigint/);
    }
  }
});

Deno.test("a runtime decodes as the standard does or refuses, and knows the UK", async () => {
  workspace.write(
    "decode.mjs",
    `import { powercast, readRecords, t } from "powerdataclass";
    const read = [powercast("04/03/2024", t.isoDate, { locale: "en-UK" })];
    for (const encoding of ["euc-kr", "big5", "cp932", "gbk", "windows-1252"]) {
      for (let lead = 0x80; lead < 0xff; lead += 3) {
        const bytes = Uint8Array.from([0x41, 0x7e, 0xa1, 0xd0, 0xfe].flatMap((last) => [34, lead, last, 34, 10]));
        const options = { encoding, input: "jsonl", onReject: () => read.push(null) };
        for await (const text of readRecords(bytes, t.str, options)) read.push(text);
      }
    }
    console.log(JSON.stringify(read));`,
  );
  const [standard, ...others] = await Promise.all(
    Object.values(RUNTIMES).map(async (runtime) =>
      JSON.parse(await succeed(workspace, `${runtime} decode.mjs`))
    ),
  );
  assert.equal(standard[0], "2024-03-04");
  for (const read of others) {
    assert.deepEqual(read, standard.map((text, index) => read[index] === null ? null : text));
    assert.ok(read.filter(Boolean).length > 500);
  }
});
