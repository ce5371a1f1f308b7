// The text exports of real database servers, read with --input copy.

import { text } from "../support/arbitraries.ts";
import { assert, fc } from "../support/deps.ts";
import { modelFile, parseLines, Workspace } from "../support/workspace.ts";
import { MARIADB, POSTGRES } from "./databases.ts";

const AWKWARD = ["\\N", "\\.", "", "\r", '"open', 'close"', "\b\f\v\x1a", "Doe, J", "a", "b", "\\"];
const cell = fc.option(fc.oneof(text, fc.constantFrom(...AWKWARD)));
const generated = await fc.sample(fc.record({ a: cell, b: cell }, { noNullPrototype: true }), {
  seed: 1,
  numRuns: 3000,
});

async function check(rows, literalOf, script) {
  const values = rows.map(({ a, b }, n) =>
    `(${n}, ${
      [a, b].map((one) => one === null ? "NULL" : literalOf(new TextEncoder().encode(one).toHex()))
    })`
  );
  const workspace = new Workspace({
    "models.ts": modelFile(
      `export default defineDataclass("Row", { a: t.nullable(t.str), b: t.nullable(t.str) });`,
    ),
    "rows.sql": `CREATE TABLE t (n int, a text, b text); INSERT INTO t VALUES ${values};`,
  });
  const { stdout, stderr } = await workspace.bash(
    `${script}\n"$DENO" run -R "$CLI" models.ts export --input copy`,
  );
  assert.deepEqual([parseLines(stdout), stderr], [rows, ""]);
}

Deno.test("PostgreSQL's COPY", () =>
  check(
    generated.filter(({ a, b }) => !`${a}${b}`.includes("\0")),
    (hex) => `convert_from('\\x${hex}', 'UTF8')`,
    `${POSTGRES} psql -q -f rows.sql; sql "COPY (SELECT a, b FROM t ORDER BY n) TO STDOUT" > export`,
  ));

Deno.test("MariaDB's INTO OUTFILE", () =>
  check(
    [...generated, { a: "\x0012", b: "\0" }],
    (hex) => `_utf8mb4 x'${hex}'`,
    `${MARIADB} sql <<< "CREATE DATABASE d CHARACTER SET utf8mb4; USE d; $(< rows.sql)
      SELECT a, b FROM t ORDER BY n INTO OUTFILE '$PWD/export'"`,
  ));
