// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
// Runs the SQL in a file on one thread, and prints the first value of its result.

import { DuckDBInstance } from "npm:@duckdb/node-api@1.5.6-r.1";

const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
const result = await connection.runAndReadAll(Deno.readTextFileSync(Deno.args[0]));
console.log(String(result.getRows()[0][0]));
