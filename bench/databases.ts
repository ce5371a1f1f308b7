// Times the loading of a million rows. It needs PostgreSQL and sqlite3.

import { POSTGRES } from "../tests/system/databases.ts";
import { writeGenerated } from "./inputs.ts";
import { interleave, report } from "./measure.ts";
import { CLI, shell } from "./shell.ts";

const ROUNDS = 5;
const MODEL = '"$ROOT/bench/models.ts" --model User';
const CAST = `${CLI} ${MODEL} users.csv`;
const COUNT = 'SELECT count(*) FROM "User"';

/** Each job starts with no database, and times only its `load`. */
const timing = (prepare: string, load: string, count: string) => () =>
  Number(shell(`rm -rf data shop.db; ${prepare}
    start=$EPOCHREALTIME; ${load}; end=$EPOCHREALTIME
    [ "$(${count})" = 1000000 ]; awk "BEGIN { print $end - $start }"`));

function compare(format: string, peer: string, prepare: string, client: string, copy: string) {
  const count = `${client} <<< '${COUNT}'`;
  const create = `${CLI} schema ${MODEL} --format ${format} | ${client}`;
  const { median, ratio } = interleave({
    ours: timing(prepare, `${CAST} --format ${format} | ${client}`, count),
    theirs: timing(`${prepare}\n${create}`, `${CAST} --format csv | ${client} ${copy}`, count),
  }, ROUNDS);
  return [`\`--format ${format}\``, peer, median("ours"), ratio("ours", "theirs")];
}

writeGenerated();
report({
  title: "A million rows into a database",
  head: ["Work", "Beside `--format csv` with", "Our seconds", "Ours over theirs"],
  rows: [
    compare("postgres", "`COPY`", POSTGRES, "psql -qAt", `-c 'COPY "User" FROM STDIN CSV HEADER'`),
    compare(
      "sqlite",
      "`.import`",
      "",
      "sqlite3 shop.db",
      "'.import --csv --skip 1 /dev/stdin User'",
    ),
  ],
});
