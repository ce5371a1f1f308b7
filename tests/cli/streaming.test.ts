import { existsSync } from "node:fs";
import { assert } from "../support/deps.ts";
import { CLI, modelFile, Workspace } from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile(
    `const tree = t.union(t.bigint, t.list(t.lazy(() => tree)), t.set(t.lazy(() => tree)));
    export default defineDataclass("Row", { n: tree });`,
  ),
});
const castWithHeap = (mebibytes) =>
  `"$DENO" run -R --v8-flags=--max-old-space-size=${mebibytes} "$CLI" models.ts`;
const CAST = castWithHeap(512);

Deno.test("each result is written while its input is still open", async () => {
  const child = workspace.spawn(Deno.execPath(), ["run", "-R", CLI, "models.ts"]);
  const writer = child.stdin.getWriter();
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  for (const n of [1, 2]) {
    await writer.write(new TextEncoder().encode(`{"n": ${n}}\n`));
    assert.equal((await reader.read()).value, `{"n":"${n}"}\n`);
  }
  await Promise.all([writer.close(), reader.cancel(), child.stderr.cancel()]);
  assert.equal((await child.status).code, 0);
});

Deno.test("endless input ends quietly when the reader leaves", async () => {
  const script = `yes 1 2> /dev/null | ${CAST} | head -1; exit \${PIPESTATUS[1]}`;
  assert.deepEqual(await workspace.bash(script), { code: 0, stdout: '{"n":"1"}\n', stderr: "" });
});

Deno.test("a full disk is a failure", { ignore: !existsSync("/dev/full") }, async () => {
  const { code, stderr } = await workspace.bash(`${CAST} > /dev/full`, { input: "1\n" });
  assert.deepEqual([code, stderr], [2, "Cannot write standard output: no space left on device\n"]);
});

Deno.test("bad lines without end fit in a small heap", async () => {
  const bad = `yes '{"n": "${"x".repeat(200)}"}\n{oops' 2> /dev/null | head -300000`;
  const { stdout } = await workspace.bash(`${bad} | ${castWithHeap(24)} 2>&1 | tail -1`);
  assert.equal(stdout, "300000 of 300000 records rejected\n");
});

Deno.test("each limit is refused under a 512 MiB heap, and the next record is still read", async () => {
  const repeat = (char, count) => `head -c ${count} /dev/zero | tr '\\0' '${char}'`;
  const limits = [
    [repeat("[", 60e6), /nested more than 256 levels/],
    [repeat("7", 60e6), /more than 10000 digits/],
    [`printf '"'; ${repeat("7", 60e6)}; printf '"'`, /more than 10000 digits/],
    [`printf '"1e99999999"'`, /more than 10000 digits/],
    [`printf '"'; ${repeat("x", 600e6)}`, /more than 67108864 bytes.*--max-record-bytes/],
  ];
  for (const [write, pattern] of limits) {
    const { code, stdout, stderr } = await workspace.bash(`(${write}; printf '\\n1\\n') | ${CAST}`);
    assert.match(stderr, pattern);
    assert.deepEqual([code, stdout], [1, '{"n":"1"}\n']);
  }
});

Deno.test("--max-record-bytes counts bytes, and an oversize record is kept whole", async () => {
  const [fits, over] = ["12345678\n", `"éééé"\n${"1".repeat(200_000)}\n`];
  const words = "models.ts --max-record-bytes 8 --rejects bad";
  const { stdout, stderr } = await workspace.cli(words, over + fits, { grant: ["-R", "-W"] });
  assert.deepEqual([stdout, workspace.read("bad")], ['{"n":"12345678"}\n', over]);
  assert.equal(stderr.match(/more than 8 bytes/g).length, 2);
});

Deno.test("forty levels of a recursive union are cast, good or bad", async () => {
  const nested = (leaf) => `{"n":${"[".repeat(40)}${leaf}${"]".repeat(40)}}\n`;
  const { stdout, stderr } = await workspace.cli("models.ts", nested(1) + nested('"x"'));
  assert.equal(stdout, nested('"1"'));
  assert.match(stderr, /^stdin:2: n(\[0\]){40}: /);
});

Deno.test("a recursive union takes the full 256 levels, in a process that has just started", async () => {
  workspace.write(
    "deep.ts",
    modelFile(
      `export const Add = defineDataclass("Add", { k: t.nullable(t.union(t.lazy(() => Add), t.int)) });`,
    ),
  );
  const nested = (levels, leaf) => `${'{"k":'.repeat(levels)}${leaf}${"}".repeat(levels)}\n`;
  const cast = await workspace.cli("deep.ts", nested(256, '"1"'));
  assert.deepEqual(cast, { code: 0, stdout: nested(256, 1), stderr: "" });
  const diff = await workspace.cli("diff deep.ts", nested(256, 1) + nested(256, 2));
  assert.deepEqual([diff.code, diff.stderr], [1, ""]);
  assert.match((await workspace.cli("deep.ts --format repr", nested(256, 1))).stdout, /k=1\)/);
});

Deno.test("a model that runs out of stack sooner reports a limit", async () => {
  workspace.write(
    "wrapped.ts",
    modelFile(`let k = t.lazy(() => Add);
    for (let n = 0; n < 30; n++) k = t.union(k, t.int);
    export const Add = defineDataclass("Add", { k });`),
  );
  const input = `${'{"k":'.repeat(256)}1${"}".repeat(256)}\n{"k":1}`;
  const { stdout, stderr } = await workspace.cli("wrapped.ts --errors json", input);
  assert.deepEqual([stdout, JSON.parse(stderr).issues[0].code], ['{"k":1}\n', "limit"]);
});

Deno.test("a stray comma or a comment is reported, but is no record", async () => {
  const { code, stderr } = await workspace.cli("models.ts", '[{"n": 1},\n// note\n{"n": "x"},]');
  assert.deepEqual([code, stderr.split("\n").at(-2)], [1, "1 of 2 records rejected"]);
  assert.equal((await workspace.cli("models.ts", '[{"n": 1},]')).code, 1);
});

Deno.test("a file that Deno guards names the permission that opens it", async () => {
  assert.match((await workspace.cli("models.ts /proc/version")).stderr, /run with --allow-all/);
});
