import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { assert } from "../support/deps.ts";
import {
  jsonLines,
  latin1,
  modelFile,
  parseLines,
  utf16,
  Workspace,
} from "../support/workspace.ts";

const workspace = new Workspace({
  "models.ts": modelFile('export default defineDataclass("Row", { n: t.int, s: t.str });'),
});
const RECORDS = [{ n: 1, s: "café" }, { n: 2, s: "😀\u2028" }, { n: 3, s: '}]"\n' }];
const CLEAN = jsonLines(...RECORDS);
const pretty = (value) => `${JSON.stringify(value, undefined, 2)}\n`;
const numbersOf = (stdout) => parseLines(stdout).map(({ n }) => n);

Deno.test("the same records give the same output however they were saved", async () => {
  const forms = {
    crlf: CLEAN.replaceAll("\n", "\r\n"),
    cr: CLEAN.replaceAll("\n", "\r"),
    blankLines: `\n \n${CLEAN.replaceAll("\n", "\n\n")}`,
    noLastNewline: CLEAN.trimEnd(),
    byteOrderMark: `\ufeff${CLEAN}`,
    utf16le: utf16(`\ufeff${CLEAN}`),
    utf16be: utf16(`\ufeff${CLEAN}`, false),
    utf16Unmarked: utf16(CLEAN),
    array: JSON.stringify(RECORDS),
    prettyArray: utf16(`\ufeff${pretty(RECORDS).replaceAll("\n", "\r\n")}`),
    prettyObjects: RECORDS.map(pretty).join(""),
    positions: jsonLines(...RECORDS.map(Object.values)),
  };
  for (const [name, content] of Object.entries(forms)) workspace.write(name, content);
  const names = Object.keys(forms);
  assert.deepEqual(await workspace.cli(`models.ts ${names.join(" ")}`), {
    code: 0,
    stdout: CLEAN.repeat(names.length),
    stderr: "",
  });
  assert.deepEqual(await workspace.cli("models.ts", "[\n]\n"), { code: 0, stdout: "", stderr: "" });
});

Deno.test("a fault names its cause and its own line, and costs only its own record", async () => {
  const good = '{"n": 9, "s": ""}';
  const faults = [
    [`{"n": 1, "s": \n${good}\n${good}`, /^stdin:1: .*ends early/, [9, 9]],
    [`{"n": 1, "s": "open\n${good}`, /^stdin:1: /, [9]],
    [`{\n${good}\n${good}`, /^stdin:1: /, [9, 9]],
    [`${good}\r\n\r\n{"n": NaN}\r\n${good}`, /^stdin:3: .*NaN/, [9, 9]],
    [`{"n": 1, "s": "",}\n${good}`, /^stdin:1: .*trailing comma/, [9]],
    [`${good},\n${good}`, /^stdin:1: .*trailing comma/, [9]],
    [`// export\n${good}`, /^stdin:1: .*comment/, [9]],
    [`\`\`\`json\n${pretty([JSON.parse(good)])}\`\`\``, /^stdin:1: .*code fence/, [9]],
    [`{\n"n": [\n${good}\n${good}\n]\n}\n${good}`, /^stdin:4: .*expected ","/, [9]],
    [`{ "n": NaN,\n  "s": [\n  ${good}\n ] }\n${good}`, /^stdin:1: .*NaN/, [9]],
    [`{\n  "n": [\n}\n${pretty(JSON.parse(good))}`, /^stdin:3: /, [9]],
    [`[\n${"// note \n".repeat(60)}1]`, /^stdin:/, []],
    [`~~~\n[${good}]\n~~~`, /^stdin:1: .*code fence.*\nstdin:3: .*code fence/, [9]],
    [`${good}\nn,s`, /^stdin:2: .*CSV/, [9]],
    [`"n": 1, "s": ""}\n${good}`, /^stdin:1: /, [9]],
    [`n,s\n${good}\n${good}`, /^stdin:1: [^\n]*\n1 of 3/, [9, 9]],
    [`1, "s": "a"}\n${good}`, /^stdin:1: /, [9]],
    [`Exported on Monday, by the shop\n${good}`, /^stdin:1: /, [9]],
    [`${good} ${good}`, /^stdin:1: .*--input concat/, []],
    [`[\n${good},\n{"n":\n"x", "s": ""},\n${good}\n]`, /^stdin:3: n: expected int/, [9, 9]],
    [`[${good},]`, /^stdin:1: .*trailing comma/, [9]],
    [`[${good},\n${good}`, /^stdin:2: .*ends early/, [9, 9]],
    [`[${good}]\n[${good}]`, /^stdin:2: .*--input/, [9]],
    [latin1(`${good}\n{"n": 1, "s": "café"}\n${good}`), /^stdin:2: .*--encoding/, [9, 9]],
  ];
  for (const [input, pattern, kept] of faults) {
    const { code, stdout, stderr } = await workspace.cli("models.ts", input);
    assert.match(stderr, pattern);
    assert.deepEqual([code, numbersOf(stdout)], [1, kept], stderr);
  }
});

Deno.test("gzip is read, and a stream that is cut off or damaged gives its records first", async () => {
  const expected = await workspace.cli("models.ts", CLEAN);
  assert.deepEqual(await workspace.cli("models.ts", gzipSync(CLEAN)), expected);
  workspace.write("twice.jsonl.gz", Buffer.concat([gzipSync(CLEAN), gzipSync(CLEAN)]));
  assert.equal((await workspace.cli("models.ts twice.jsonl.gz")).stdout, expected.stdout.repeat(2));

  const packed = gzipSync(jsonLines(...Array.from({ length: 5000 }, (_, n) => ({ n, s: "a" }))));
  const cut = await workspace.cli("models.ts", packed.subarray(0, packed.length >> 1));
  assert.deepEqual([cut.code, cut.stderr], [2, "stdin: the gzip data is cut off\n"]);
  const numbers = numbersOf(cut.stdout);
  assert.ok(numbers.length > 2000);
  assert.deepEqual(numbers, [...numbers.keys()]);

  const followed = await workspace.cli(
    "models.ts",
    Buffer.concat([packed, Buffer.from("more text")]),
  );
  assert.match(followed.stderr, /^stdin: the gzip data is damaged/);
  assert.equal(followed.code, 2);
});

Deno.test("--encoding and --input override what would be found", async () => {
  const decoded = await workspace.cli("models.ts --encoding windows-1252", latin1('[1, "é\x80"]'));
  assert.equal(decoded.stdout, '{"n":1,"s":"é€"}\n');
  const layouts = [["array", '[[1, ""], [2, ""]]'], ["concat", '[1, ""] [2, ""]']];
  for (const [layout, input] of layouts) {
    assert.deepEqual(
      numbersOf((await workspace.cli(`models.ts --input ${layout}`, input)).stdout),
      [1, 2],
    );
  }
  const { stderr } = await workspace.cli("models.ts --input jsonl", '[{}, ""]');
  assert.match(stderr, /^stdin:1: n: expected int/);
});

Deno.test("--rejects keeps bytes that could not be decoded", async () => {
  const bad = latin1('{"n": 1, "s": "caf\xe9\xff"}\n');
  await workspace.cli("models.ts --rejects bad", bad, { grant: ["-R", "-W"] });
  assert.deepEqual(Deno.readFileSync(workspace.path("bad")), bad);
});
