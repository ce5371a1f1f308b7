// Scripts loaded by the real psql and sqlite3, and rows read back into instances.

import { DatabaseSync } from "node:sqlite";
import { defineDataclass, field, saveRecords, t } from "../../mod.ts";
import { blocksOf, read } from "../docs/examples.ts";
import { days, decimals, text } from "../support/arbitraries.ts";
import { samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { LIBRARY, modelFile, parseLines, Workspace } from "../support/workspace.ts";
import { POSTGRES } from "./databases.ts";

const AWKWARD = [
  "",
  "\\.",
  "\n\\.\n",
  "\n.quit\n",
  "\n\\! touch pwned\n",
  "\\N",
  "a\r\nb",
  "');--",
  "\ngo\n",
  ":USER",
];
const NAME = 'a "b"; \\! :USER\n.quit\n\\.\n\'é';
const Row = defineDataclass("Row", {
  n: t.int,
  note: field(t.nullable(t.str), { alias: NAME }),
  select: t.bigint,
  sum: t.decimal,
  ratio: t.float,
  ok: t.bool,
  day: t.isoDate,
  at: t.date,
  blob: t.bytes,
  tags: t.list(t.str),
});

const notes = fc.oneof(text, fc.constantFrom(...AWKWARD)).map((one) => one.replaceAll("\0", ""));
const records = (await samples(
  fc.record({
    note: fc.option(notes),
    select: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    sum: decimals,
    ratio: fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.tuple(fc.integer(), fc.nat(9)).map(([n, k]) => +`${n}e-${k}`),
    ),
    ok: fc.boolean(),
    day: days,
    at: fc.date({ noInvalidDate: true, min: new Date("0001"), max: new Date("9999") }),
    blob: fc.uint8Array(),
    tags: fc.array(notes, { maxLength: 2 }),
  }),
  3000,
)).map((input, n) => Row.from({ ...input, n }));

async function saved(format) {
  const workspace = new Workspace({
    "models.ts": modelFile('export default defineDataclass("Cut", { n: t.int });'),
  });
  await saveRecords(workspace.path("load.sql"), records, Row, { format, table: NAME });
  return workspace;
}

function assertEqual(back) {
  assert.equal(back.length, records.length);
  back.forEach((record, n) => assert.ok(record.equals(records[n]), `${record} for ${records[n]}`));
}

const TABLE = `"${NAME.replaceAll('"', '""')}"`;
const cutShort = (format) =>
  `printf '%s\\n' n 1 x 2 | "$DENO" run -R "$CLI" models.ts --format ${format} --fail-fast 2> /dev/null`;

Deno.test("psql loads awkward names and values, and commits nothing of a run that stops", async () => {
  const workspace = await saved("postgres");
  workspace.write(
    "query.sql",
    `SET timezone = 'UTC'; COPY (SELECT to_jsonb(r) || jsonb_build_object('blob', encode(blob, 'base64'), 'ratio', ratio::text) FROM ${TABLE} r ORDER BY n) TO STDOUT`,
  );
  const { stdout, stderr } = await workspace.bash(
    `${POSTGRES} psql -q < load.sql; psql -qAt -f query.sql
    (${
      cutShort("postgres")
    } || true) | psql -q; sql "SELECT 'committed' FROM pg_tables WHERE tablename = 'Cut'" >&2; test ! -e pwned`,
  );
  assert.equal(stderr, "");
  assertEqual(
    stdout.trimEnd().split("\n").map((line) => Row.fromJson(line.replaceAll("\\\\", "\\"))),
  );
});

Deno.test("so does sqlite3", async () => {
  const workspace = await saved("sqlite");
  const { stdout } = await workspace.bash(
    `sqlite3 db < load.sql 2>&1; ${cutShort("sqlite")} | sqlite3 db; sqlite3 db '.tables Cut'`,
  );
  assert.equal(stdout, "");
  using database = new DatabaseSync(workspace.path("db"));
  const query = database.prepare(`SELECT * FROM ${TABLE} ORDER BY n`);
  query.setReadBigInts(true);
  assertEqual(query.all().map((row) => Row.from({ ...row, tags: JSON.parse(row.tags) })));
});

Deno.test("the manual's recipes load each database, and read it back in Berlin", async () => {
  const page = read("docs/databases.md");
  const workspace = new Workspace({ "mod.ts": `export * from "${LIBRARY}";` });
  for (const code of [...blocksOf(page, "ts"), ...blocksOf(page, "js")]) {
    workspace.write(/^\/\/ (\S+)/.exec(code)[1], code);
  }
  workspace.write("sales.csv", "id,day,price,paid\n9007199254740993,2024-03-01,4.50,yes\n");
  const commands = blocksOf(page, "sh").join("").replaceAll("cli.ts", '"$CLI"');
  const { stdout, stderr } = await workspace.bash(`${POSTGRES} PATH="\${DENO%/*}:$PATH"\n${commands}
    for recipe in from_*.js; do TZ=Europe/Berlin deno run -qA "$recipe"; done`);
  const sale = { id: "9007199254740993", day: "2024-03-01", price: "4.50", paid: true };
  assert.deepEqual(parseLines(stdout), [sale, sale], stderr);
});
