// The scanner is tested alone, since only then is each cell of each row in sight.

import { RowScanner } from "../../lib/records/csv/scanner.ts";
import { forAll } from "../support/assertions.ts";
import { assert, fc, parseWithCsvParse } from "../support/deps.ts";

const cuts = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 4 });
const soup = fc.string({
  unit: fc.constantFrom(...'ab,,;\t"" \n\r#\\é', '""', "\r\n", ',"', '",', '"\n'),
  maxLength: 24,
  size: "max",
});

function scan(text, dialect, cuts = [text.length], maxBytes = Infinity, copiesCells = false) {
  const rows = [];
  const scanner = new RowScanner(
    dialect,
    {
      row: (row) => rows.push({ ...row, source: row.text + row.ending }),
      more: (text) => rows.at(-1).source += text,
    },
    1,
    maxBytes,
    copiesCells,
  );
  for (let start = 0, turn = 0; start < text.length; turn++) {
    scanner.push(text.slice(start, start += cuts[turn % cuts.length]));
  }
  scanner.end();
  return rows;
}

Deno.test("the scanner finds the cells that csv-parse does, at any chunk boundary", async () => {
  const counts = { good: 0, bad: 0 };
  const quotings = fc.constantFrom("double", "double", "none");
  await forAll(
    [soup, fc.constantFrom(",", ";", "\t", "é"), quotings, cuts],
    (text, delimiter, quoting, cuts) => {
      const rows = scan(text, { delimiter, quoting }, cuts);
      const parse = (options) =>
        parseWithCsvParse(text, {
          delimiter,
          quote: quoting === "none" ? false : '"',
          record_delimiter: ["\r\n", "\n", "\r"],
          relax_column_count: true,
          ...options,
        });
      // Blanks after a closing quote are dropped here, and refused there.
      if (quoting === "double" && /"[ \t]/.test(text.replaceAll(delimiter, ","))) return;
      const isBad = rows.some(({ issue }) => issue);
      counts[isBad ? "bad" : "good"]++;
      // A quote inside a bare cell is text here, as it is there with `relax_quotes`.
      if (isBad) assert.throws(() => parse({}));
      else assert.deepEqual(rows.map(({ cells }) => cells), parse({ relax_quotes: true }));
    },
    8000,
  );
  assert.ok(counts.good > 3000 && counts.bad > 500, JSON.stringify(counts));
});

Deno.test("in any dialect, each character is in one row, on its own line, however it is cut", async () => {
  const dialects = fc.record({
    delimiter: fc.constantFrom(",", "\t", " "),
    quoting: fc.constantFrom("double", "none", "backslash"),
    comment: fc.constantFrom(undefined, "#", "#a"),
    isPadded: fc.boolean(),
  }).filter(({ delimiter, isPadded }) => delimiter !== " " || !isPadded);
  await forAll(
    [soup, dialects, cuts, fc.constantFrom(Infinity, 5)],
    (text, dialect, cuts, maxBytes) => {
      const rows = scan(text, dialect, cuts, maxBytes);
      const whole = scan(text, dialect);
      if (maxBytes === Infinity) assert.deepEqual(rows, whole);
      // Cut at each character, no line is ever whole, and so none is split by the fast path.
      assert.deepEqual(
        scan(text, dialect, [text.length], Infinity, true),
        scan(text, dialect, [1]),
      );
      assert.deepEqual(rows.map(({ source }) => source), whole.map(({ source }) => source));
      let before = "";
      for (const { line, source } of rows) {
        assert.equal(line, before.split(/\r\n?|\n/).length);
        before += source;
      }
      assert.equal(before, text);
    },
    12_000,
  );
});
