// A round trip through a real PostgreSQL, on a socket in a temporary folder.

import { assert } from "../support/deps.ts";
import { modelFile, parseLines, Workspace } from "../support/workspace.ts";
import { POSTGRES } from "./databases.ts";

const SCRIPT = `${POSTGRES}
  cast() { "$DENO" run -R "$CLI" models.ts --null '' "$@"; }

  sql "CREATE TABLE a (n int, note text, price numeric); CREATE TABLE b (LIKE a); CREATE TABLE c (LIKE a);
    INSERT INTO a VALUES (1, NULL, 4.50), (2, '', NULL), (NULL, NULL, NULL), (3, ' ', 0), (NULL, '', NULL),
      (4, format('a,%sb%s%sc', chr(34), chr(34), chr(10)), -1.10), (NULL, NULL, NULL)"
  sql "COPY a TO STDOUT CSV HEADER" > a.csv
  cast a.csv > a.jsonl
  cast a.csv --format csv | sql "COPY b FROM STDIN CSV HEADER"
  cast a.jsonl --format csv | sql "COPY c FROM STDIN CSV HEADER"
  for table in b c; do sql "COPY $table TO STDOUT CSV HEADER" | cmp - a.csv; done
  cat a.jsonl`;

Deno.test("PostgreSQL's NULL stays apart from its empty string, in both directions", async () => {
  const workspace = new Workspace({
    "models.ts": modelFile(
      `export default defineDataclass("Row", { n: t.nullable(t.int), note: t.nullable(t.str), price: t.nullable(t.decimal) });`,
    ),
  });
  const { code, stdout, stderr } = await workspace.bash(SCRIPT);
  assert.deepEqual([code, stderr], [0, ""]);
  assert.deepEqual(parseLines(stdout).map(Object.values), [
    [1, null, "4.50"],
    [2, "", null],
    [null, null, null],
    [3, " ", "0"],
    [null, "", null],
    [4, 'a,"b"\nc', "-1.10"],
    [null, null, null],
  ]);
});
