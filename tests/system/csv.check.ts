// What `--format csv` writes, read back by the same model and by Miller.

import { createHash } from "node:crypto";
import { SCALARS, text } from "../support/arbitraries.ts";
import { samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const ARBITRARIES = new URL("../support/arbitraries.ts", import.meta.url).href;

const isFilled = (value) => value.trim() !== "";
const filled = text.filter(isFilled);
/** A cell has no type, so the members of this one would have to be told apart by guessing. */
const SIMPLE = Object.keys(SCALARS).filter((name) => name !== "enum");

const workspace = new Workspace({
  "models.ts": modelFile(`
    import { SCALARS } from "${ARBITRARIES}";
    const Inner = defineDataclass("Inner", { note: t.str, size: t.nullable(t.int) });
    export default defineDataclass("Row", {
      ...Object.fromEntries(${JSON.stringify(SIMPLE)}.map((name) => [name, SCALARS[name].tag])),
      odd: field(t.optional(t.str), { alias: 'a, "b"' }),
      inner: Inner,
      maybe: t.optional(Inner),
      list: t.list(Inner),
      record: t.record(t.nullable(t.str)),
    });`),
  "texts.ts": modelFile('export default defineDataclass("Row", { n: t.int, a: t.str, b: t.str });'),
});

const cast = async (words, input) => {
  const { code, stdout, stderr } = await workspace.cli(words, input, { grant: ["-A"] });
  assert.equal(code, 0, stderr);
  return stdout;
};

Deno.test("records written as CSV or TSV read back equal", async () => {
  const inner = fc.record({ note: filled, size: fc.option(fc.integer()) });
  const record = fc.record({
    ...Object.fromEntries(SIMPLE.map((name) => [name, SCALARS[name].input])),
    bytes: fc.constantFrom("", "aGk=", "+/8="),
    odd: fc.option(filled, { nil: undefined }),
    inner,
    maybe: fc.option(inner, { nil: undefined }),
    list: fc.array(inner, { maxLength: 2 }),
    record: fc.dictionary(text, fc.option(text), { maxKeys: 2 }),
  });
  const asText = (_, value) => typeof value === "bigint" ? `${value}` : value;
  const given = (await samples(record, 500)).map((record) => JSON.stringify(record, asText)).join(
    "\n",
  );
  const expected = await cast("models.ts", given);
  for (const format of ["csv", "tsv"]) {
    const table = await cast(`models.ts --format ${format} --no-formula-guard`, expected);
    assert.deepEqual((await cast("models.ts", table)).split("\n"), expected.split("\n"));
  }
});

Deno.test("Miller reads the same cells", async () => {
  // Miller turns a CRLF inside quotes into an LF.
  const cell = text.filter((value) => !value.includes("\r\n"));
  const records = await samples(fc.record({ n: fc.nat().map(String), a: cell, b: cell }), 1000);
  const table = await cast("texts.ts --format csv --no-formula-guard", jsonLines(...records));
  // Digests, since its JSON output is not valid for every control code.
  const toHex = 'for (k, v in $*) { $[k] = md5(v . "") }';
  const { stdout, stderr } = await workspace.run(
    "mlr",
    ["-S", "--icsv", "--ojsonl", "put", toHex],
    { input: table },
  );
  const digest = (record) =>
    Object.fromEntries(
      Object.entries(record).map((
        [key, value],
      ) => [key, createHash("md5").update(value).digest("hex")]),
    );
  assert.deepEqual(parseLines(stdout), records.map(digest), stderr);
});
