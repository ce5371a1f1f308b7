// A pipe does not let a test choose where reads end, so the chunks are fed to the reader directly.

import { LayoutSplitter } from "../../lib/records/json/layout.ts";
import { ChunkDecoder } from "../../lib/text/decode.ts";
import { text } from "../support/arbitraries.ts";
import { forAll, samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { modelFile, parseLines, utf16, Workspace } from "../support/workspace.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const records = fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 2 })), { maxKeys: 3 });
const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });

/** What the reader makes of `bytes`, when they come in chunks of the sizes `cuts`, over and over. */
function read(bytes, cuts = [bytes.length]) {
  const found = [];
  const splitter = new LayoutSplitter({
    record: (text, line, ending) => found.push({ text, line, rest: ending }),
    refuse: (text, line, ending, fault) => found.push({ text, line, rest: ending, fault }),
    more: (text) => found.at(-1).rest += text,
  }, Infinity);
  const decoder = new ChunkDecoder();
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const chunk = bytes.subarray(start, start += cuts[turn % cuts.length]);
    splitter.push(decoder.decode(chunk, false));
  }
  splitter.push(decoder.decode(new Uint8Array(), true));
  splitter.end();
  return found;
}

const savedFiles = fc.tuple(
  fc.array(records, { minLength: 1, maxLength: 4 }),
  fc.constantFrom(
    (all) => all.map((record) => JSON.stringify(record)).join("\n"),
    (all) => JSON.stringify(all),
    (all) => JSON.stringify(all, undefined, "\t"),
    (all) => all.map((record) => JSON.stringify(record, undefined, 2)).join("\n"),
  ),
  fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
).map(([all, write, ending]) => ({ all, saved: write(all).replaceAll("\n", ending) }));

const encodings = fc.constantFrom(
  utf8,
  (text) => utf8(`\ufeff${text}`),
  (text) => utf16(`\ufeff${text}`),
  (text) => utf16(text, false),
);

/** Text with a few of its characters dropped or swapped for JSON's own. */
function damaged(texts) {
  const pieces = fc.constantFrom("", ...'{}[]",:\\ -+.e0\t', "null", "\\u12", "1234567890123456");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), pieces), { maxLength: 2 });
  return fc.tuple(texts, edits).map(([text, edits]) =>
    edits.reduce(
      (chars, [at, drop, piece]) => chars.toSpliced(at % (chars.length + 1), drop, piece),
      [...text],
    )
      .join("")
  );
}

/** `1e999` is JSON, but could not be written back. */
function refuseInfinity(_key, value) {
  assert.ok(value !== Infinity && value !== -Infinity);
  return value;
}

Deno.test("records and characters may be split anywhere between chunks", async () => {
  await forAll([savedFiles, encodings, cuts], ({ all, saved }, encode, cuts) => {
    const found = read(encode(saved), cuts);
    assert.equal(JSON.stringify(found.map(({ text }) => JSON.parse(text))), JSON.stringify(all));
    assert.deepEqual(found, read(utf8(saved)));
  }, 1500);
});

Deno.test("a damaged file is also read alike wherever its chunks end", async () => {
  const bytes = fc.tuple(damaged(savedFiles.map(({ saved }) => saved)).map(utf8), fc.nat(300))
    .map(([bytes, at]) => at > 3 && at < bytes.length ? bytes.with(at, 0xe2) : bytes);
  await forAll(
    [bytes, cuts],
    (bytes, cuts) => assert.deepEqual(read(bytes, cuts), read(bytes)),
    2000,
  );
});

Deno.test("the command takes exactly the lines that JSON.parse takes, and rejects the rest", async () => {
  const texts = fc.oneof(records, fc.jsonValue()).map((value) => JSON.stringify(value));
  const lines = (await samples(damaged(texts), 4000)).map((json) => `[${json}, ""]`);
  const [expected, bad] = [[], []];
  for (const line of lines) {
    try {
      const [value, pad, ...rest] = JSON.parse(line, refuseInfinity);
      assert.ok(typeof pad === "string" && rest.length === 0);
      expected.push(JSON.stringify({ value, pad }));
    } catch {
      bad.push(`${line}\n`);
    }
  }
  const workspace = new Workspace({
    "models.ts": modelFile('export default defineDataclass("Row", { value: t.any, pad: t.str });'),
  });
  const words = "models.ts --input jsonl --rejects bad";
  const { stdout } = await workspace.cli(words, lines.join("\n"), { grant: ["-R", "-W"] });
  assert.deepEqual(parseLines(stdout).map((record) => JSON.stringify(record)), expected);
  assert.equal(workspace.read("bad"), bad.join(""));
  assert.ok(Math.min(expected.length, bad.length) > lines.length / 4);
});
