import { assert } from "../support/deps.ts";
import { modelFile, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile('export default defineDataclass("Row", { id: t.int, name: t.str });'),
  "new.jsonl": "",
});

Deno.test("two files of five million records are compared within the default heap", async () => {
  const { code, stdout } = await workspace.bash(`
    seq 5000000 | sed 's/.*/{"id":&,"name":"row &"}/' > old.jsonl
    sed '4999999s/row/line/' old.jsonl | "$DENO" run -R "$CLI" diff models.ts old.jsonl - --key id`);
  assert.deepEqual([code, parseLines(stdout).map(({ key }) => key)], [1, [4999999]]);
});

Deno.test("when memory is refused, diff says so and exits with 2", async () => {
  const { code, stderr } = await workspace.bash(`ulimit -d 1500000
    seq -f '{"id":%.0f,"name":"${"x".repeat(2000)}"}' 9000000 2> /dev/null |
      "$DENO" run -R "$CLI" diff models.ts - new.jsonl --key id`);
  assert.match(stderr, /^Out of memory after \d+ records\. Split the input/);
  assert.equal(code, 2);
});
