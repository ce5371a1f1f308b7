// A case for each rule in lib/records/detect/, in the rules' order.

import { defineDataclass, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { inChunks, readAll, utf8 } from "../support/records.ts";
import { latin1 } from "../support/workspace.ts";

const Pair = defineDataclass("Pair", { a: t.any, b: t.any });
const One = defineDataclass("One", { a: t.any });

/** Each record's values, with `!` and the line of each rejection, or else the error. */
async function summarise(source, model, options) {
  const { records, rejected, error } = await readAll(source, model, options);
  const values = records.map((record) => JSON.stringify(Object.values(record)));
  return error ?? [...values, ...rejected.map(({ line }) => `!${line}`)].join(" ");
}

async function check(cases) {
  for (const [rule, text, model, expected, { name, ...options } = {}] of cases) {
    const bytes = typeof text === "string" ? utf8(text) : text;
    const sources = name ? [new File([bytes], name)] : [bytes, inChunks(bytes)];
    for (const source of sources) {
      const found = await summarise(source, model, options);
      if (expected instanceof RegExp) assert.match(found, expected, rule);
      else assert.equal(found, expected, rule);
    }
  }
}

Deno.test("rules on bytes", () =>
  check([
    ["zstd", latin1("\x28\xb5\x2f\xfd\0"), Pair, /zstd data; unpack/],
    ["Parquet", latin1("PAR1\x15\0"), Pair, /Parquet; convert/],
    ["Arrow", latin1("ARROW1\0\0"), Pair, /Arrow; convert/],
    ["an Arrow stream", latin1("\xff\xff\xff\xff\0"), Pair, /Arrow; convert/],
    ["the start of a signature", "PAR1,b\n1,2", undefined, '["1","2"]'],
  ]));

Deno.test("rules on text", () =>
  check([
    ["a path to the records", "a,b\n1,2", Pair, /^!1/, { at: "items" }],
    ["but not for a table", "a,b\n1,2", Pair, '["1","2"]', { at: "items", name: "x.csv" }],
    ["a JSON file name", "a,b\n1,2", Pair, "!1 !2", { name: "x.jsonl" }],
    ["opens as JSON", '[ {"a":1,\n"b":2}]', Pair, "[1,2]", { name: "x.csv" }],
    ["an empty table", "# a,b\n", Pair, /has no rows/, { name: "x.csv" }],
    ["no records", "# a,b\n", Pair, "!1"],
    ["a JSON record first", "[1,2]\n[3,4]", Pair, "[1,2] [3,4]", { name: "x.csv" }],
    ["one known column", 'a\n{"x":1}\n{"x":2}', One, '["{\\"x\\":1}"] ["{\\"x\\":2}"]'],
    ["a stray header", 'a,b\n{"a":1,"b":2}\n{"a":3,"b":4}', Pair, "[1,2] [3,4] !1"],
    ["a stray header, and a broken line", 'a,b\n{"a":1,\n{"a":3,"b":4}', Pair, "[3,4] !1 !2"],
    ["but not above TSV", 'a\tb\n{"x":1}\t\n', Pair, '["{\\"x\\":1}",""]'],
    ["a table's name", "1\n2", undefined, '["2"]', { name: "x.csv" }],
    ["a table's option", "1\n2", One, '["1"] ["2"]', { header: false }],
    ["a delimiter given", "x^y\n[1]^2", undefined, '["[1]","2"]', { delimiter: "^" }],
    ["broken JSON first", "{a,b\n1,2", Pair, "!1 !2"],
    ["the end of a JSON line first", 'a":1,"b":2}\na,b', Pair, "!1 !2"],
    ["JSON below other text", 'a, log line\nmore, text\n{"a":1,"b":2}', Pair, "[1,2] !1 !2"],
    ["names a field", "a,note\n1\n", One, "!2"],
    ["another format", "a: 1\nb: 2\n", Pair, /YAML/],
    ["one column, and no model", "name\nann\nbob", undefined, '["ann"] ["bob"]'],
    ["no delimiter", "name\nann", Pair, "!1 !2"],
    ["a JSON value second", "x, y\n7", One, "[7] !1"],
    ["a delimiter", "x,y\n1,2", undefined, '["1","2"]'],
  ]));

Deno.test("rules on the delimiter", () =>
  check([
    ["the file's name", "x,y\tz\n1,2\t3", undefined, '["1,2","3"]', { name: "x.tsv" }],
    ["but not a wrong name", "x,y\n1,2", undefined, '["1","2"]', { name: "x.tsv" }],
    [
      "the given header",
      "x;y\n1,5;a\n2,5;b,c\n3,5;",
      undefined,
      '["1,5","a"] ["2,5","b,c"] ["3,5",""]',
      { header: 1 },
    ],
    [
      "the most even rows",
      "x;y\na,1;b\nc,2;d\ne;f\ng;h",
      undefined,
      '["a,1","b"] ["c,2","d"] ["e","f"] ["g","h"]',
    ],
    [
      "and not a rare one",
      "x;y\na;b\nc;d,1\ne;f\ng;h,2",
      undefined,
      '["a","b"] ["c","d,1"] ["e","f"] ["g","h,2"]',
    ],
    ["the given header, against the rows", "x;y\n1,2,3\n4,5,6", undefined, "!2 !3", { header: 1 }],
    ["of those, the most values", "x,X;y,Y\n1,5;2,5", undefined, '["1,5","2,5"]'],
    ["none, in one column", "a\nfax\nx,y\nz,", One, '["fax"] ["x,y"] ["z,"]'],
  ]));
