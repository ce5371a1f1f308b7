import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { CastError, defineDataclass, DefinitionError, readRecords, t } from "../../mod.ts";
import { assertHides } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { inChunks, linesOf, readAll, utf8 } from "../support/records.ts";
import { jsonLines, latin1, modelFile, utf16, Workspace } from "../support/workspace.ts";

const Stock = defineDataclass("Stock", { sku: t.str, qty: t.int });
const TABLE = "sku,qty\nmüg,1\ncup,2\n";
const RECORDS = [{ sku: "müg", qty: 1 }, { sku: "cup", qty: 2 }];
const workspace = new Workspace({ "stock.csv": TABLE });

Deno.test("each kind of source gives the same instances", async () => {
  const path = workspace.path("stock.csv");
  const sources = [
    path,
    pathToFileURL(path),
    new Blob([TABLE]),
    new File([gzipSync(TABLE)], "stock.csv.gz"),
    new Response(jsonLines(...RECORDS)),
    new Blob([utf16(`\ufeff${TABLE}`)]).stream(),
    Readable.from([Buffer.from(TABLE)]),
    inChunks(gzipSync(JSON.stringify(RECORDS))),
    utf8(TABLE),
    { text: `\ufeff${TABLE}` },
  ];
  for (const source of sources) {
    assert.deepEqual(await readRecords(source, Stock).toArray(), RECORDS.map(Stock.from));
  }
  assert.deepEqual(await readRecords({ text: '["1"]\n[]' }, t.list(t.int)).toArray(), [[1], []]);
});

Deno.test("a source that cannot be read says what to pass, and quotes no data", async () => {
  const used = new Blob([TABLE]).stream();
  await readRecords(used, Stock).toArray();
  const mistakes = [
    ["sku,qty\nhunter2,1", /\{ text \}/],
    ['{"sku": "hunter2"}', /\{ text \}/],
    ["https://example.com/stock.csv", /await fetch/],
    [new URL("https://example.com/stock.csv"), /await fetch/],
    ["file:///stock.csv", /new URL/],
    [workspace.path("absent.csv"), /absent\.csv: no such file/],
    [workspace.folder, /a directory/],
    [new Response("hunter2", { status: 404 }), /status 404/],
    [Promise.resolve(new Response(TABLE)), /await it/],
    [new Blob([TABLE]).stream().pipeThrough(new TextDecoderStream()), /stream of bytes/],
    [used, /read already/],
    [[TABLE], /expected a path/],
  ];
  for (const [source, pattern] of mistakes) {
    const error = await readRecords(source, Stock).toArray().then(assert.fail, (error) => error);
    assert.match(error.message, pattern);
    assertHides(error.message, "hunter2");
  }
  for (
    const options of [{ skipFoter: 1 }, { header: 0 }, { delimiter: "ab" }, {
      at: "a",
      ragged: true,
    }]
  ) {
    assert.throws(() => readRecords({ text: TABLE }, Stock, options), DefinitionError);
  }
});

Deno.test("the first bad record throws with its line, after the good ones before it", async () => {
  const seen = [];
  const read = async () => {
    for await (const { qty } of readRecords({ text: `${TABLE}tin,x\npen,4\n` }, Stock)) {
      seen.push(qty);
    }
  };
  const error = await read().then(assert.fail, (error) => error);
  assert.ok(error instanceof CastError);
  assert.deepEqual([seen, error.line, error.issues[0].path], [[1, 2], 4, ["qty"]]);
});

Deno.test("callbacks come in their turn among the records, and are waited for", async () => {
  const events = [];
  const stream = readRecords({ text: "Stock\n\nsku,qty\nmug,1\r\ntin,x\r\npen,4" }, Stock, {
    onNotice: ({ line }) => events.push(`notice ${line}`),
    async onReject({ line, text, issues }) {
      await new Promise((resolve) => setTimeout(resolve));
      events.push(`${line} ${text} ${issues[0].code}`);
    },
  });
  for await (const { sku } of stream) events.push(sku);
  assert.deepEqual(events, ["notice 3", "mug", "5 tin,x type", "pen"]);
});

Deno.test("leaving the loop, or a bad record, closes the source", async () => {
  for (const [row, leave] of [["mug,1\n", true], ["mug,x\n", false]]) {
    let isCancelled = false;
    const endless = new ReadableStream({
      start: (controller) => controller.enqueue(utf8("sku,qty\n")),
      pull: (controller) => controller.enqueue(utf8(row)),
      cancel: () => void (isCancelled = true),
    });
    const first = await (async () => {
      for await (const record of readRecords(endless, Stock)) return record;
    })().catch(() => undefined);
    assert.deepEqual([isCancelled, first !== undefined], [true, leave]);
  }
});

Deno.test("a path needs permission for that file alone", async () => {
  workspace.write(
    "main.ts",
    modelFile(`const Row = defineDataclass("Row", { sku: t.str, qty: t.int });
    console.log((await readRecords("stock.csv", Row).toArray()).length);`),
  );
  assert.equal((await workspace.deno(["run", "--allow-read=stock.csv", "main.ts"])).stdout, "2\n");
  assert.match((await workspace.deno(["run", "main.ts"])).stderr, /stock\.csv: .*--allow-read/);
});

