import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile(`export default defineDataclass("Stock", {
    id: t.int,
    qty: t.int,
    token: field(t.str, { secret: true, default: "" }),
  });`),
});

async function diff(words, input) {
  const { code, stdout, stderr } = await workspace.cli(`diff models.ts ${words}`, input);
  return { code, edits: words.includes("text") ? stdout : parseLines(stdout), stderr };
}

function diffFiles(old, fresh, words = "") {
  workspace.write("old.jsonl", jsonLines(...old));
  workspace.write("new.jsonl", jsonLines(...fresh));
  return diff(`old.jsonl new.jsonl ${words}`);
}

const change = (line, path, before, after) => ({
  op: "change",
  line,
  changes: [{ path, before, after }],
});

Deno.test("a stream compares each record with the one before, after casting", async () => {
  assert.deepEqual(await diff("", jsonLines([7, 1], ["7", "1"], [7, 2])), {
    code: 1,
    edits: [change(3, ["qty"], 1, 2)],
    stderr: "",
  });
  assert.deepEqual(await diff("", jsonLines([7, 1], ["7", "1"])), {
    code: 0,
    edits: [],
    stderr: "",
  });
});

Deno.test("with --key, it compares with the last record that had the key", async () => {
  const { stdout } = await workspace.cli(
    "diff models.ts --key id",
    jsonLines([7, 1], [8, 5], [7, 2]),
  );
  const changes = '[{"path":["qty"],"before":1,"after":2}]';
  assert.equal(stdout, `{"op":"change","key":7,"line":3,"changes":${changes}}\n`);
});

Deno.test("two files are paired by key, so a new order is no change", async () => {
  const old = [[1, 1], [2, 2], [3, 3]];
  assert.equal((await diffFiles(old, [["3", "3"], [1, 1], [2, 2]], "--key id")).code, 0);
  const { code, edits } = await diffFiles(old, [[4, 4], [3, 3], [1, 9]], "--key id");
  assert.deepEqual(edits, [
    { op: "add", key: 4, line: 1, record: { id: 4, qty: 4, token: "***" } },
    { ...change(3, ["qty"], 1, 9), key: 1 },
    { op: "remove", key: 2, line: 2, record: { id: 2, qty: 2, token: "***" } },
  ]);
  assert.equal(code, 1);
});

Deno.test("without a key they are paired by position, which a bad record does not shift", async () => {
  const { code, edits } = await diffFiles([[1, 1], [2, 2], [3, 3]], [[1, "x"], [2, 2], [3, 4], [
    5,
    5,
  ]]);
  assert.deepEqual(edits.map(({ op, line }) => [op, line]), [["change", 3], ["add", 4]]);
  assert.equal(code, 2);
});

Deno.test("a bad record whose key can be read is neither removed nor added", async () => {
  const [good, bad] = [[{ id: 1, qty: 1 }], [{ id: "1", qty: "x" }]];
  for (const files of [[good, bad], [bad, good]]) {
    const { code, edits, stderr } = await diffFiles(...files, "--key id");
    assert.deepEqual([code, edits], [2, []]);
    assert.match(stderr, /:1: qty: expected int/);
  }
});

Deno.test("a repeated key in either file, or an unknown one, is an error", async () => {
  const [once, twice] = [[[1, 1]], [[1, 1], ["1", 1]]];
  for (const [old, fresh, file] of [[twice, once, "old"], [once, twice, "new"]]) {
    const { code, stderr } = await diffFiles(old, fresh, "--key id");
    assert.equal(code, 2);
    assert.ok(stderr.startsWith(`${file}.jsonl:2: id: a repeated key`), stderr);
  }
  assert.match((await diff("--key qyt")).stderr, /did you mean "qty"/);
});

Deno.test("text shows each change, and neither format shows a secret", async () => {
  const files = [[[1, 1, "hunter2"], [2, 2]], [[1, 2, "hunter3"], [3, 3, "hunter4"]]];
  assert.deepEqual((await diffFiles(...files, "--key id --format text")).edits.split("\n"), [
    "~ id=1 (line 1)",
    "    qty: 1 → 2",
    "    token: *** → ***",
    "+ id=3 (line 2): Stock(id=3, qty=3, token=***)",
    "- id=2 (old line 2): Stock(id=2, qty=2, token=***)",
    "1 added, 1 removed, 1 changed",
    "",
  ]);
  assert.doesNotMatch(JSON.stringify(await diffFiles(...files, "--key token")), /hunter/);
});

Deno.test("neither the new records nor their edits pile up in the heap", async () => {
  workspace.write("old.jsonl", jsonLines([0, 0]));
  const lines = Array.from({ length: 5000 }, (_, id) => `[${id},0,"${`${id}`.padEnd(20_000)}"]\n`);
  workspace.write("new.jsonl", lines.join(""));
  const grant = ["-R", "--v8-flags=--max-old-space-size=40"];
  const { code, stdout } = await workspace.cli("diff models.ts old.jsonl new.jsonl --key id", "", {
    grant,
  });
  assert.deepEqual([code, parseLines(stdout).length], [1, 5000]);
});

Deno.test("a comment takes no record's position", async () => {
  workspace.write("plain.jsonl", "[1, 1]\n");
  const { edits, stderr } = await diff("plain.jsonl -", "// note\n[1, 1]\n");
  assert.deepEqual(edits, []);
  assert.match(stderr, /^stdin:1: .*comment/);
});

Deno.test("the key of a bad record is read in the model's locale", async () => {
  const german = new Workspace({
    "models.ts": modelFile(
      'export default defineDataclass("Row", { id: t.int, qty: t.int }, { locale: "de-DE" });',
    ),
    "old": jsonLines([1, 1], [1000, 1]),
  });
  const { stdout } = await german.cli(
    "diff models.ts old - --key id",
    '{"id": "1.000", "qty": "x"}',
  );
  assert.deepEqual(parseLines(stdout).map(({ op, key }) => [op, key]), [["remove", 1]]);
});