Deno.test("a padded table reads each row once", async () => {
  const { records } = await readAll('sku, qty\nmug, 1\n\t"disk, 2\ncup, 3\n', Stock);
  assert.deepEqual(records.map(({ sku }) => sku), ["mug", '\t"disk', "cup"]);
});

Deno.test("a line that is no table of the model is an error, though it has no rows", async () => {
  const Loose = Stock.partial("Loose");
  for (
    const [text, model] of [["Error: 403, access denied", Stock], ["Error, denied", Loose], [
      "sku,error",
      Stock,
    ]]
  ) {
    assert.match((await readAll(text, model)).error, /read as a table/, text);
  }
  assert.deepEqual(await readAll("sku,qty\n", Stock), { records: [], rejected: [], notices: [] });
});

Deno.test("a header above JSON Lines costs only itself", async () => {
  const text = `sku,qty\n${jsonLines(...RECORDS)}`;
  for (const source of [text, inChunks(utf8(text)), new File([text], "stock.csv")]) {
    const found = await readAll(source, Stock);
    assert.deepEqual([found.records, linesOf(found)], [RECORDS, [1]]);
  }
});

Deno.test("a page that is cut off anywhere costs only itself", async () => {
  const page = { note: "a, [b", data: RECORDS, next: { after: "x" } };
  for (const whole of [JSON.stringify(page), JSON.stringify(page, null, 1)]) {
    for (let length = 1; length < whole.length; length++) {
      const text = `${whole.slice(0, length)}\n${whole}\n${whole}\n`;
      const found = await readAll(text, Stock, { at: "data" });
      const lastLine = whole.slice(0, length).split("\n").length + 1;
      assert.deepEqual(found.records.slice(-4), [...RECORDS, ...RECORDS], text);
      assert.ok(found.rejected.length === 1 && linesOf(found)[0] <= lastLine, text);
      if (length % 9 === 0) {
        assert.deepEqual(await readAll(inChunks(utf8(text)), Stock, { at: "data" }), found);
      }
    }
  }
});

Deno.test("items at the start of a line are no new pages, even in a tree", async () => {
  const text = '{"data": [\n{"data": [], "n": 1},\n{"data": [], "n": 2}\n]}';
  const found = await readAll(text, t.any, { at: "data" });
  assert.deepEqual([found.records.map(({ n }) => n), found.rejected], [[1, 2], []]);
});

Deno.test("gzip may be padded with zeros, and gives its records before other data is an error", async () => {
  const packed = gzipSync(TABLE.trimEnd());
  const padded = Buffer.concat([packed], 10_240);
  for (const cuts of [[1], [512], [1e6]]) {
    assert.deepEqual(await readAll(inChunks(padded, cuts), Stock), {
      records: RECORDS,
      rejected: [],
      notices: [],
    });
    for (const start of [packed, padded]) {
      const { records, error } = await readAll(
        inChunks(Buffer.concat([start, utf8("more")]), cuts),
        Stock,
      );
      assert.deepEqual(records, RECORDS);
      assert.match(error, /other data follows it/);
    }
  }
  const damaged = packed.with(-6, packed.at(-6) ^ 1);
  assert.match((await readAll(damaged, Stock)).error, /damaged: incorrect data check/);
});

Deno.test("a bad byte costs its own record, and the hint names an option", async () => {
  const { records, rejected: [{ line, issues }] } = await readAll(latin1(TABLE), Stock);
  assert.deepEqual([records, line], [[RECORDS[1]], 2]);
  assert.match(issues[0].hint, /set encoding: "windows-1252"/);
  assert.deepEqual(
    (await readAll(latin1(TABLE), Stock, { encoding: "windows-1252" })).records,
    RECORDS,
  );
});

Deno.test("tryFromJson returns what fromJson gives or throws", () => {
  assert.deepEqual(Stock.tryFromJson('{"sku": "a", "qty": "1"}'), {
    ok: true,
    value: Stock.of("a", 1),
  });
  assert.equal(Stock.tryFromJson("{").error.issues[0].code, "syntax");
});

Deno.test("a replacement character in the input is text, also beside a bad byte", async () => {
  const Note = defineDataclass("Note", { text: t.str, id: t.int });
  const chunks = [
    utf8("text,id\na\ufffd,1\n"),
    utf8("\ufeffb,2\n"),
    [...utf8("\ufffd,3\nc"), 0xe9, ...utf8(",4\n")],
  ];
  const rejected = [];
  const notes = await readRecords(
    ReadableStream.from(chunks.map((bytes) => Uint8Array.from(bytes))),
    Note,
    { onReject: ({ line }) => rejected.push(line) },
  ).toArray();
  assert.deepEqual(notes.map(({ text }) => text), ["a\ufffd", "\ufeffb", "\ufffd"]);
  assert.deepEqual(rejected, [5]);
});
